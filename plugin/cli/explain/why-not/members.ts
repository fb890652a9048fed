import { shadowsOf } from '../../../plan/advice/layers';
import { matchAdvice, type Shadow } from '../../../plan/advice/match';
import { surroundingsOfClass } from '../../../plan/executions';
import type { Site } from '../../../plan/site';
import { wovenMembers, type WovenMember } from '../../../plan/woven-members';
import type { AdviceDeclaration, MemberDecoratorsDeclaration } from '../../../syntax/declarations';
import { excerpt, memberLabel } from '../origins';
import type { Reason } from '../report';
import type { PlannedClass, Survey } from '../survey';
import { failingParts } from './patterns';
import { conditionText, failingConditions, failingSignature, listed, type Trial } from './pointcuts';

export function membersOf({ plan: { type, composition }, unit }: PlannedClass, { planner }: Survey): WovenMember[] {
  return wovenMembers(composition, planner.names, surroundingsOfClass(type, unit));
}

/** For advice that is in no method of the class. */
export function whyNotAdvised(site: Site<AdviceDeclaration>, subject: PlannedClass, survey: Survey): Reason[] {
  const { planner } = survey;
  const { plan: { type, composition }, unit } = subject;
  const advice = planner.adviceOf(site);
  if (!advice.condition) return advice.findings.map(({ cause }) => ({ code: 'error', part: null, message: cause }));
  const shadows = membersOf(subject, survey).flatMap((woven) => shadowsOf(woven, composition, unit));
  // `before` asks nothing of a method beside its pointcut.
  const plain = { ...advice, site: { ...site, declaration: { ...site.declaration, when: 'before' as const } } };
  const trial: Trial<Shadow> = {
    matches: (condition, shadow) => matchAdvice({ ...plain, condition }, shadow, planner) !== undefined,
    nameOf: ({ woven }) => memberLabel(woven.member),
    detail: (designator, left) => {
      if (designator.kind === 'execution') return failingSignature(designator.signature, left.map(({ woven }) => woven.point), 'method', type, designator.site, survey);
      if (designator.kind === 'this' || designator.kind === 'args') {
        const message = `it does not fit the ${designator.kind === 'this' ? 'type of `this` in' : 'parameters of'} ${listed(left.map((shadow) => trial.nameOf(shadow)))}`;
        return [{ code: 'pointcut', part: conditionText(designator), message }];
      }
      return designator.kind === 'within' || designator.kind === 'construction' ? failingParts(designator.pattern, type, designator.site, survey) : [];
    },
  };
  const reasons = failingConditions(advice.condition, shadows, trial);
  if (reasons.length > 0) return reasons;
  const { outcome } = site.declaration;
  if (!outcome) return [{ code: 'pointcut', part: 'around', message: 'only the constructor matches, and `around` applies to methods' }];
  const names = listed(shadows.filter((shadow) => trial.matches(advice.condition!, shadow)).map((shadow) => trial.nameOf(shadow)));
  return [{ code: 'pointcut', part: `returning(${excerpt(site.unit.source, outcome)})`, message: `it does not match the return type of ${names}` }];
}

/** For a `declare @field` or `declare @method` that matches no member of the class. */
export function whyNotDecorated(site: Site<MemberDecoratorsDeclaration>, subject: PlannedClass, survey: Survey): Reason[] {
  const { kind, signature } = site.declaration;
  const members = membersOf(subject, survey).filter(({ member, origin }) => (member.kind === 'field' && origin !== 'forwarded') === (kind === '@field'));
  const reasons = failingSignature(signature, members.map(({ point }) => point), kind.slice(1), subject.plan.type, site, survey);
  const message = 'a wildcard passes over accessors and #names unless it asks for them, and a constructor takes no decorator';
  return reasons.length > 0 ? reasons : [{ code: 'pattern', part: excerpt(site.unit.source, signature), message }];
}
