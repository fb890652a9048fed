import type { Finding } from '../diagnostics/finding';
import type { Names } from '../project/names';
import type { Snapshot } from '../project/snapshot';
import type { Summary, TypeInfo } from '../project/summary';
import type { AdviceDeclaration } from '../syntax/declarations';
import { prepareAdvice, type Advice } from './advice/advice';
import { arrangeAdvice, type AdviceBook } from './advice/advice-book';
import { Census } from './census';
import { ClassIndex } from './class-index';
import { compose, type Composition } from './composition';
import type { Donor } from './donor';
import { checkDonor } from './donor-checks';
import { Hierarchy } from './hierarchy';
import { Matcher } from './matcher';
import { Precedence } from './precedence';
import { Reach } from './reach';
import type { Rulebook } from './rulebook';
import type { Site } from './site';
import { versionsOf, type DonatedVersion } from './versions';
import { Written } from './written';

const planners = new WeakMap<Snapshot, Planner>();

/** The parts of planning, and what they have worked out about one snapshot of the project. */
export class Planner {
  readonly names: Names;
  readonly reach: Reach;
  readonly written: Written;
  readonly matcher: Matcher;
  readonly hierarchy: Hierarchy;
  readonly census: Census;
  readonly classIndex: ClassIndex;
  readonly #compositions = new WeakMap<TypeInfo, Composition>();
  readonly #faults = new WeakMap<Donor, Finding[]>();
  readonly #versions = new WeakMap<Donor, DonatedVersion[]>();
  readonly #advice = new WeakMap<Site, Advice>();
  readonly #adviceBooks = new WeakMap<Rulebook, AdviceBook>();
  readonly #precedences = new WeakMap<object, Precedence>();

  private constructor(readonly snapshot: Snapshot) {
    this.names = snapshot.names;
    this.written = new Written(this.names);
    this.reach = new Reach(snapshot, this.written);
    this.matcher = new Matcher(snapshot, this.written);
    this.hierarchy = new Hierarchy(this.names, this.reach, this.written, this.matcher);
    this.census = Census.of(snapshot);
    this.classIndex = new ClassIndex(this.census, this.hierarchy, this.names);
  }

  static of(snapshot: Snapshot): Planner {
    let planner = planners.get(snapshot);
    if (!planner) planners.set(snapshot, (planner = new Planner(snapshot)));
    return planner;
  }

  compositionOf(type: TypeInfo, depth = 0): Composition {
    let composition = this.#compositions.get(type);
    if (!composition) this.#compositions.set(type, (composition = compose(type, this, depth)));
    return composition;
  }

  /** The mistakes in a trait or a block that hold whichever class receives it. */
  faultsOf(donor: Donor): Finding[] {
    let faults = this.#faults.get(donor);
    if (!faults) this.#faults.set(donor, (faults = checkDonor(donor, this)));
    return faults;
  }

  versionsOf(donor: Donor): DonatedVersion[] {
    let versions = this.#versions.get(donor);
    if (!versions) this.#versions.set(donor, (versions = versionsOf(donor.members, donor, this.names)));
    return versions;
  }

  adviceOf(site: Site<AdviceDeclaration>): Advice {
    let advice = this.#advice.get(site);
    if (!advice) this.#advice.set(site, (advice = prepareAdvice(site, this)));
    return advice;
  }

  adviceIn(rulebook: Rulebook): AdviceBook {
    let book = this.#adviceBooks.get(rulebook);
    if (!book) this.#adviceBooks.set(rulebook, (book = arrangeAdvice(rulebook, this)));
    return book;
  }

  precedenceIn(summary: Summary): Precedence {
    const lists = this.reach.sites(summary, (rulebook) => rulebook.precedence);
    // Most files see just the project's lists, and share one order.
    const key = lists === this.reach.project.precedence ? lists : summary;
    let precedence = this.#precedences.get(key);
    if (!precedence) this.#precedences.set(key, (precedence = new Precedence(lists, this.matcher, this.names)));
    return precedence;
  }
}
