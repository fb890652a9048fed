import type { Finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import type { MemberInfo, TypeInfo } from '../project/summary';
import { append } from '../syntax/lists';
import { Contest } from './contest';
import { forwardsOf, type Forward } from './delegation';
import { traitDonor, type Donor } from './donor';
import type { Lineage } from './hierarchy';
import { linearise, type Taken } from './linearise';
import type { Planner } from './planner';
import { versionsOf, type DonatedVersion, type Version } from './versions';

/** What one donor gives one class. */
export interface Gift {
  donor: Donor;
  /** The trait or interface through which it comes. Absent for a block on classes. */
  taken: Taken | undefined;
  /** False where a superclass has them, and the class gets only its own copy of the statics. */
  instanceMembers: boolean;
  members: MemberInfo[];
}

/** Which members a class ends up with, and from where. */
export interface Composition {
  type: TypeInfo;
  lineage: Lineage;
  /** That of the superclass, if it can be seen. */
  above: Composition | undefined;
  /** Whether everything that the class inherits is known. */
  isFullySeen: boolean;
  taken: Taken[];
  /** In the order of initialisation. */
  gifts: Gift[];
  donorIds: Set<string>;
  /** Every version that a donor offers, by key. */
  offers: Map<string, DonatedVersion[]>;
  /** The versions that the class itself ends up with, its own included. */
  held: Map<string, Version[]>;
  forwards: Forward[];
  findings: Finding[];
}

/** The composition and those of the superclasses, nearest first. */
export function* withAncestors(composition: Composition | undefined): Generator<Composition> {
  for (let current = composition; current; current = current.above) yield current;
}

/** The first of the composition and those above it that passes the test. */
export function nearestWith(composition: Composition | undefined, test: (each: Composition) => boolean): Composition | undefined {
  let current = composition;
  while (current && !test(current)) current = current.above;
  return current;
}

type Step<Value, Context> = (composition: Composition, above: Value | undefined, context: Context) => Value;

/** For a value that follows from a class and the value of its superclass. It is kept, so that no class goes through its whole chain. */
export function handedDown<Value, Context = void>(step: Step<Value, Context>): (composition: Composition, context: Context) => Value {
  const known = new WeakMap<Composition, Value>();
  return function valueOf(composition, context): Value {
    const { above } = composition;
    if (!known.has(composition)) known.set(composition, step(composition, above && valueOf(above, context), context));
    return known.get(composition)!;
  };
}

function giftsOf(type: TypeInfo, taken: Taken[], above: Composition | undefined, planner: Planner): Gift[] {
  const { reach, matcher, hierarchy } = planner;
  const gift = (donor: Donor, through: Taken | undefined): Gift => {
    const instanceMembers = !nearestWith(above, ({ donorIds }) => donorIds.has(donor.id));
    return { donor, taken: through, instanceMembers, members: instanceMembers ? donor.members : donor.members.filter((member) => member.static) };
  };
  const hosted = new Map<string, Gift>();
  for (const each of taken) {
    const { meaning } = each;
    for (const donor of [...(meaning.kind === 'trait' ? [traitDonor(meaning)] : []), ...reach.blocksOn(meaning, type)]) if (!hosted.has(donor.id)) hosted.set(donor.id, gift(donor, each));
  }
  return [
    ...hosted.values(),
    ...reach.classRules(type, hierarchy, 'blocks').flatMap((rule) => (rule.kind === 'block' && matcher.type(rule.target, type, rule.site, hierarchy) ? [gift(rule.site, undefined)] : [])),
  ];
}

export function compose(type: TypeInfo, planner: Planner, depth: number): Composition {
  const { names, hierarchy, written } = planner;
  const lineage = hierarchy.lineage(type);
  const findings = [...lineage.findings];
  const above = lineage.superclass?.kind === 'class' && depth <= limits.inheritanceDepth ? planner.compositionOf(lineage.superclass, depth + 1) : undefined;
  const taken = linearise(lineage.parents, written, findings);
  const gifts = giftsOf(type, taken, above, planner);

  const offers = new Map<string, DonatedVersion[]>();
  for (const { donor, instanceMembers } of gifts) {
    for (const version of planner.versionsOf(donor)) if (instanceMembers || version.members[0]!.static) append(offers, version.key, version);
  }
  const own = new Map<string, Version>();
  for (const version of versionsOf(type.members, undefined, names)) own.set(version.key, version);
  const isFullySeen = above ? above.isFullySeen : !lineage.superclass && !type.superclass;
  const donorIds = new Set(gifts.map(({ donor }) => donor.id));
  const composition: Composition = { type, lineage, above, isFullySeen, taken, gifts, donorIds, offers, held: new Map(), forwards: [], findings };
  const contest = new Contest(composition, planner);
  for (const key of offers.keys()) composition.held.set(key, contest.decide(key, own.get(key)));
  for (const version of own.values()) if (!offers.has(version.key)) composition.held.set(version.key, contest.decide(version.key, version));
  composition.forwards = forwardsOf(composition, planner);
  return composition;
}
