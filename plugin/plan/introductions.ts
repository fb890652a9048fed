import { finding, type Finding } from '../diagnostics/finding';
import { spanOf, type Place } from '../diagnostics/source-text';
import type { MemberInfo } from '../project/summary';
import type { Usage } from '../project/usage';
import { isCallee, targetRole } from '../syntax/references';
import { withAncestors, type Composition, type Gift } from './composition';
import { Contest } from './contest';
import { usageOfMember } from './donor';
import type { Introduction, Substitution } from './plan';
import type { Planner } from './planner';
import type { PrivateNames } from './private-names';
import type { Site } from './site';
import { misplacedVersionCall, traitUses, type VersionCall } from './trait-uses';
import { accessedName, chief, compete, keyFor, type DonatedVersion } from './versions';
import { receivedMembers } from './woven-members';

/** Lists the members to copy into one class: the winners, and each overridden version that some code still reaches. */
export class Introductions {
  readonly all: Introduction[] = [];
  readonly #kept = new Map<DonatedVersion, string>();
  readonly #keptAsMethods = new Map<DonatedVersion, string>();
  readonly #contest: Contest;
  #examined = 0;

  constructor(
    private readonly composition: Composition, private readonly privateNames: PrivateNames, private readonly planner: Planner, private readonly findings: Finding[],
  ) {
    this.#contest = new Contest(composition, planner);
    for (const { gift, member } of receivedMembers(composition, planner.names)) this.all.push({ gift, member, keptAs: undefined, substitutions: [] });
  }

  /** Works out the substitutions of every member so far. That may keep further versions, which are examined in turn. */
  complete(): Introduction[] {
    for (; this.#examined < this.all.length; this.#examined++) {
      const { gift, member, substitutions } = this.all[this.#examined]!;
      const usage = usageOfMember(gift.donor, member);
      if (usage.privates.length + usage.qualifiedUses.length + usage.supers.length === 0) continue;
      substitutions.push(...this.substitutionsFor(usage, gift.donor), ...this.#superCalls(usage, gift, member));
    }
    return this.all;
  }

  /** For a piece of code that comes into the class from `site`: its `#names`, and its calls of traits' versions. */
  substitutionsFor(usage: Usage, site: Site): Substitution[] {
    const { unit } = site;
    const renames = usage.privates.flatMap(({ node }) => {
      const text = this.privateNames.resolve(`#${node.id.name}`, unit.source.place(node), site);
      return text === `#${node.id.name}` ? [] : [{ ...spanOf(node), text }];
    });
    const calls = traitUses(usage.qualifiedUses, unit, this.planner, this.findings);
    return [...renames, ...calls.flatMap((call) => this.versionCall(call, unit.source.place(call.span)))];
  }

  versionCall({ trait, member, path, span }: VersionCall, place: Place): Substitution[] {
    const ancestry = this.planner.written.supertypes(trait);
    const isReceived = this.composition.gifts.some(({ donor, instanceMembers }) => instanceMembers && donor.host?.id === trait.id);
    const offersTo = ({ offers }: Composition): DonatedVersion[] => offers.get(keyFor(member, false))?.filter(({ donor: { host } }) => host && (host.id === trait.id || ancestry.has(host))) ?? [];
    const version = isReceived ? this.#pick(offersTo(this.composition), place, trait.name) : undefined;
    if (version && chief(version).kind === 'method') return [{ ...span, text: `this.${this.#keep(version)}` }];
    // A parent trait that came through the superclass has left its version there.
    const above = isReceived && !version ? [...withAncestors(this.composition.above)].flatMap(offersTo) : [];
    const isPlain = path.key === 'object' && path.node.start === span.start;
    if (isPlain && above.some((offer) => chief(offer).kind === 'method')) return [{ ...spanOf(path.node), text: 'super' }];
    this.findings.push(misplacedVersionCall(trait, place));
    return [];
  }

  /** `super.m` in a trait means the version of a parent trait, if this class received one. Else it stays the superclass's. */
  #superCalls({ supers }: Usage, { donor }: Gift, member: MemberInfo): Substitution[] {
    return supers.flatMap((path): Substitution[] => {
      const { node } = path;
      const name = accessedName(path, donor.unit, this.planner.names);
      const offers = name === undefined ? undefined : this.composition.offers.get(keyFor(name, member.static));
      const inherited = offers ? this.#contest.overriddenBy(donor, offers) : [];
      const version = this.#pick(inherited, donor.unit.source.place(node), donor.name);
      if (!version) return [];
      const isMethod = chief(version).kind === 'method';
      // In a static field or block, `this` is always the class itself.
      const maySeeSubclass = member.static && member.kind !== 'field' && member.kind !== 'static-block';
      const isRead = maySeeSubclass && !isMethod && !targetRole(path) && !isCallee(path);
      const getter = isRead ? this.#contest.unbeaten(inherited).find(({ members }) => members.some(({ kind }) => kind === 'get')) : undefined;
      const kept = getter ? this.#keepAsMethod(getter) : this.#keep(version, isMethod ? [] : inherited);
      const use = getter ? 'getter' : isMethod ? 'method' : 'accessor';
      return [{ ...spanOf(node), text: `this.${kept}`, keptStatic: maySeeSubclass ? { path, name: kept, use } : undefined }];
    });
  }

  #pick(offers: DonatedVersion[], place: Place, origin: string): DonatedVersion | undefined {
    const [first, ...others] = this.#contest.unbeaten(offers);
    const second = others.find((other) => compete(first!, other));
    if (second) this.findings.push(finding('ambiguousSuper', place, { member: chief(second).name, origin, first: first!.donor.name, second: second.donor.name }));
    return first;
  }

  #keepAsMethod(getter: DonatedVersion): string {
    let name = this.#keptAsMethods.get(getter);
    if (name === undefined) {
      this.#keptAsMethods.set(getter, (name = this.privateNames.fresh(getter.donor.name, chief(getter).name)));
      const gift = this.composition.gifts.find(({ donor }) => donor === getter.donor)!;
      this.all.push({ gift, member: getter.members.find(({ kind }) => kind === 'get')!, keptAs: name, asMethod: true, substitutions: [] });
    }
    return name;
  }

  /** `among` may hold the other half of an accessor, which is kept under the same name. */
  #keep(version: DonatedVersion, among: DonatedVersion[] = []): string {
    let name = this.#kept.get(version);
    if (name === undefined) {
      name = this.privateNames.fresh(version.donor.name, chief(version).name);
      for (const each of [version, ...this.#contest.unbeaten(among).filter((other) => !compete(version, other))]) {
        this.#kept.set(each, name);
        const gift = this.composition.gifts.find(({ donor }) => donor === each.donor)!;
        for (const member of each.members) if (member.status === 'present') this.all.push({ gift, member, keptAs: name, substitutions: [] });
      }
    }
    return name;
  }
}
