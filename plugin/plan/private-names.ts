import { finding, type Finding } from '../diagnostics/finding';
import type { Place } from '../diagnostics/source-text';
import type { MemberInfo } from '../project/summary';
import { append } from '../syntax/lists';
import { withAncestors, type Composition, type Gift } from './composition';
import { isPrivileged, usageOfMember, writerName } from './donor';
import type { Site } from './site';
import { areAccessorPair, isHashName } from './versions';

interface Declared {
  gift: Gift;
  member: MemberInfo;
  /** The name in the woven class. */
  name: string;
}

/** Whether two declarations share their `#names`: the blocks and advice of one aspect do, and those of one file's top level. */
function areSiblings(a: Site, b: Site): boolean {
  return a.declaration.kind !== 'trait' && b.declaration.kind !== 'trait' && a.unit === b.unit && a.declaration.aspect === b.declaration.aspect;
}

/** Gives each `#name` that comes into a class a name that no other has. It keeps its own where it can. */
export class PrivateNames {
  /** By the name as written. */
  readonly #declared = new Map<string, Declared[]>();
  /** By the trait or block that declares them, then by the name as written. */
  readonly #own = new Map<Site['declaration'], Map<string, string>>();
  readonly #taken: Set<string>;
  /** Names that classes inside introduced code declare. A renamed one must not be captured by them. */
  readonly #inner = new Set<string>();

  /** `mentioned` holds every `#name` in the class's own code. */
  constructor(private readonly composition: Composition, mentioned: Iterable<string>, private readonly findings: Finding[]) {
    this.#taken = new Set(mentioned);
    const withPrivates = composition.gifts.filter(({ donor }) => donor.hasPrivates);
    const all = withPrivates.flatMap((gift) => gift.members.map((member) => ({ gift, member })));
    for (const { gift, member } of all) for (const name of usageOfMember(gift.donor, member).innerPrivates) this.#inner.add(name);
    for (const { gift, member } of all.filter((each) => isHashName(each.member) && each.member.status !== 'required')) {
      const own = this.#own.get(gift.donor.declaration) ?? new Map<string, string>();
      const halves = member.kind === 'get' || member.kind === 'set' ? this.#declared.get(member.name) : undefined;
      const partner = own.get(member.name) ?? halves?.find((other) => areSiblings(other.gift.donor, gift.donor) && areAccessorPair(other.member, member))?.name;
      const name = partner ?? (this.#taken.has(member.name) ? this.fresh(gift.donor.name, member.name) : member.name);
      this.#taken.add(name);
      this.#own.set(gift.donor.declaration, own.set(member.name, name));
      append(this.#declared, member.name, { gift, member, name });
    }
  }

  /** A new name, such as `#Polite$hello`. */
  fresh(owner: string, member: string): string {
    const wanted = `#${[owner.replace(/\..*/, ''), member].map((part) => part.replace(/[^\p{ID_Continue}$]/gu, '')).join('$').replace(/^(?=\d)/, '_')}`;
    let name = wanted;
    for (let count = 2; this.#taken.has(name) || this.#inner.has(name); count++) name = wanted + count;
    this.#taken.add(name);
    return name;
  }

  /** What `name`, written at `place` in the code of `site`, is called in the woven class. */
  resolve(name: string, place: Place, site: Site): string {
    const { type } = this.composition;
    const own = this.#own.get(site.declaration)?.get(name);
    if (own !== undefined) return own;

    const named = this.#declared.get(name) ?? [];
    const names = { type: type.name, origin: writerName(site), member: name };
    const declares = (other: Site): boolean => 'body' in other.declaration && (other.declaration.kind === 'trait' || other.declaration.kind === 'intertype')
      && other.unit.membersOf(other.declaration).some((member) => member.name === name);
    const [sibling, ...others] = declares(site) ? [] : named.filter(({ gift }) => areSiblings(gift.donor, site));
    const rival = others.find((other) => other.name !== sibling!.name);
    if (rival) {
      const notes = [sibling!, rival].map(({ member }) => ({ place: member.place, label: 'declared here' }));
      this.findings.push(finding('fieldClash', place, { ...names, first: 'one block', second: `another of ${names.origin}` }, ...notes));
    }
    if (sibling) return sibling.name;

    const ofClass = declares(site) ? undefined : type.members.find((member) => member.name === name);
    const siblings = site.unit.parsed.declarations.map((declaration) => ({ ...site, declaration })).filter((other) => areSiblings(other, site));
    if (ofClass) {
      if (!isPrivileged(site)) this.findings.push(finding('notPrivileged', place, names, { place: ofClass.place, label: 'declared here' }));
    } else if ([site, ...siblings].some(declares)) {
      this.findings.push(finding('privateLeftBehind', place, names, { place: type.place, label: `${type.name} is declared here` }));
    } else {
      this.findings.push(this.#notInClass(name, place, site));
    }
    return name;
  }

  #notInClass(name: string, place: Place, site: Site): Finding {
    const names = { type: this.composition.type.name, origin: writerName(site), member: name };
    for (const { type: ancestor } of withAncestors(this.composition.above)) {
      const member = ancestor.members.find((each) => each.name === name);
      if (!member) continue;
      const note = { place: member.place, label: 'declared here' };
      return isPrivileged(site) ? finding('privateOfSuperclass', place, { ...names, ancestor: ancestor.name }, note) : finding('notPrivileged', place, { ...names, type: ancestor.name }, note);
    }
    return finding('undeclaredPrivate', place, { ...names, name });
  }
}
