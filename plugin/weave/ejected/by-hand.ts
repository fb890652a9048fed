import { nearestWith, type Composition, type Gift } from '../../plan/composition';
import { traitDonor } from '../../plan/donor';
import type { Taken } from '../../plan/linearise';
import { keyOf } from '../../plan/versions';
import type { MemberInfo } from '../../project/summary';
import { ownStaticName, type Usage } from '../../project/usage';
import { isClass } from '../../syntax/references';
import type { Path } from '../../syntax/walk';
import { generated, type Code, type Rewrite } from '../code';
import type { Landing } from '../linker';
import type { Weaver } from '../weaver';
import { inside, linkType, signatureOf, typedMembers } from './signatures';

/** Whether a superclass has the member, or may have. Only then does TypeScript allow `override`. */
export function mayInherit(composition: Composition, member: MemberInfo, { planner }: Weaver): boolean {
  return !composition.isFullySeen || isInherited(composition, member, planner);
}

function isInherited({ above }: Composition, member: MemberInfo, { names }: Weaver['planner']): boolean {
  const key = keyOf(member, names);
  return nearestWith(above, ({ type, gifts }) => [type, ...gifts].some(({ members }) => members.some((each) => keyOf(each, names) === key))) !== undefined;
}

export const grouped = (type: string): string => (/[|&?]|=>/.test(type) ? `(${type})` : type);

/** The type arguments with which a class takes a parent, as its own file spells them, wherever they were written. */
export function takenArguments({ typeArguments, through, site }: Taken, landing: Landing, weaver: Weaver): string[] {
  const child = through?.meaning.kind === 'trait' ? traitDonor(through.meaning) : undefined;
  const context = child ? inside(child) : through ? undefined : site;
  if (!context) return through ? [] : typeArguments.map((span) => weaver.unit.source.slice(span));
  const given = child && typeArguments.length > 0 ? takenArguments(through!, landing, weaver) : [];
  const meanings = new Map(child?.declaration.typeParameters.map((name, index) => [name, grouped(given[index] ?? 'any')]));
  return typeArguments.map((span) => linkType(context.unit.source.slice(span).trim(), context, { ...landing, typeArguments: meanings }, weaver) ?? 'any');
}

/** A member that overrode a trait's default now overrides nothing. */
export function dropOverrides(composition: Composition, weaver: Weaver): void {
  for (const member of composition.type.members) {
    if (!member.modifiers.includes('override') || composition.gifts.length === 0 || mayInherit(composition, member, weaver)) continue;
    const from = member.decorators.at(-1)?.place.end ?? member.span.start;
    const found = /\boverride\s*/.exec(weaver.unit.source.text.slice(from, member.place.start));
    if (found) weaver.rewrite.remove({ start: from + found.index, end: from + found.index + found[0].length });
  }
}

/** The members that traits only describe, and that the class lacks: introduced code uses them, so they must have a type. */
export function describedMembers(composition: Composition, landing: Landing, typeArgumentsOf: (gift: Gift) => ReadonlyMap<string, string>, weaver: Weaver): Code[] {
  const { type, gifts, forwards } = composition;
  const isPresent = ({ status }: MemberInfo): boolean => status === 'present';
  const had = new Set([...type.members, ...gifts.flatMap(({ members }) => members.filter(isPresent)), ...forwards.map(({ member }) => member)].filter((each) => !each.static).map(({ name }) => name));
  return gifts.filter((gift) => gift.instanceMembers).flatMap((gift) => {
    const members = typedMembers(gift.donor).filter((member) => (member.status === 'declared' || member.status === 'required') && !had.has(member.name)
      && !isInherited(composition, member, weaver.planner) && (member.status === 'declared' || composition.isFullySeen));
    for (const { name } of members) had.add(name);
    return members.flatMap((member) => {
      const isAbstract = type.abstract && member.status === 'required' && !member.optional && !type.assigned.has(member.name);
      if (!isAbstract && member.kind !== 'field' && !member.optional) return [];
      const access = member.access === 'public' ? '' : `${isAbstract ? 'protected' : member.access} `;
      const head = isAbstract ? `${access}abstract ` : member.kind === 'field' ? `declare ${access}` : access;
      return [generated(head + signatureOf(member, gift.donor, { ...landing, typeArguments: typeArgumentsOf(gift) }, weaver), member.place)];
    });
  });
}

/** `this.constructor` is the way to a class's own copy of a static, but TypeScript gives it the type `Function`. */
export function castConstructors(accesses: Path[], { declared }: Usage, { scope }: Landing, rewrite: Rewrite, startsStatement: (path: Path) => boolean): void {
  const name = isClass(scope.node) ? scope.node.id?.name : undefined;
  for (const path of accesses) {
    const { node } = path;
    const property = ownStaticName(path);
    if (property === undefined || property in Function) continue;
    const mayRunOn = startsStatement(path) && !/[;{]\s*$/.test(rewrite.source.text.slice(Math.max(0, node.start! - 200), node.start!).replace(/\/\/.*/g, '//'));
    rewrite.insert(node.start!, mayRunOn ? ';(' : '(');
    rewrite.close(node.end!, ` as ${name === undefined || declared.has(name) ? 'any' : `typeof ${name}`})`);
  }
}
