import { contains } from '../../../diagnostics/source-text';
import { executionAround } from '../../../guards/code';
import { joinPointsIn } from '../../../guards/collect';
import { guardOf } from '../../../guards/guard';
import { Interest } from '../../../guards/interest';
import { piecesOf } from '../../../guards/run-guards';
import type { JoinPoint } from '../../../plan/join-point';
import { matchesPointcut } from '../../../plan/pointcut-matcher';
import type { Site } from '../../../plan/site';
import type { GuardDeclaration } from '../../../syntax/declarations';
import { nameOf } from '../origins';
import type { Reason, Verdict } from '../report';
import type { PlannedClass, Survey } from '../survey';
import { membersOf } from './members';
import { failingParts } from './patterns';
import { conditionText, failingConditions, failingSignature } from './pointcuts';

/** Whether a guard reports any place in the code of the woven class. */
export function guardVerdict(site: Site<GuardDeclaration>, subject: PlannedClass, survey: Survey): Verdict {
  const { planner, origins, matches } = survey;
  const { plan, plan: { type }, unit } = subject;
  const { condition, demands, findings } = guardOf(site, planner);
  if (!condition) return { applies: false, reasons: findings.map(({ cause }) => ({ code: 'error', part: null, message: cause })) };
  const interest = new Interest(demands);
  const { node } = unit.classPaths.get(type)!;
  const points = piecesOf({ unit, classes: [plan], isComplete: true, findings: [] }).filter(({ self }) => !self || self.type === type).flatMap((piece) => {
    const found = joinPointsIn(piece, interest, planner);
    return piece.root === unit.root ? found.filter(({ place }) => contains(unit.source.place(node), place)) : [...(piece.execution ? [piece.execution] : []), ...found];
  });
  const matching = points.filter((point) => matchesPointcut(condition, point, planner));
  if (matching.length > 0) {
    const reported = new Set(matches.hitsOf(site).map(({ place }) => origins.address(place)));
    const silenced = matching.map(({ place }) => origins.address(place)).filter((address) => !reported.has(address));
    return { applies: silenced.length < matching.length, reasons: [...new Set(silenced)].map((address) => ({ code: 'silenced', part: null, message: `intertype-ignore silences it at ${address}` })) };
  }
  // Only points of interest to the guard were collected. Each member stands for the rest of its code, so that `within` and `withincode` are not blamed for that.
  const members = membersOf(subject, survey).map(({ point }) => ({ ...point, surroundings: { ...point.surroundings, executions: [executionAround(point)] } }));
  const reasons = failingConditions<JoinPoint>(condition, [...points, ...members], {
    matches: (part, point) => matchesPointcut(part, point, planner),
    nameOf: ({ name }) => name,
    detail: (designator, left): Reason[] => {
      if (designator.kind === 'within') return failingParts(designator.pattern, type, designator.site, survey);
      if (designator.kind === 'execution') return failingSignature(designator.signature, members.filter((point) => left.includes(point)), 'method', type, designator.site, survey);
      const isElsewhere = points.some((point) => matchesPointcut(designator, point, planner));
      return isElsewhere || designator.kind === 'withincode' ? [] : [{ code: 'pointcut', part: conditionText(designator), message: `nothing in ${nameOf(type)} matches it` }];
    },
  });
  return { applies: false, reasons: reasons.length > 0 ? reasons : [{ code: 'pointcut', part: conditionText(condition), message: `no code written in ${nameOf(type)} matches it` }] };
}
