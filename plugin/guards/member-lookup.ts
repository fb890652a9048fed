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

/** The type and its ancestors, nearest first and classes before the rest. A library's declarations are read only if the search gets that far. */
function* familyOf(type: Meaning, { hierarchy, written, names }: Planner): Generator<TypeInfo> {
  if (isType(type)) yield type;
  const ancestry = hierarchy.supertypes(type);
  for (const each of ancestry) if (each.kind === 'class') yield each;
  for (const each of ancestry) if (isType(each) && each.kind !== 'class') yield each;
  for (const each of [type, ...ancestry]) yield* written.librarySupertypes(each).map((ancestor) => declared(ancestor, names)).filter(isType);
}

function giversTo(type: TypeInfo, planner: Planner): { members: MemberInfo[] }[] {
  if (type.ambient && type.kind === 'class') return [];
  return type.kind === 'class' ? planner.compositionOf(type).gifts : planner.reach.blocksOn(type, type);
}

/** The member that a name reaches on a type of the woven program. `new` is the constructor. */
export function findMember(type: Meaning, name: string, isStatic: boolean, planner: Planner): FoundMember | undefined {
  const fits = (member: MemberInfo): boolean => (member.kind === 'constructor' ? name === 'new' : member.name === name && member.static === isStatic);
  let assigned: FoundMember | undefined;
  for (const holder of familyOf(type, planner)) {
    const sources = holder.members.some(fits) ? [holder] : giversTo(holder, planner);
    if (sources.some(({ members }) => members.some(fits))) {
      const candidates = sources.flatMap(({ members }) => members.filter(fits));
      const member = candidates.find(({ status, kind }) => status !== 'overload' && kind !== 'set') ?? candidates[0]!;
      return { holder, member, hint: member.hint ?? (member.kind === 'field' ? holder.assigned.get(name) : undefined) };
    }
    if (!isStatic && holder.assigned.has(name)) assigned ??= { holder, member: undefined, hint: holder.assigned.get(name) };
  }
  return assigned;
}
