import type { Condition, Designator } from '../../../plan/condition';
import type { MemberJoinPoint } from '../../../plan/join-point';
import { matchesSignature } from '../../../plan/pointcut-matcher';
import type { Site } from '../../../plan/site';
import type { TypeInfo } from '../../../project/summary';
import type { Signature } from '../../../syntax/declarations';
import { excerpt, nameOf } from '../origins';
import type { Reason } from '../report';
import type { Survey } from '../survey';
import { failingParts } from './patterns';

const MOST_NAMES = 5;

export function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, MOST_NAMES).join(', ') + (distinct.length > MOST_NAMES ? ` and ${distinct.length - MOST_NAMES} more` : '');
}

export function conditionText(condition: Condition): string {
  const operand = (each: Condition): string => ('operands' in each ? `(${conditionText(each)})` : conditionText(each));
  if (condition.kind === 'not') return `!${operand(condition.operand)}`;
  return 'operands' in condition ? condition.operands.map(operand).join(condition.kind === 'and' ? ' && ' : ' || ') : excerpt(condition.site.unit.source, condition);
}

/** Asks the weaver about a signature with one more part each time, until no member is left. */
export function failingSignature(signature: Signature, points: MemberJoinPoint[], what: string, type: TypeInfo, site: Site, survey: Survey): Reason[] {
  const { name, owner, modifiers, decorators, parameters } = signature;
  const part = excerpt(site.unit.source, signature);
  const matching = (asked: Signature): MemberJoinPoint[] => points.filter((point) => matchesSignature(asked, point, site, survey.planner));
  let asked: Signature = { ...signature, owner: undefined, modifiers: [], decorators: [], type: undefined, parameters: undefined };
  const ofOwner = owner && matching({ ...asked, owner }).length === 0 ? failingParts(owner, type, site, survey) : [];
  let left = matching(asked);
  if (left.length === 0) return [...ofOwner, { code: 'pointcut', part, message: `${nameOf(type)} itself has no ${name === 'new' ? 'constructor' : `${what} called ${name}`}` }];
  if (ofOwner.length > 0) return ofOwner;
  const steps: [string, Partial<Signature>][] = [
    ['declaring type', { owner }], ['modifiers', { modifiers }], ['decorators', { decorators }], [parameters ? 'return type' : 'type', { type: signature.type }], ['parameters', { parameters }],
  ];
  for (const [facet, step] of steps) {
    const kept = matching((asked = { ...asked, ...step }));
    if (kept.length === 0) return [{ code: 'pointcut', part, message: `it does not match the ${facet} of ${listed(left.map((point) => point.name))}` }];
    left = kept;
  }
  return [];
}

/** How one kind of declaration meets its join points. */
export interface Trial<Point> {
  matches(condition: Condition, point: Point): boolean;
  nameOf(point: Point): string;
  /** A closer account than that it matches none of the points, if there is one. */
  detail(designator: Designator, points: Point[]): Reason[];
}

/** Each operand of `&&` is tried on the points that those before it have left. */
export function failingConditions<Point>(condition: Condition, points: Point[], trial: Trial<Point>): Reason[] {
  if (points.some((point) => trial.matches(condition, point))) return [];
  if ('operands' in condition) {
    let left = points;
    return condition.operands.flatMap((operand) => {
      const kept = left.filter((point) => trial.matches(operand, point));
      if (kept.length === 0) return failingConditions(operand, left, trial);
      left = kept;
      return [];
    });
  }
  const detail = condition.kind === 'not' ? [] : trial.detail(condition, points);
  const names = listed(points.map((point) => trial.nameOf(point)));
  return detail.length > 0 ? detail : [{ code: 'pointcut', part: conditionText(condition), message: `it ${condition.kind === 'not' ? 'excludes' : 'does not hold for'} ${names}` }];
}
