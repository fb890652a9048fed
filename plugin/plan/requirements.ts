import { finding, type Finding } from '../diagnostics/finding';
import { OBJECT_MEMBERS } from '../project/builtins';
import type { Meaning } from '../project/meaning';
import type { MemberInfo } from '../project/summary';
import { closure } from './ancestry';
import { handedDown, nearestWith, type Composition } from './composition';
import { isCopied, usageOfMember } from './donor';
import type { Planner } from './planner';
import { declared } from './rulebook';
import { keyOf } from './versions';

interface Requirement {
  member: MemberInfo;
  origin: string;
}

/** Abstract members of what the class takes, and the members of interfaces that a declaration gave it. TypeScript checks its own `implements`. */
function requirementsOf({ gifts, lineage }: Composition, { written, names }: Planner): Requirement[] {
  const described = (meanings: Meaning[]): Meaning[] => meanings.map((each) => declared(each, names)).filter(({ kind }) => kind === 'interface' || kind === 'trait');
  const interfaces = closure(described(lineage.parents.flatMap(({ site, meaning }) => (site ? [meaning] : []))), (each) => described(written.direct(each)));
  return [
    ...gifts.flatMap(({ donor, members }) => members.map((member) => ({ member, origin: donor.name }))),
    ...interfaces.flatMap((type) => (type.kind === 'interface' ? type.members.map((member) => ({ member, origin: type.name })) : [])),
  ].filter(({ member }) => member.status === 'required' && !member.optional);
}

/** What one class has by itself: members by their keys, and the names that its code assigns. */
interface Provisions {
  keys: Set<string | undefined>;
  assigned: Set<string>;
}

const provisions = new WeakMap<Composition, Provisions>();

function provisionsOf(composition: Composition, { names }: Planner): Provisions {
  let known = provisions.get(composition);
  if (!known) {
    const { held, type, gifts, forwards } = composition;
    const promised = type.members.filter(({ status }) => status === 'declared').map((member) => keyOf(member, names));
    const assigned = gifts.flatMap(({ donor, members }) => members.filter(isCopied).flatMap((member) => usageOfMember(donor, member).assigned));
    known = { keys: new Set([...held.keys(), ...forwards.map(({ key }) => key), ...promised]), assigned: new Set([...type.assigned.keys(), ...assigned]) };
    provisions.set(composition, known);
  }
  return known;
}

/** The requirements on a class and its superclasses that none of them meets, by key, nearest first. */
const unmetIn = handedDown<Map<string, Requirement>, Planner>((composition, inherited, planner) => {
  const provides = (each: Composition, key: string, { name }: MemberInfo): boolean => {
    const { keys, assigned } = provisionsOf(each, planner);
    return keys.has(key) || assigned.has(name);
  };
  const unmet = new Map<string, Requirement>();
  for (const requirement of requirementsOf(composition, planner)) {
    const { member } = requirement;
    const key = keyOf(member, planner.names);
    if (key === undefined || unmet.has(key) || OBJECT_MEMBERS.has(member.name)) continue;
    if (!nearestWith(composition, (each) => provides(each, key, member))) unmet.set(key, requirement);
  }
  for (const [key, requirement] of inherited ?? []) if (!unmet.has(key) && !provides(composition, key, requirement.member)) unmet.set(key, requirement);
  return unmet;
});

export function checkRequirements(composition: Composition, planner: Planner): Finding[] {
  const { type, above, lineage, gifts, isFullySeen } = composition;
  const mayOwe = above !== undefined || lineage.parents.length > 0 || gifts.some(({ members }) => members.some(({ status }) => status === 'required'));
  if (type.abstract || !isFullySeen || !mayOwe) return [];
  return Array.from(unmetIn(composition, planner).values(), ({ member, origin }) =>
    finding('missingMember', type.place, { type: type.name, member: member.name, origin }, { place: member.place, label: 'required here' }));
}
