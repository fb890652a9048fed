import { withAncestors } from '../plan/composition';
import type { Planner } from '../plan/planner';
import { isType, type Meaning } from '../project/meaning';
import type { MemberInfo, TypeInfo } from '../project/summary';
import { append } from '../syntax/lists';

/** Whether objects of some types have a member of that name which passes the test. */
export type HasMember = (name: string | undefined, test: (member: MemberInfo) => boolean) => boolean;

interface Holder {
  members: readonly MemberInfo[];
}

const tables = new WeakMap<Holder, Map<string | undefined, MemberInfo[]>>();

function tableOf(holder: Holder): Map<string | undefined, MemberInfo[]> {
  let table = tables.get(holder);
  if (!table) {
    tables.set(holder, (table = new Map<string | undefined, MemberInfo[]>()));
    for (const member of holder.members) append(table, member.name, member);
  }
  return table;
}

/** The types, their ancestors and what the classes among them receive. With a `taker`, the blocks that it gets through the others as well. */
export function familyOf(types: readonly Meaning[], taker: TypeInfo | undefined, planner: Planner): Holder[] {
  const holders: Holder[] = [];
  for (const type of types) {
    if (type.kind === 'class') for (const { type: each, gifts } of withAncestors(planner.compositionOf(type))) holders.push(each, ...gifts);
    else for (const each of [type, ...planner.written.supertypes(type)]) holders.push(...(isType(each) ? [each] : []), ...(taker ? planner.reach.blocksOn(each, taker) : []));
  }
  return holders;
}

/** The holders are asked for when a member first is, as most code asks for none. */
export function membersIn(holders: () => readonly Holder[]): HasMember {
  let known: ReturnType<typeof tableOf>[] | undefined;
  return (name, test) => (known ??= holders().map(tableOf)).some((table) => table.get(name)?.some(test));
}
