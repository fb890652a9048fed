import { Abort, attempt, finding, upToLimit, type Finding } from '../diagnostics/finding';
import type { SourceText } from '../diagnostics/source-text';
import { conditionOf, type Condition, type Designator } from '../plan/condition';
import type { Planner } from '../plan/planner';
import { placeIn, siteOf, type Site } from '../plan/site';
import type { Unit } from '../project/unit';
import type { GuardDeclaration, PointcutDeclaration } from '../syntax/declarations';
import { leavesOf } from '../syntax/logic';
import { demandsOf, isAboutPath, verdictByPath, type Demand } from './interest';

/** A `declare warning` or `declare error`, ready to be matched. It has no condition if it has a mistake. */
export interface Guard {
  site: Site<GuardDeclaration>;
  condition: Condition | undefined;
  demands: Demand[];
  /** Whether a file's path may rule it out. */
  asksForPath: boolean;
  findings: Finding[];
}

function staticCondition(site: Site<GuardDeclaration>, planner: Planner): Condition {
  const condition = conditionOf(site.declaration.pointcut, site, planner.names);
  const dynamic = (leavesOf(condition) as Designator[]).find(({ kind }) => kind === 'this' || kind === 'args' || kind === 'construction');
  if (dynamic) throw new Abort(finding('notInGuards', placeIn(dynamic.site, dynamic), { name: dynamic.kind }));
  return condition;
}

export function guardOf(site: Site<GuardDeclaration>, planner: Planner): Guard {
  const findings: Finding[] = [];
  const condition = attempt(findings, () => staticCondition(site, planner));
  const asksForPath = condition !== undefined && (leavesOf(condition) as Designator[]).some(isAboutPath);
  return { site, findings, condition, asksForPath, demands: condition ? demandsOf(condition, planner) : [] };
}

/** False if the guard can match no code that is written in `source`, as its path and its words tell. */
export function mayMatchIn(source: SourceText, { condition, demands, asksForPath }: Guard, planner: Planner): boolean {
  return !(asksForPath && verdictByPath(condition!, source, planner) === false) && demands.some(({ mayStandIn }) => mayStandIn(source));
}

/** The mistakes in a file's named pointcuts, whether or not anything uses them. */
export function checkPointcuts(unit: Unit, { names }: Planner): Finding[] {
  if (!unit.summary.unit) return [];
  const all = unit.parsed.declarations.filter((each) => each.kind === 'pointcut');
  const used = new Set(all.flatMap(({ pointcut }) => leavesOf(pointcut)).map((leaf) => (leaf.kind === 'named' ? leaf.name.parts.at(-1) : undefined)));
  const isUsed = ({ name }: PointcutDeclaration): number => Number(used.has(name.parts[0]));
  const sound = new Set<PointcutDeclaration>();
  // The ends of chains come first, as writing them out checks all the links.
  return upToLimit(all.sort((a, b) => isUsed(a) - isUsed(b)), (each) => {
    const findings: Finding[] = [];
    if (!sound.has(each)) attempt(findings, () => conditionOf(each.pointcut, siteOf(each, unit), names, sound));
    return findings;
  });
}
