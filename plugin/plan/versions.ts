import type { Names } from '../project/names';
import type { MemberInfo, Reference } from '../project/summary';
import type { Unit } from '../project/unit';
import { propertyName, type MemberAccess } from '../syntax/references';
import type { Path } from '../syntax/walk';
import type { Donor } from './donor';

/** One source's take on one member: a field, a method with its overloads, or a getter and a setter. */
export interface Version {
  key: string;
  /** Absent for the class's own. */
  donor: Donor | undefined;
  members: MemberInfo[];
}

export interface DonatedVersion extends Version {
  donor: Donor;
}

export function keyFor(name: string, isStatic: boolean): string {
  return `${isStatic ? 'static' : 'instance'} ${name}`;
}

/** Equal for members that would be one property. Nothing for those that can meet no other. */
export function keyOf(member: MemberInfo, names: Names): string | undefined {
  const { kind, computed, name } = member;
  if (kind === 'static-block' || kind === 'constructor' || computed === 'opaque' || isHashName(member)) return undefined;
  return keyFor(computed ? computedName(computed, names) : name, member.static);
}

function computedName(key: Reference, names: Names): string {
  const meaning = names.resolve(key);
  return (meaning.kind === 'value' ? meaning.text : undefined) ?? `[${meaning.id}]`;
}

/** The name in `a.name` or `a[KEY]`, as `keyFor` takes it. Nothing if only the running program can tell. */
export function accessedName({ node, scope }: Path<MemberAccess>, unit: Unit, names: Names): string | undefined {
  const key = node.computed ? unit.referTo(node.property, scope, 'value') : undefined;
  return key ? computedName(key, names) : propertyName(node);
}

export function isHashName({ name, place }: MemberInfo): boolean {
  return name.startsWith('#') && place.source.text[place.start] === '#';
}

/** The members that exist at run time, by key. */
export function versionsOf<Source extends Donor | undefined>(members: readonly MemberInfo[], donor: Source, names: Names): (Version & { donor: Source })[] {
  const byKey = new Map<string, Version & { donor: Source }>();
  for (const member of members) {
    const key = member.status === 'present' || member.status === 'overload' ? keyOf(member, names) : undefined;
    if (key !== undefined && !byKey.get(key)?.members.push(member)) byKey.set(key, { key, donor, members: [member] });
  }
  return [...byKey.values()];
}

/** The member that stands for a version in messages. */
export function chief({ members }: Version): MemberInfo {
  return members.find(({ status }) => status === 'present') ?? members[0]!;
}

export function isField({ members }: Version): boolean {
  return members.some(({ kind }) => kind === 'field');
}

export function isFinal({ members }: Version): boolean {
  return members.some(({ modifiers }) => modifiers.includes('final'));
}

export function areAccessorPair(a: MemberInfo, b: MemberInfo): boolean {
  return (a.kind === 'get' && b.kind === 'set') || (a.kind === 'set' && b.kind === 'get');
}

/** A lone getter and a lone setter make one property together. Any other two versions compete. */
export function compete(a: Version, b: Version): boolean {
  return !(a.members.length === 1 && b.members.length === 1 && areAccessorPair(a.members[0]!, b.members[0]!));
}
