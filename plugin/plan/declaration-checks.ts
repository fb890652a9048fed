import { finding, isError, upToLimit, type Finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { Summary, TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import type { PrecedenceDeclaration } from '../syntax/declarations';
import { traitDonor } from './donor';
import { linearise, mayHaveFaults } from './linearise';
import { checkAdvice, checkMemberDecorators } from './member-checks';
import type { Planner } from './planner';
import { isUnbound, type ClassRule } from './rulebook';
import { meaningOf, placeIn, referenceOf, type Site } from './site';
import { checkTargets, classesInReach, nearestClass, noMatch, some } from './targets';
import { chief, compete, isField, isFinal } from './versions';

function checkClassRule(rule: ClassRule, planner: Planner): Finding[] {
  const { target, site } = rule;
  const { matcher, hierarchy } = planner;
  const findings = [...checkTargets(target, site, planner), ...(rule.kind === 'block' ? planner.faultsOf(rule.site) : rule.kind === 'parents' ? rule.site.findings : [])];
  const matches = (type: TypeInfo): boolean => matcher.type(target, type, site, hierarchy) && !hierarchy.isLeftOut(type, rule);
  if (findings.some(isError) || some(classesInReach(site, planner, target), matches)) return findings;
  return [...findings, noMatch(site, target, 'class', nearestClass(target, site, planner), planner)];
}

function hasFinal(type: Meaning): boolean {
  return type.kind === 'trait' && type.members.some(({ modifiers }) => modifiers.includes('final'));
}

/** The trait's members that override a final one of these ancestors. The first to have it is blamed. */
function finalsOverridden(trait: TypeInfo, ancestors: Meaning[], planner: Planner): Finding[] {
  const finals = ancestors.flatMap((each) => (each.kind === 'trait' && each.id !== trait.id ? planner.versionsOf(traitDonor(each)).filter(isFinal) : []));
  return (finals.length > 0 ? planner.versionsOf(traitDonor(trait)) : []).flatMap((version) => {
    const final = finals.find((each) => each.key === version.key && compete(each, version) && !isField(each) && !isField(version));
    if (!final) return [];
    const { place, name } = chief(version);
    return [finding('finalOverridden', place, { overrider: trait.name, member: name, origin: final.donor.name }, { place: chief(final).place, label: 'declared final here' })];
  });
}

/** A trait is checked by itself too, so that its mistakes show before any class takes it. */
function checkTrait(trait: TypeInfo, planner: Planner): Finding[] {
  const { written } = planner;
  const donor = traitDonor(trait);
  const self = { meaning: trait, reference: referenceOf(trait.declaration!.name, donor), typeArguments: [] };
  const findings = [...planner.faultsOf(donor)];
  // The ancestry is quick to ask, but is not in the order listed, and goes on through classes, which hand a trait nothing.
  const isSuspect = mayHaveFaults(trait, written) || finalsOverridden(trait, written.supertypes(trait).where(hasFinal, hasFinal), planner).length > 0;
  const ancestors = isSuspect ? linearise([self], written, findings).map(({ meaning }) => meaning) : [];
  return [...findings, ...finalsOverridden(trait, ancestors, planner)];
}

/** A name in a list needs no import, but some file must declare it. */
function checkPrecedence(site: Site<PrecedenceDeclaration>, planner: Planner): Finding[] {
  const { snapshot, reach, names } = planner;
  const declaredIn = (summary: Summary): Set<string> => reach.own(summary).declared;
  const isDeclared = (name: string): boolean =>
    declaredIn(site.unit.summary).has(name) || reach.project.declared.has(name) || some(snapshot.search.filesWith(name), (file) => {
      const summary = snapshot.summaryOf(file);
      return declaredIn(summary).has(name) || summary.exports.has(name);
    });
  const unknown = site.declaration.order.filter(({ parts }) => !parts.at(-1)!.includes('*')).flatMap((name) => {
    const meaning = meaningOf(name, site, names);
    const fillings = { what: 'trait or aspect', name: name.parts.join('.') };
    if (isUnbound(meaning)) return meaning.kind === 'global' && isDeclared(meaning.name) ? [] : [finding('unresolvedName', placeIn(site, name), fillings)];
    return /^(?:trait|aspect|interface|marker|type|external)$/.test(meaning.kind) ? [] : [finding('wrongKind', placeIn(site, name), fillings)];
  });
  return [...unknown, ...planner.precedenceIn(site.unit.summary).circles()];
}

/** The mistakes in a file's own declarations. */
export function checkDeclarations(unit: Unit, planner: Planner): Finding[] {
  if (!unit.summary.unit) return [];
  const rulebook = planner.reach.own(unit.summary);
  return [
    ...rulebook.classRules.flatMap((rule) => checkClassRule(rule, planner)),
    ...rulebook.memberDecorators.flatMap((site) => checkMemberDecorators(site, planner)),
    ...rulebook.advice.flatMap((site) => checkAdvice(site, planner)),
    ...rulebook.precedence.flatMap((site) => checkPrecedence(site, planner)),
    ...[...rulebook.hosted.values()].flat().flatMap((donor) => planner.faultsOf(donor)),
    ...upToLimit(unit.parsed.declarations, (each) => (each.kind === 'trait' ? checkTrait(unit.entityOf(each), planner) : [])),
  ];
}
