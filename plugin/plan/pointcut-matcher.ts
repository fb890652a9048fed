import { OBJECT_MEMBERS } from '../project/builtins';
import { isType, OBJECT, type Meaning } from '../project/meaning';
import type { Signature } from '../syntax/declarations';
import { withAncestors } from './composition';
import type { Condition, Designator } from './condition';
import type { JoinPoint, MemberJoinPoint } from './join-point';
import type { Planner } from './planner';
import { meaningOf, type Site } from './site';

/** Whether a type has the member that the join point's overrides or inherits, as far as can be seen. */
function declares(type: Meaning, { owner, name, member }: MemberJoinPoint, planner: Planner): boolean {
  const family = [type, ...planner.hierarchy.supertypes(type)];
  const written = family.flatMap((each) => [...(isType(each) ? [each] : []), ...(isType(owner) ? planner.reach.blocksOn(each, owner) : [])]);
  const woven = type.kind === 'class' ? [...withAncestors(planner.compositionOf(type))].flatMap(({ gifts }) => gifts) : [];
  return [...written, ...woven].some(({ members }) => members.some((each) => each.name === name && each.static === (member ?? each).static)) || family.some((each) => isType(each) && each.assigned.has(name));
}

/** `Base.m` also stands for the `m` of a subtype, which overrides or inherits it. A class never hands down its constructor or a `#name`. */
function matchesOwner({ owner: pattern, name }: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  const { matcher, hierarchy } = planner;
  const { owner } = point;
  if (!pattern || (pattern.kind === 'name' && pattern.name.parts.join() === '*')) return true;
  if (!owner) return false;
  if (matcher.type(pattern, owner, site, hierarchy)) return true;
  if (point.name === 'new') return false;
  if (pattern.kind === 'name' && OBJECT_MEMBERS.has(point.name) && meaningOf(pattern.name, site, planner.names).id === OBJECT.id) return true;
  const ancestors = hierarchy.supertypes(owner).filter(({ kind }) => kind !== 'class' || !point.name.startsWith('#'));
  return ancestors.some((ancestor) =>
    matcher.type(pattern, ancestor, site, hierarchy) && (declares(ancestor, point, planner) || (!('summary' in ancestor) && !name.includes('*'))));
}

export function matchesSignature(signature: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  return point.member !== undefined && planner.matcher.member(signature, point.member, site, point.decorators) && matchesOwner(signature, point, site, planner);
}

function matchesDesignator(designator: Designator, point: JoinPoint, planner: Planner): boolean {
  const { site } = designator;
  const { file, types } = point.surroundings;
  switch (designator.kind) {
    case 'execution':
      return point.kind === designator.kind && matchesSignature(designator.signature, point, site, planner);
    case 'within':
      return (types.length > 0 ? types : [undefined]).some((type) => planner.matcher.type(designator.pattern, type, site, planner.hierarchy, file));
    default:
      return false;
  }
}

export function matchesPointcut(condition: Condition, point: JoinPoint, planner: Planner): boolean {
  switch (condition.kind) {
    case 'not': return !matchesPointcut(condition.operand, point, planner);
    case 'and': return condition.operands.every((operand) => matchesPointcut(operand, point, planner));
    case 'or': return condition.operands.some((operand) => matchesPointcut(operand, point, planner));
    default: return matchesDesignator(condition, point, planner);
  }
}
