import type { Meaning } from '../../project/meaning';
import type { TypeInfo } from '../../project/summary';
import { append } from '../../syntax/lists';
import type { Planner } from '../planner';

/** For each interface, the topmost classes that implement it, under the id of each of their ancestors. */
const searches = new WeakMap<Planner, Map<string, Map<string, TypeInfo[]>>>();

function search(wanted: Meaning, { classIndex, hierarchy }: Planner): Map<string, TypeInfo[]> {
  const byAncestor = new Map<string, TypeInfo[]>();
  for (const type of new Set(classIndex.showing({ facet: 'ancestor', word: wanted.name }))) {
    const { superclass } = hierarchy.lineage(type);
    if (!superclass || !hierarchy.supertypes(type).has(wanted) || hierarchy.supertypes(superclass).has(wanted)) continue;
    for (const { id } of [superclass, ...hierarchy.supertypes(superclass)]) append(byAncestor, id, type);
  }
  for (const types of byAncestor.values()) types.sort((a, b) => (a.id < b.id ? -1 : 1));
  return byAncestor;
}

/** The subclasses of `type` that are the first on their line to implement an interface. The project is searched once for each interface. */
export function implementersBelow(type: TypeInfo, wanted: Meaning, planner: Planner): TypeInfo[] {
  const known = searches.get(planner) ?? new Map<string, Map<string, TypeInfo[]>>();
  searches.set(planner, known);
  if (!known.has(wanted.id)) known.set(wanted.id, search(wanted, planner));
  return known.get(wanted.id)!.get(type.id) ?? [];
}
