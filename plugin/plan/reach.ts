import type { Finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { Snapshot } from '../project/snapshot';
import type { Summary, TypeInfo } from '../project/summary';
import type { Donor } from './donor';
import type { View } from './matcher';
import { Rulebook, type ClassRule } from './rulebook';
import type { Site } from './site';
import type { Written } from './written';

/** Which declarations apply where: those of aspect files to the whole project, any other to its own file. */
export class Reach {
  readonly project: Rulebook;
  /** While an aspect file cannot be read, no class can be known to be right. */
  readonly blockers: Finding[];
  readonly #own = new WeakMap<Summary, Rulebook>();
  readonly #empty: Rulebook;
  /** The position of each aspect file. Every class sorts the rules that apply to it, and comparing paths is slow. */
  readonly #ranks: Map<string, number>;

  constructor(private readonly snapshot: Snapshot, private readonly written: Written) {
    const summaries = snapshot.aspectFiles.map((file) => snapshot.summaryOf(file));
    this.project = new Rulebook(summaries.flatMap(({ unit }) => unit ?? []), snapshot.names);
    this.blockers = [...snapshot.findings, ...summaries.flatMap(({ findings }) => findings)];
    this.#ranks = new Map(snapshot.aspectFiles.map((file, index) => [file, index]));
    this.#empty = new Rulebook([], snapshot.names);
  }

  own(summary: Summary): Rulebook {
    if (!summary.unit) return this.#empty;
    let rulebook = this.#own.get(summary);
    if (!rulebook) this.#own.set(summary, (rulebook = new Rulebook([summary.unit], this.snapshot.names)));
    return rulebook;
  }

  /** Whether the project's declarations or the file's own pass the test. */
  some(summary: Summary, test: (rulebook: Rulebook) => boolean): boolean {
    return test(this.project) || test(this.own(summary));
  }

  /** The declarations of one kind that apply in a file, by path and position. */
  select<Rule>(summary: Summary, pick: (rulebook: Rulebook) => readonly Rule[], siteOf: (rule: Rule) => Site): readonly Rule[] {
    const { file } = summary.source;
    const shared = this.snapshot.reaches(file) ? pick(this.project) : [];
    if (!summary.unit && !this.snapshot.isAspectFile(file)) return shared;
    // The text being compiled counts, not what the disk holds under its name.
    const others = this.#ranks.has(file) ? shared.filter((rule) => siteOf(rule).unit.source.file !== file) : shared;
    const own = pick(this.own(summary));
    if (own.length === 0) return others;
    const later = others.findIndex((rule) => this.compare(siteOf(rule), siteOf(own[0]!)) > 0);
    return later < 0 ? others.concat(own) : others.slice(0, later).concat(own, others.slice(later));
  }

  sites<Rule extends Site>(summary: Summary, pick: (rulebook: Rulebook) => readonly Rule[]): readonly Rule[] {
    return this.select(summary, pick, (site) => site);
  }

  /** The rules that could match a class, as the view has it. */
  classRules(type: TypeInfo, view: View, which: keyof Rulebook['classIndexes']): readonly ClassRule[] {
    return type.ambient ? [] : this.select(type.summary, ({ classIndexes }) => classIndexes[which].candidatesFor(type, view), ({ site }) => site);
  }

  /** The blocks on a trait or an interface that apply to a class which takes it. Those of its own file always do. */
  blocksOn(host: Meaning, taker: TypeInfo): Donor[] {
    const pick = (rulebook: Rulebook): Donor[] => (host.kind === 'external' ? this.#blocksOnLibraryType(host, rulebook) : (rulebook.hosted.get(host.id) ?? []));
    const home = 'summary' in host ? pick(this.own(host.summary)) : [];
    const given = this.sites(taker.summary, pick);
    if (home.length + given.length === 0) return [];
    const donors = new Map([...home, ...given].map((donor) => [donor.id, donor]));
    return [...donors.values()].sort((a, b) => this.compare(a, b));
  }

  #blocksOnLibraryType(type: Meaning, { hostedByLibraries }: Rulebook): Donor[] {
    return hostedByLibraries.filter(({ host }) => this.written.librarySupertypes(type).some((each) => this.snapshot.names.same(host!, each)));
  }

  compare(a: Site, b: Site): number {
    const [first, second] = [a.unit.source.file, b.unit.source.file];
    if (first === second) return a.declaration.start - b.declaration.start;
    const [firstRank, secondRank] = [this.#ranks.get(first), this.#ranks.get(second)];
    return firstRank === undefined || secondRank === undefined ? this.snapshot.compareFiles(first, second) : firstRank - secondRank;
  }
}
