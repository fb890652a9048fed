import { comparePlaces, locate, type Finding } from '../../diagnostics/finding';
import type { Place } from '../../diagnostics/source-text';
import { runGuards } from '../../guards/run-guards';
import { idOf, isCopied } from '../../plan/donor';
import { surroundingsOfClass } from '../../plan/executions';
import { decorateMember, decoratorRulesAt } from '../../plan/member-decorators';
import type { ClassPlan, FilePlan } from '../../plan/plan';
import type { Planner } from '../../plan/planner';
import { placeIn, type Site } from '../../plan/site';
import { receivedMembers, wovenMembers } from '../../plan/woven-members';
import type { MemberInfo } from '../../project/summary';
import type { Unit } from '../../project/unit';
import { memberLabel, nameOf, topmostTaker, type Origins } from './origins';
import type { DeclarationReport, Match } from './report';

const isHit = ({ code }: Finding): boolean => code === 'declared-error' || code === 'declared-warning';
const keyOf = ({ source, start }: Place): string => `${source.file}@${start}`;

/** The plan is by class. This is the same, by declaration. */
export class Matches {
  /** By the id of the declaration, then of the class. */
  readonly #classes = new Map<string, Map<string, Match>>();
  /** By the place of the guard's pointcut, then of the hit. Introduced code is met once in each file that receives it. */
  readonly #hits = new Map<string, Map<string, Finding>>();

  constructor(private readonly planner: Planner, private readonly origins: Origins) {}

  add(plan: FilePlan, findings: Finding[]): void {
    for (const each of plan.classes) this.#addClass(each, plan.unit);
    // The file's findings hold only one of two guards that say the same of one place.
    for (const hit of findings.some(isHit) ? runGuards(plan, this.planner).filter(isHit) : []) {
      const rule = keyOf(hit.notes[0]!.place);
      this.#hits.set(rule, (this.#hits.get(rule) ?? new Map<string, Finding>()).set(keyOf(hit.place), hit));
    }
  }

  /** By the id of the class. */
  classesOf(site: Site): ReadonlyMap<string, Match> {
    return this.#classes.get(idOf(site)) ?? new Map<string, Match>();
  }

  hitsOf(site: Site): Finding[] {
    const hits = site.declaration.kind === 'guard' ? this.#hits.get(keyOf(placeIn(site, site.declaration.pointcut))) : undefined;
    return [...(hits?.values() ?? [])].sort((a, b) => comparePlaces(a.place, b.place));
  }

  report(site: Site): DeclarationReport {
    const hits = this.hitsOf(site).map(({ place, cause }) => ({ ...this.origins.where(place), column: locate(place).column, message: cause }));
    return { kind: site.declaration.kind, ...this.origins.of(site), matches: [...this.classesOf(site).values()], hits };
  }

  #addClass({ type, composition, additions }: ClassPlan, unit: Unit): void {
    const { planner } = this;
    const matchOf = (site: Site): Match => {
      const id = idOf(site);
      const matches = this.#classes.get(id) ?? new Map<string, Match>();
      const match = matches.get(type.id) ?? { ...this.origins.named(type), members: [], overridden: [], inheritsFrom: null };
      this.#classes.set(id, matches.set(type.id, match));
      return match;
    };
    const note = (site: Site, member: MemberInfo): void => void matchOf(site).members.push(memberLabel(member));

    const received = new Set(receivedMembers(composition, planner.names).map(({ member }) => member));
    for (const { donor, members, instanceMembers } of composition.gifts) {
      const match = matchOf(donor);
      for (const member of members) if (isCopied(member) && member.status === 'present') (received.has(member) ? match.members : match.overridden).push(memberLabel(member));
      if (!instanceMembers) match.inheritsFrom = nameOf(topmostTaker(composition, donor.id)!);
    }
    for (const { site } of composition.lineage.matched) matchOf(site);
    for (const { rule, member } of composition.forwards) note(rule, { ...member, kind: 'method' });
    for (const { member, layers } of additions.values()) for (const advice of new Set(layers.map((layer) => layer.advice))) note(advice.site, member);
    const mayDecorate = planner.reach.some(type.summary, ({ memberDecorators }) => memberDecorators.length > 0);
    for (const woven of mayDecorate ? wovenMembers(composition, planner.names, surroundingsOfClass(type, unit)) : []) {
      const { matched, added } = decorateMember(woven, decoratorRulesAt(type, woven, planner), planner);
      for (const rule of matched) (added.some(({ site }) => site === rule) ? matchOf(rule).members : matchOf(rule).overridden).push(memberLabel(woven.member));
    }
  }
}
