import type { Planner } from '../plan/planner';
import { declared } from '../plan/rulebook';
import type { Written } from '../plan/written';
import { isType, type Meaning } from '../project/meaning';
import type { MemberInfo, TypeHint, TypeInfo } from '../project/summary';

export interface FoundMember {
  /** The type that declares or receives it. */
  holder: TypeInfo;
  /** Absent for what is only assigned, as `this.x`. */
  member: MemberInfo | undefined;
  hint: TypeHint | undefined;
}

/** The type and its superclasses, nearest first. Then what those implement or extend besides, from the topmost class down and in the order listed. */
function* ancestorsOf(type: Meaning, { hierarchy, written }: Planner): Generator<Meaning, void> {
  if (type.kind !== 'class') return yield* upFrom(type, new Set(), written);
  const chain: Meaning[] = [];
  for (let each: Meaning | undefined = type; each; each = each.kind === 'class' ? hierarchy.lineage(each).superclass : undefined) {
    chain.push(each);
    yield each;
  }
  const seen = new Set(chain.map(({ id }) => id));
  for (const each of chain.reverse()) if (each.kind === 'class') for (const { meaning } of hierarchy.lineage(each).parents) yield* upFrom(meaning, seen, written);
}

/** The type and its ancestors as written, nearest first, without those already seen. */
function* upFrom(start: Meaning, seen: Set<string>, written: Written): Generator<Meaning, void> {
  const queue = [start];
  for (const each of queue) {
    if (seen.has(each.id)) continue;
    seen.add(each.id);
    yield each;
    queue.push(...written.direct(each));
  }
}

/** A library's declarations are read only if the search gets that far. */
function* familyOf(type: Meaning, planner: Planner): Generator<TypeInfo> {
  const others: Meaning[] = [];
  for (const each of ancestorsOf(type, planner)) {
    if (isType(each)) yield each;
    else others.push(each);
  }
  for (const each of others) yield* planner.written.librarySupertypes(each).map((ancestor) => declared(ancestor, planner.names)).filter(isType);
}

function giversTo(type: TypeInfo, planner: Planner): { members: MemberInfo[] }[] {
  if (type.ambient && type.kind === 'class') return [];
  return type.kind === 'class' ? planner.compositionOf(type).gifts : planner.reach.blocksOn(type, type);
}

/** The member that a name reaches on a type of the woven program. `new` is the constructor. */
export function findMember(type: Meaning, name: string, isStatic: boolean, planner: Planner): FoundMember | undefined {
  const fits = (member: MemberInfo): boolean => (member.kind === 'constructor' ? name === 'new' : member.name === name && member.static === isStatic);
  const foundIn = (holder: TypeInfo): FoundMember | undefined => {
    const sources = holder.members.some(fits) ? [holder] : giversTo(holder, planner);
    if (!sources.some(({ members }) => members.some(fits))) return undefined;
    const candidates = sources.flatMap(({ members }) => members.filter(fits));
    const member = candidates.find(({ status, kind }) => status !== 'overload' && kind !== 'set') ?? candidates[0]!;
    return { holder, member, hint: member.hint ?? (member.kind === 'field' ? holder.assigned.get(name) : undefined) };
  };
  const isBelow = (low: Meaning, high: Meaning): boolean => planner.written.supertypes(low).has(high);
  // A trait or an interface overrides those that it extends, even if one of them is listed before it.
  const overriding = (holder: TypeInfo): FoundMember | undefined => {
    for (const each of holder === type || holder.kind === 'class' ? [] : planner.hierarchy.supertypes(type)) {
      if (each.id === holder.id) break;
      const found = (each.kind === 'trait' || each.kind === 'interface') && isBelow(each, holder) && !isBelow(holder, each) && foundIn(each);
      if (found) return found;
    }
    return undefined;
  };
  let assigned: FoundMember | undefined;
  for (const holder of familyOf(type, planner)) {
    const found = foundIn(holder);
    if (found) return overriding(holder) ?? found;
    if (!isStatic && holder.assigned.has(name)) assigned ??= { holder, member: undefined, hint: holder.assigned.get(name) };
  }
  return assigned;
}
