import { Abort, attempt, finding, type Finding } from '../diagnostics/finding';
import { conditionOf, type Condition, type Designator } from '../plan/condition';
import type { Planner } from '../plan/planner';
import { placeIn, type Site } from '../plan/site';
import type { GuardDeclaration } from '../syntax/declarations';
import { leavesOf } from '../syntax/logic';

/** A `declare warning` or `declare error`, ready to be matched. It has no condition if it has a mistake. */
export interface Guard {
  site: Site<GuardDeclaration>;
  condition: Condition | undefined;
  findings: Finding[];
}

function staticCondition(site: Site<GuardDeclaration>, planner: Planner): Condition {
  const condition = conditionOf(site.declaration.pointcut, site, planner.names);
  const dynamic = (leavesOf(condition) as Designator[]).find(({ kind }) => kind !== 'execution' && kind !== 'within');
  if (dynamic) throw new Abort(finding('notInGuards', placeIn(dynamic.site, dynamic), { name: dynamic.kind }));
  return condition;
}

const guards = new WeakMap<Site, Guard>();

export function guardOf(site: Site<GuardDeclaration>, planner: Planner): Guard {
  let guard = guards.get(site);
  if (!guard) {
    const findings: Finding[] = [];
    guards.set(site, (guard = { site, findings, condition: attempt(findings, () => staticCondition(site, planner)) }));
  }
  return guard;
}
