import { nearestWith, withAncestors, type Composition } from '../../plan/composition';
import { Contest } from '../../plan/contest';
import type { AddedDecorator } from '../../plan/decorators';
import type { Taken } from '../../plan/linearise';
import type { ClassPlan } from '../../plan/plan';
import type { Planner } from '../../plan/planner';
import { chief, compete, isField, isFinal, isHashName, keyOf, type DonatedVersion, type Version } from '../../plan/versions';
import { wovenMembers, type WovenMember } from '../../plan/woven-members';
import type { DecoratorInfo, MemberInfo } from '../../project/summary';
import { excerpt, nameOf } from './origins';
import type { ClassReport, DecoratorReport, MemberReport, Overridden, ParentReport } from './report';
import type { Survey } from './survey';

const WHEN = { before: 'before', after: 'after', around: 'around', returning: 'after returning', throwing: 'after throwing' };

function parentsOf({ lineage: { superclass, declaredSuperclass }, taken }: Composition, { origins }: Survey): ParentReport[] {
  const listed = (each: Taken): Taken => (each.through ? listed(each.through) : each);
  const parents = taken.map((each): ParentReport => {
    const { site } = listed(each);
    return { relation: 'implements', name: each.meaning.name, through: each.through?.meaning.name ?? null, origin: site ? origins.of(site) : null };
  });
  return superclass ? [{ relation: 'extends', name: superclass.name, through: null, origin: declaredSuperclass ? origins.of(declaredSuperclass.site) : null }, ...parents] : parents;
}

function decoratorsOf(own: DecoratorInfo[], added: AddedDecorator[], { origins }: Survey): DecoratorReport[] {
  const textOf = ({ place }: DecoratorInfo): string => excerpt(place.source, place);
  return [...own.map((info) => ({ text: textOf(info), origin: null })), ...added.map(({ info, site }) => ({ text: textOf(info), origin: origins.of(site) }))];
}

/** Which of the contest's rules made an offer lose. */
export function defeatOf(offer: DonatedVersion, winner: Version, composition: Composition, planner: Planner): Overridden['reason'] {
  if (isField(offer) || isField(winner)) return 'clash';
  if (!winner.donor) return offer.donor.host && !isFinal(offer) ? 'own' : 'clash';
  const contest = new Contest(composition, planner);
  if (isFinal(offer) || contest.unbeaten(composition.offers.get(offer.key)!).includes(offer)) return 'clash';
  return contest.overrides(winner.donor, offer.donor) ? 'subtrait' : 'precedence';
}

/** The versions whose place the member takes: those that donors offered, then the nearest inherited one. */
function overriddenBy(member: MemberInfo, { composition, introductions }: ClassPlan, { planner, origins }: Survey): Overridden[] {
  const key = keyOf(member, planner.names);
  if (key === undefined) return [];
  const held = composition.held.get(key) ?? [];
  const winner: Version = held.find(({ members }) => members.includes(member)) ?? { key, donor: undefined, members: [member] };
  const offers = composition.offers.get(key) ?? [];
  const lost = offers.filter((offer) => !held.includes(offer) && compete(winner, offer)).map((offer): Overridden => {
    const reason = defeatOf(offer, winner, composition, planner);
    return { of: offer.donor.name, ...origins.where(chief(offer).place), reason, keptAs: introductions.find((each) => each.member === chief(offer))?.keptAs ?? null };
  });
  const above = nearestWith(composition.above, (each) => each.held.has(key));
  // A subclass's own copy of a static overrides nothing.
  const inherited = above?.held.get(key)!.filter(({ donor }) => !donor || donor.id !== winner.donor?.id) ?? [];
  return [...lost, ...inherited.map((version): Overridden => ({ of: nameOf(above!.type), ...origins.where(chief(version).place), reason: 'inherited', keptAs: null }))];
}

function memberReport({ member, origin: source, gift }: WovenMember, plan: ClassPlan, survey: Survey): MemberReport {
  const { origins } = survey;
  const additions = plan.additions.get(member);
  const site = gift?.donor ?? (source === 'forwarded' ? plan.composition.forwards.find((each) => each.member === member)!.rule : undefined);
  return {
    name: member.name,
    kind: source === 'forwarded' ? 'method' : member.kind,
    static: member.static,
    source,
    ...origins.where(member.place),
    origin: site ? origins.of(site) : null,
    overrides: overriddenBy(member, plan, survey),
    decorators: decoratorsOf(member.decorators, additions?.decorators ?? [], survey),
    advice: additions?.layers.map(({ advice, test }) => ({ when: WHEN[advice.site.declaration.when], conditional: test !== true, origin: origins.of(advice.site) })) ?? [],
  };
}

function isTouched({ origin, decorators, advice }: MemberReport): boolean {
  return origin !== null || advice.length > 0 || decorators.some((each) => each.origin);
}

function inheritedBy({ composition }: ClassPlan, survey: Survey): ClassReport['inherited'] {
  const { planner: { names }, origins } = survey;
  const hidden = new Set<string | undefined>();
  return [...withAncestors(composition)].flatMap((below) => {
    for (const key of [...below.held.keys(), ...below.forwards.map((each) => each.key)]) hidden.add(key);
    const plan = below.above && survey.planOf(below.above.type)?.plan;
    if (!plan) return [];
    const members = wovenMembers(plan.composition, names)
      .filter(({ member }) => !hidden.has(keyOf(member, names)) && !(member.static && (member.kind === 'static-block' || isHashName(member))))
      .map((woven) => memberReport(woven, plan, survey)).filter(isTouched);
    const parents = parentsOf(plan.composition, survey).filter(({ origin, relation }) => origin ?? (relation === 'implements' && plan.composition.gifts.length > 0));
    return members.length + parents.length > 0 ? [{ ...origins.named(plan.type), parents, members }] : [];
  });
}

export function classReport(plan: ClassPlan, survey: Survey): ClassReport {
  const { type, composition } = plan;
  const { planner, origins } = survey;
  return {
    kind: 'class',
    ...origins.named(type),
    parents: parentsOf(composition, survey),
    decorators: decoratorsOf(type.decorators.filter((each) => !planner.written.isExpresses(each)), plan.decorators, survey),
    members: wovenMembers(composition, planner.names).map((woven) => memberReport(woven, plan, survey)).filter(({ source, advice }) => source !== 'implicit' || advice.length > 0),
    inherited: inheritedBy(plan, survey),
  };
}
