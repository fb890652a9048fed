import { finding, type Note } from '../diagnostics/finding';
import { isType } from '../project/meaning';
import { nearestWith, type Composition } from './composition';
import { aspectOf, type Donor } from './donor';
import type { Planner } from './planner';
import type { Contender } from './precedence';
import { chief, compete, isField, isFinal, type DonatedVersion, type Version } from './versions';

function introducedAt(version: DonatedVersion): Note {
  return { place: chief(version).place, label: `introduced here by ${version.donor.name}` };
}

function contenderOf(donor: Donor): Contender {
  return [donor.host ?? [], aspectOf(donor) ?? []].flat();
}

/** A received field would hide a subclass's method. A field over a block's method is left alone, as TypeScript allows it by hand. */
function cannotOverride(own: Version, received: DonatedVersion): boolean {
  const isPlainField = (version: Version): boolean => isField(version) && !chief(version).modifiers.includes('accessor');
  return isField(own) ? !isField(received) && received.donor.host !== undefined : isPlainField(received);
}

/** Decides, for one class, between the versions of a member. */
export class Contest {
  constructor(private readonly composition: Composition, private readonly planner: Planner) {}

  /** Whether the first donor's trait extends the second's. */
  overrides({ host }: Donor, { host: other }: Donor): boolean {
    return host !== undefined && other !== undefined && host.id !== other.id && this.planner.written.supertypes(host).has(other);
  }

  /** The methods and accessors that a donor overrides. A method of its trait's only parent hides all above it. */
  overriddenBy(donor: Donor, offers: readonly DonatedVersion[]): DonatedVersion[] {
    const [only, second] = isType(donor.host) ? this.planner.written.parents(donor.host) : [];
    const nearest = only && !second ? offers.filter((offer) => offer.donor.host?.id === only.meaning.id) : [];
    return (nearest.some((offer) => chief(offer).kind === 'method') ? nearest : offers).filter((offer) => !isField(offer) && this.overrides(donor, offer.donor));
  }

  /** The versions that no other beats. Two that compete mean that no rule decides. */
  unbeaten(versions: readonly DonatedVersion[]): DonatedVersion[] {
    if (versions.length < 2) return [...versions];
    // A trait comes after those it extends, so the last ones settle most of a long chain at once.
    const latest: DonatedVersion[] = [];
    for (const version of versions.toReversed()) {
      if (!latest.some((later) => compete(later, version) && this.overrides(later.donor, version.donor))) latest.unshift(version);
    }
    const precedence = this.planner.precedenceIn(this.composition.type.summary);
    const contenders = latest.map(({ donor }) => contenderOf(donor));
    const beats = (a: number, b: number): boolean =>
      compete(latest[a]!, latest[b]!) && precedence.precedes(contenders[a]!, contenders[b]!) && !precedence.precedes(contenders[b]!, contenders[a]!);
    return latest.filter((_, index) => !latest.some((__, other) => other !== index && beats(other, index)));
  }

  /** The versions of `key` that the class holds. */
  decide(key: string, own: Version | undefined): Version[] {
    const offers = this.composition.offers.get(key);
    const winners = !offers ? [] : own || offers.length > 1 ? this.#choose(offers, own) : offers;
    const held = own ? [own, ...winners] : winners;
    if (this.composition.above) this.#checkInherited(key, held);
    return held;
  }

  #choose(offers: DonatedVersion[], own: Version | undefined): DonatedVersion[] {
    const { type, findings } = this.composition;
    const names = { type: type.name, member: chief(offers[0]!).name };
    const rivals = own ? offers.filter((offer) => compete(own, offer)) : [];
    for (const offer of rivals) {
      if (!offer.donor.host || isField(offer) || isField(own!)) {
        findings.push(finding('clashWithClass', chief(own!).place, { ...names, origin: offer.donor.name }, introducedAt(offer)));
      } else if (isFinal(offer)) this.#reportFinal(own!, offer);
    }

    const open = offers.filter((offer) => !rivals.includes(offer));
    const field = open.length > 1 ? open.find(isField) : undefined;
    const winners = field ? open : this.unbeaten(open);
    const first = field ?? winners[0];
    const second = winners.find((other) => other !== first && compete(first!, other)) ?? winners[2];
    if (second) {
      const pair = [first!, second].sort((a, b) => open.indexOf(a) - open.indexOf(b)) as [DonatedVersion, DonatedVersion];
      findings.push(finding(field ? 'fieldClash' : 'methodClash', type.place, { ...names, first: describe(pair[0], pair[1]), second: describe(pair[1], pair[0]) }, ...pair.map(introducedAt)));
      return [first!];
    }
    for (const loser of open) {
      if (isFinal(loser) && !winners.includes(loser)) this.#reportFinal(winners.find((winner) => compete(winner, loser)) ?? winners[0]!, loser);
    }
    return winners;
  }

  #checkInherited(key: string, held: Version[]): void {
    const { type, findings } = this.composition;
    const above = nearestWith(this.composition.above, (each) => each.held.has(key));
    for (const inherited of above?.held.get(key) ?? []) {
      // A subclass's own copy of a static overrides nothing.
      for (const version of held.filter(({ donor }) => !donor || donor.id !== inherited.donor?.id)) {
        const { name, place, static: isStatic } = chief(version);
        if (version.donor && !isStatic && (isField(version) || isField(inherited))) {
          const notes = [{ place: chief(inherited).place, label: 'inherited from here' }, introducedAt(version as DonatedVersion)];
          findings.push(finding('clashWithInherited', type.place, { type: type.name, member: name, ancestor: above!.type.name, origin: version.donor.name }, ...notes));
        } else if (inherited.donor && isFinal(inherited)) this.#reportFinal(version, inherited as DonatedVersion);
        else if (inherited.donor && !isStatic && cannotOverride(version, inherited as DonatedVersion)) {
          const names = { type: type.name, member: name, ancestor: above!.type.name, origin: inherited.donor.name };
          findings.push(finding('clashInSubclass', place, names, introducedAt(inherited as DonatedVersion)));
        }
      }
    }
  }

  #reportFinal(overrider: Version, final: DonatedVersion): void {
    const { name, place } = chief(overrider);
    const names = { overrider: overrider.donor?.name ?? this.composition.type.name, member: name, origin: final.donor.name };
    this.composition.findings.push(finding('finalOverridden', place, names, { place: chief(final).place, label: 'declared final here' }));
  }
}

/** A donor's name, with its line where that alone would not tell it from the other. */
function describe(version: DonatedVersion, other: DonatedVersion): string {
  const { source, start } = chief(version).place;
  return version.donor.name === other.donor.name ? `${version.donor.name} (line ${source.position(start).line})` : version.donor.name;
}
