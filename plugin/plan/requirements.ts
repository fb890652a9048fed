import { finding, type Finding } from '../diagnostics/finding';
import { OBJECT_MEMBERS } from '../project/builtins';
import type { Meaning } from '../project/meaning';
import type { MemberInfo } from '../project/summary';
import { isFullySeen, withAncestors, type Composition } from './composition';
import { isCopied, usageOfMember } from './donor';
import type { Planner } from './planner';
import { declared } from './rulebook';
import { keyOf } from './versions';
import { closure } from './written';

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

function provides({ held, type, gifts, forwards }: Composition, key: string, required: MemberInfo, { names }: Planner): boolean {
  const promises = (member: MemberInfo): boolean => member.status === 'declared' && keyOf(member, names) === key;
  const assigns = ({ donor, members }: Composition['gifts'][number]): boolean =>
    members.some((member) => isCopied(member) && usageOfMember(donor, member).assigned.includes(required.name));
  return held.has(key) || forwards.some((forward) => forward.key === key) || type.members.some(promises) || type.assigned.has(required.name) || gifts.some(assigns);
}

export function checkRequirements(composition: Composition, planner: Planner): Finding[] {
  const { type } = composition;
  const chain = [...withAncestors(composition)];
  const requirements = type.abstract ? [] : chain.flatMap((each) => requirementsOf(each, planner));
  if (requirements.length === 0 || !isFullySeen(composition)) return [];
  const reported = new Set<string>();
  return requirements.flatMap(({ member, origin }) => {
    const key = keyOf(member, planner.names);
    if (key === undefined || reported.has(key) || OBJECT_MEMBERS.has(member.name) || chain.some((each) => provides(each, key, member, planner))) return [];
    reported.add(key);
    return [finding('missingMember', type.place, { type: type.name, member: member.name, origin }, { place: member.place, label: 'required here' })];
  });
}
