import { Abort, attempt, finding, type Finding } from '../diagnostics/finding';
import type { SourceText } from '../diagnostics/source-text';
import { conditionOf, type Condition, type Designator } from '../plan/condition';
import type { Planner } from '../plan/planner';
import { placeIn, siteOf, type Site } from '../plan/site';
import type { Unit } from '../project/unit';
import type { GuardDeclaration } from '../syntax/declarations';
import { leavesOf } from '../syntax/logic';
import { demandsOf, verdictByPath, type Demand } from './interest';

/** A `declare warning` or `declare error`, ready to be matched. It has no condition if it has a mistake. */
export interface Guard {
  site: Site<GuardDeclaration>;
  condition: Condition | undefined;
  demands: Demand[];
  findings: Finding[];
}

function staticCondition(site: Site<GuardDeclaration>, planner: Planner): Condition {
  const condition = conditionOf(site.declaration.pointcut, site, planner.names);
  const dynamic = (leavesOf(condition) as Designator[]).find(({ kind }) => kind === 'this' || kind === 'args' || kind === 'construction');
  if (dynamic) throw new Abort(finding('notInGuards', placeIn(dynamic.site, dynamic), { name: dynamic.kind }));
  return condition;
}

/** By planner, since an unchanged file's names may mean something else in the next snapshot. */
const guards = new WeakMap<Planner, WeakMap<Site, Guard>>();

export function guardOf(site: Site<GuardDeclaration>, planner: Planner): Guard {
  const known = guards.get(planner) ?? new WeakMap<Site, Guard>();
  guards.set(planner, known);
  let guard = known.get(site);
  if (!guard) {
    const findings: Finding[] = [];
    const condition = attempt(findings, () => staticCondition(site, planner));
    known.set(site, (guard = { site, findings, condition, demands: condition ? demandsOf(condition, planner) : [] }));
  }
  return guard;
}

/** What the guard could match in code that is written in `source`, as far as its path and its words tell. */
export function demandsIn(source: SourceText, { condition, demands }: Guard, planner: Planner): Demand[] {
  return condition && verdictByPath(condition, source, planner) !== false ? demands.filter(({ mayStandIn }) => mayStandIn(source)) : [];
}

/** Whether a guard of the project could have anything to say about the file's own code. */
export function mayBeGuarded(source: SourceText, planner: Planner): boolean {
  return planner.reach.project.guards.some((site) => {
    const guard = guardOf(site, planner);
    return guard.findings.length > 0 || demandsIn(source, guard, planner).length > 0;
  });
}

/** The mistakes in a file's named pointcuts, whether or not anything uses them. */
export function checkPointcuts(unit: Unit, { names }: Planner): Finding[] {
  const findings: Finding[] = [];
  for (const each of unit.parsed.declarations) if (each.kind === 'pointcut') attempt(findings, () => conditionOf(each.pointcut, siteOf(each, unit), names));
  return findings;
}
