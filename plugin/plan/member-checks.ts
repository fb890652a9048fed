import { isError, type Finding } from '../diagnostics/finding';
import { isType } from '../project/meaning';
import type { TypeInfo } from '../project/summary';
import type { AdviceDeclaration, MemberDecoratorsDeclaration, Signature, TypePattern } from '../syntax/declarations';
import { matchesWildcard } from '../syntax/wildcard';
import { positives } from './advice/advice';
import { shadowsOf } from './advice/layers';
import { matchAdvice } from './advice/match';
import { withAncestors } from './composition';
import { decorateMember, decoratorRulesAt } from './member-decorators';
import type { Planner } from './planner';
import type { Site } from './site';
import { checkTargets, classesInReach, nearest, nearestClass, noMatch, some } from './targets';
import { wovenMembers } from './woven-members';

/** Whether the signature names classes that have no such member for a subclass to override. That spares a misspelt name the parsing of every class. */
function isLeftToOwner({ owner, name }: Signature, site: Site, planner: Planner): boolean {
  if (owner?.kind !== 'name' || owner.subtypes || owner.name.parts.at(-1)!.includes('*')) return false;
  const classes = [...classesInReach(site, planner, owner)].filter((type) => planner.matcher.name(owner.name, type, site));
  const members = classes.flatMap((type) => [
    ...[type, ...planner.hierarchy.supertypes(type)].flatMap((each) => (isType(each) ? [...each.members.map((member) => member.name), ...each.assigned.keys()] : [])),
    ...[...withAncestors(planner.compositionOf(type))].flatMap(({ gifts }) => gifts.flatMap((gift) => gift.members.map((member) => member.name))),
  ]);
  return classes.length > 0 && !members.some((each) => matchesWildcard(name, each));
}

/** The classes that the owners name come first. An overriding method, or a subclass's field, may be in any other. */
function* candidates(owners: TypePattern[], signatures: Signature[] | undefined, site: Site, planner: Planner): Generator<TypeInfo> {
  for (const owner of owners) yield* classesInReach(site, planner, owner);
  const open = signatures?.filter((signature) => !isLeftToOwner(signature, site, planner)).map(({ owner }) => owner);
  if (!open?.every((owner) => owner?.kind === 'name')) yield* classesInReach(site, planner);
  else for (const owner of open) yield* classesInReach(site, planner, { ...owner, subtypes: true });
}

function suggestion({ owner, name }: Signature, site: Site, planner: Planner): string | undefined {
  const { matcher, hierarchy, names } = planner;
  const classes = [...classesInReach(site, planner, owner)].filter((type) => !owner || matcher.type(owner, type, site, hierarchy));
  if (owner && classes.length === 0) return nearestClass(owner, site, planner);
  const found = nearest(name, classes.flatMap((type) => wovenMembers(planner.compositionOf(type), names).map(({ point }) => point.name)));
  return found === name ? undefined : found;
}

export function checkMemberDecorators(site: Site<MemberDecoratorsDeclaration>, planner: Planner): Finding[] {
  const { signature, kind } = site.declaration;
  const matches = (type: TypeInfo): boolean => wovenMembers(planner.compositionOf(type), planner.names).some((woven) =>
    decorateMember(woven, [site, ...decoratorRulesAt(type, woven, planner)], planner).matched.includes(site));
  const owners = [signature.owner ?? []].flat();
  const findings = owners.flatMap((owner) => checkTargets(owner, site, planner));
  if (findings.some(isError) || some(candidates(owners, [signature], site, planner), matches)) return findings;
  return [...findings, noMatch(site, signature, kind.slice(1), suggestion(signature, site, planner), planner)];
}

export function checkAdvice(site: Site<AdviceDeclaration>, planner: Planner): Finding[] {
  const advice = planner.adviceOf(site);
  if (!advice.condition) return advice.findings;
  const designators = positives(advice.condition).filter((each) => each.site === site);
  const signatures = designators.flatMap((each) => (each.kind === 'execution' ? [each.signature] : []));
  const owners = [...signatures.flatMap(({ owner }) => owner ?? []), ...designators.flatMap((each) => (each.kind === 'construction' ? [each.pattern] : []))];
  const isPlain = positives(advice.condition).every((each) => each.kind !== 'construction' && (each.kind !== 'execution' || each.site === site));
  const matches = (type: TypeInfo): boolean => {
    const composition = planner.compositionOf(type);
    const unit = type.summary === site.unit.summary ? site.unit : undefined;
    return wovenMembers(composition, planner.names).some((woven) =>
      shadowsOf(woven, composition, unit).some((shadow) => matchAdvice(advice, shadow, planner)));
  };
  // A class that cannot be changed is a mistake only if nothing matches: its methods may be overridden within reach.
  if (some(candidates(owners, isPlain ? signatures : undefined, site, planner), matches)) return [];
  const findings = owners.flatMap((owner) => checkTargets(owner, site, planner));
  const near = signatures[0] ? suggestion(signatures[0], site, planner) : owners[0] && nearestClass(owners[0], site, planner);
  return findings.length > 0 ? findings : [noMatch(site, site.declaration.pointcut, 'method', near, planner)];
}
