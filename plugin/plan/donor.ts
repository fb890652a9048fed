import path from 'node:path';
import type { Meaning } from '../project/meaning';
import type { AspectInfo, MemberInfo, TypeInfo } from '../project/summary';
import { usageOf, type Usage } from '../project/usage';
import type { BlockDeclaration, TraitDeclaration } from '../syntax/declarations';
import { siteOf, type Site } from './site';

/** A trait's body or an `intertype` block: something that gives members to classes. */
export interface Donor extends Site<TraitDeclaration | BlockDeclaration> {
  id: string;
  /** The trait, the aspect or the file, as messages call it. */
  name: string;
  /** The trait or interface whose members these are. Absent for a block on classes. */
  host: Meaning | undefined;
  members: MemberInfo[];
  /** False if no `#name` stands in it. */
  hasPrivates: boolean;
}

export function aspectOf({ declaration, unit }: Site): AspectInfo | undefined {
  return declaration.aspect && unit.entityOf(declaration.aspect);
}

/** Who wrote the code of a declaration: the trait, or else the aspect. */
export function writerOf(site: Site): TypeInfo | AspectInfo | undefined {
  return site.declaration.kind === 'trait' ? site.unit.entityOf(site.declaration) : aspectOf(site);
}

export function writerName(site: Site): string {
  return writerOf(site)?.name ?? path.basename(site.unit.source.file);
}

export function isPrivileged({ declaration }: Site): boolean {
  return declaration.aspect?.privileged === true;
}

/** Equal for two readings of one declaration. */
export function idOf({ declaration, unit: { source } }: Site): string {
  return `${source.file}@${declaration.start - (source.text.startsWith('\uFEFF') ? 1 : 0)}`;
}

export function donorOf(site: Site<TraitDeclaration | BlockDeclaration>, host: Meaning | undefined): Donor {
  const { unit, declaration } = site;
  return { ...site, id: idOf(site), name: writerName(site), host, members: unit.membersOf(declaration), hasPrivates: unit.source.slice(declaration).includes('#') };
}

const traitDonors = new WeakMap<TypeInfo, Donor>();

export function traitDonor(trait: TypeInfo): Donor {
  let donor = traitDonors.get(trait);
  if (!donor) traitDonors.set(trait, (donor = donorOf(siteOf(trait.declaration!, trait.summary.unit!), trait)));
  return donor;
}

export function usageOfMember({ unit, declaration }: Site<TraitDeclaration | BlockDeclaration>, member: MemberInfo): Usage {
  return usageOf(unit.memberNodes.get(member)!, unit.scopeInside(declaration));
}

/** Whether the member's code is copied into a class. */
export function isCopied({ status, kind }: MemberInfo): boolean {
  return (status === 'present' || status === 'overload') && kind !== 'constructor';
}
