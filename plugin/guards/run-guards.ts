import { finding, type Finding } from '../diagnostics/finding';
import { executionOf, introducedExecution, isExecutable, surroundingsOfClass } from '../plan/executions';
import type { JoinPoint } from '../plan/join-point';
import type { FilePlan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { matchesPointcut } from '../plan/pointcut-matcher';
import { placeIn } from '../plan/site';
import { guardOf } from './guard';

function joinPointsOf({ unit, classes }: FilePlan): JoinPoint[] {
  return classes.flatMap(({ type, introductions }) => [
    ...type.members.filter(isExecutable).map((member) => executionOf(member, type, surroundingsOfClass(type, unit))),
    ...introductions.filter(({ member }) => isExecutable(member)).map(({ member, gift }) => introducedExecution(member, gift.donor, type)),
  ]);
}

/** Reports each place of the woven file that a guard's pointcut matches. */
export function runGuards(plan: FilePlan, planner: Planner): Finding[] {
  const guards = planner.reach.sites(plan.unit.summary, (rulebook) => rulebook.guards).map((site) => guardOf(site, planner));
  const points = guards.length > 0 ? joinPointsOf(plan) : [];
  return guards.flatMap(({ site, condition, findings }) => {
    if (!condition) return findings;
    const { severity, message } = site.declaration;
    return points.filter((point) => matchesPointcut(condition, point, planner)).map((point) =>
      finding(severity === 'error' ? 'declaredError' : 'declaredWarning', point.place, { text: message }, { place: placeIn(site, site.declaration.pointcut), label: 'the rule' }));
  });
}
