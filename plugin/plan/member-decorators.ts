import type { DecoratorInfo, TypeInfo } from '../project/summary';
import type { MemberDecoratorsDeclaration } from '../syntax/declarations';
import { addedDecorator, distinctDecorators, isSameDecorator, type AddedDecorator } from './decorators';
import { executionOf } from './executions';
import type { MemberJoinPoint } from './join-point';
import type { Planner } from './planner';
import { matchesSignature } from './pointcut-matcher';
import type { Site } from './site';
import { isHashName } from './versions';
import type { WovenMember } from './woven-members';

type Rule = Site<MemberDecoratorsDeclaration>;

/** A wildcard passes over accessors and `#names` unless it asks for them, as most decorators cannot be applied to those. */
function isOfKind({ kind, signature: { name, modifiers } }: MemberDecoratorsDeclaration, { member, origin }: WovenMember): boolean {
  if (isHashName(member) && !name.startsWith('#')) return false;
  if (member.kind === 'method' || origin === 'forwarded') return kind === '@method';
  if (member.kind === 'field') return kind === '@field';
  const isAskedFor = !name.includes('*') || modifiers.some(({ value, negated }) => value === member.kind && !negated);
  return kind === '@method' && (member.kind === 'get' || member.kind === 'set') && isAskedFor;
}

/** As in type patterns, `!@Name` sees the source as written, so that what is added cannot take a match away. */
function matches(rule: Rule, { member, point }: WovenMember, added: AddedDecorator[], planner: Planner): boolean {
  const { signature } = rule.declaration;
  const wanted = { ...signature, decorators: signature.decorators.filter(({ negated }) => !negated) };
  return matchesSignature(wanted, { ...point, decorators: [...member.decorators, ...added.map(({ info }) => info)] }, rule, planner)
    && !signature.decorators.some(({ negated, value }) => negated && member.decorators.some((own) => planner.matcher.decorator(value, own, rule)));
}

/** The `declare @field` and `declare @method` that could match a member of a class. */
export function decoratorRulesAt(type: TypeInfo, { point }: WovenMember, { reach, hierarchy }: Planner): readonly Rule[] {
  return reach.sites(type.summary, ({ memberDecoratorIndex }) => memberDecoratorIndex.candidatesFor(type, hierarchy, point.name));
}

/** The `declare @field` and `declare @method` among `rules` that match a member, and the decorators that they add. */
export function decorateMember(woven: WovenMember, rules: readonly Rule[], planner: Planner): { matched: Rule[]; added: AddedDecorator[] } {
  const candidates = rules.filter(({ declaration }) => isOfKind(declaration, woven));
  let matched: Rule[] = [];
  let added: AddedDecorator[] = [];
  for (let count = -1; count < matched.length; ) {
    count = matched.length;
    const known = added;
    matched = candidates.filter((rule) => matches(rule, woven, known, planner));
    added = matched.flatMap((rule) => rule.declaration.decorators.map((node) => addedDecorator(node, rule)))
      .filter(({ info }) => !woven.member.decorators.some((own) => isSameDecorator(own, info, planner.names)));
  }
  return { matched, added: distinctDecorators(added, planner.names) };
}

/** The decorators that a join point's member has in the woven program. */
export function decoratorsAt(point: MemberJoinPoint, planner: Planner): readonly DecoratorInfo[] | undefined {
  const { member, owner, decorators } = point;
  if (decorators || !member || owner?.kind !== 'class') return decorators;
  const woven: WovenMember = { member, origin: 'own', point: executionOf(member, owner, point.surroundings) };
  const { added } = decorateMember(woven, decoratorRulesAt(owner, woven, planner), planner);
  return [...member.decorators, ...added.map(({ info }) => info)];
}
