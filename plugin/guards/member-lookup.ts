import type { Planner } from '../plan/planner';
import { declared } from '../plan/rulebook';
import { isType, type Meaning } from '../project/meaning';
import type { MemberInfo, TypeHint, TypeInfo } from '../project/summary';

export interface FoundMember {
  /** The type that declares or receives it. */
  holder: TypeInfo;
  /** Absent for what is only assigned, as `this.x`. */
  member: MemberInfo | undefined;
  hint: TypeHint | undefined;
}

/** The type and its ancestors, nearest first. A library's declarations are read only if the search gets that far. */
function* familyOf(type: Meaning, { hierarchy, written, names }: Planner): Generator<TypeInfo> {
  const family = [type, ...hierarchy.supertypes(type)];
  yield* family.filter(isType);
  for (const each of family) yield* written.librarySupertypes(each).map((ancestor) => declared(ancestor, names)).filter(isType);
}

function introducedIn(type: TypeInfo, planner: Planner): MemberInfo[] {
  if (type.ambient && type.kind === 'class') return [];
  return (type.kind === 'class' ? planner.compositionOf(type).gifts : planner.reach.blocksOn(type, type)).flatMap(({ members }) => members);
}

/** The member that a name reaches on a type of the woven program. `new` is the constructor. */
export function findMember(type: Meaning, name: string, isStatic: boolean, planner: Planner): FoundMember | undefined {
  const fits = (member: MemberInfo): boolean => (member.kind === 'constructor' ? name === 'new' : member.name === name && member.static === isStatic);
  let assigned: FoundMember | undefined;
  for (const holder of familyOf(type, planner)) {
    const own = holder.members.filter(fits);
    const candidates = own.length > 0 ? own : introducedIn(holder, planner).filter(fits);
    const member = candidates.find(({ status, kind }) => status !== 'overload' && kind !== 'set') ?? candidates[0];
    if (member) return { holder, member, hint: member.hint ?? (member.kind === 'field' ? holder.assigned.get(name) : undefined) };
    if (!isStatic && holder.assigned.has(name)) assigned ??= { holder, member: undefined, hint: holder.assigned.get(name) };
  }
  return assigned;
}
