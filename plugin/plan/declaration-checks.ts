import { finding, isError, type Finding } from '../diagnostics/finding';
import type { Summary, TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { isNamed, type PrecedenceDeclaration } from '../syntax/declarations';
import { traitDonor } from './donor';
import { linearise } from './linearise';
import { checkAdvice, checkMemberDecorators } from './member-checks';
import type { Planner } from './planner';
import { isUnbound, type ClassRule } from './rulebook';
import { meaningOf, placeIn, referenceOf, type Site } from './site';
import { checkTargets, classesInReach, nearestClass, noMatch, some } from './targets';
import { chief, compete, isField, isFinal, versionsOf } from './versions';

function checkClassRule(rule: ClassRule, planner: Planner): Finding[] {
  const { target, site } = rule;
  const { matcher, hierarchy } = planner;
  const findings = [...checkTargets(target, site, planner), ...(rule.kind === 'block' ? planner.faultsOf(rule.site) : rule.kind === 'parents' ? rule.site.findings : [])];
  const matches = (type: TypeInfo): boolean => matcher.type(target, type, site, hierarchy) && !hierarchy.isLeftOut(type, rule);
  if (findings.some(isError) || some(classesInReach(site, planner, target), matches)) return findings;
  return [...findings, noMatch(site, target, 'class', nearestClass(target, site, planner), planner)];
}

/** A trait is checked by itself too, so that its mistakes show before any class takes it. */
function checkTrait(trait: TypeInfo, planner: Planner): Finding[] {
  const donor = traitDonor(trait);
  const findings = [...planner.faultsOf(donor)];
  const reference = referenceOf(trait.declaration!.name, donor);
  const ancestors = linearise([{ meaning: trait, reference, typeArguments: [] }], planner.written, findings).slice(0, -1);
  const finals = ancestors.flatMap(({ meaning }) => (meaning.kind === 'trait' ? versionsOf(meaning.members, traitDonor(meaning), planner.names).filter(isFinal) : []));
  for (const version of finals.length > 0 ? versionsOf(trait.members, donor, planner.names) : []) {
    const final = finals.find((each) => each.key === version.key && compete(each, version) && !isField(each) && !isField(version));
    if (!final) continue;
    const { place, name } = chief(version);
    findings.push(finding('finalOverridden', place, { overrider: trait.name, member: name, origin: final.donor.name }, { place: chief(final).place, label: 'declared final here' }));
  }
  return findings;
}

/** A name in a list needs no import, but some file must declare it. */
function checkPrecedence(site: Site<PrecedenceDeclaration>, planner: Planner): Finding[] {
  const { snapshot, census, names } = planner;
  const declares = ({ unit }: Summary, name: string): boolean => unit?.parsed.declarations.some((each) => isNamed(each) && each.name.parts[0] === name) === true;
  const isDeclared = (name: string): boolean =>
    declares(site.unit.summary, name) || snapshot.aspectFiles.some((file) => declares(snapshot.summaryOf(file), name)) || some(census.filesWith(name), (file) => {
      const summary = snapshot.summaryOf(file);
      return declares(summary, name) || summary.exports.has(name);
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
  const rulebook = planner.reach.own(unit.summary);
  return [
    ...rulebook.classRules.flatMap((rule) => checkClassRule(rule, planner)),
    ...rulebook.memberDecorators.flatMap((site) => checkMemberDecorators(site, planner)),
    ...rulebook.advice.flatMap((site) => checkAdvice(site, planner)),
    ...rulebook.precedence.flatMap((site) => checkPrecedence(site, planner)),
    ...[...rulebook.hosted.values()].flat().flatMap((donor) => planner.faultsOf(donor)),
    ...unit.parsed.declarations.flatMap((each) => (each.kind === 'trait' ? checkTrait(unit.entityOf(each), planner) : [])),
  ];
}
