import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { TypeInfo } from '../project/summary';
import type { View } from './matcher';
import { cheapest, isInherited, wordsOf, type Facet, type Need } from './signs';
import { WordIndex } from './word-index';

/** The rules that are filed under the words of one facet. */
interface Drawer {
  index: WordIndex;
  /** What the words of an ancestor have found, as all its subtypes ask again. */
  byAncestor: WeakMap<Meaning, number[]>;
}

/** Finds the rules that could match a class by the signs that it shows, so that no class has to try them all. */
export class RuleIndex<Rule> {
  readonly #rules: Rule[] = [];
  readonly #general: number[] = [];
  readonly #facets = new Map<Facet, Drawer>();

  constructor(private readonly names: Names) {}

  /** A rule that needs several signs is filed under the one that the fewest others are. All are added before any is sought. */
  add(rule: Rule, need: Need): void {
    const position = this.#rules.push(rule) - 1;
    const signs = cheapest(need, ({ facet, word }) => this.#facets.get(facet)?.index.countUnder(word) ?? 0);
    if (!signs) this.#general.push(position);
    for (const { facet, word } of signs ?? []) {
      if (!this.#facets.has(facet)) this.#facets.set(facet, { index: new WordIndex(), byAncestor: new WeakMap() });
      this.#facets.get(facet)!.index.add(word, position);
    }
  }

  /** In the order in which they were added. `member` is the name of the one in question, for rules on members. */
  candidatesFor(type: TypeInfo, view: View, member?: string): readonly Rule[] {
    if (this.#facets.size === 0) return this.#rules;
    const found = new Set(this.#general);
    for (const [facet, { index, byAncestor }] of this.#facets) {
      const shownBy = (subject: Meaning): string[] => wordsOf(subject, facet, view, this.names);
      for (const position of index.find(facet === 'signature' ? [member!] : shownBy(type))) found.add(position);
      if (!isInherited(facet) || found.size === this.#rules.length) continue;
      const foundBy = (ancestor: Meaning): number[] => byAncestor.get(ancestor) ?? byAncestor.set(ancestor, index.find(shownBy(ancestor))).get(ancestor)!;
      for (const ancestor of view.supertypes(type).where(index, (each) => foundBy(each).length > 0)) for (const position of foundBy(ancestor)) found.add(position);
    }
    return [...found].sort((a, b) => a - b).map((position) => this.#rules[position]!);
  }
}
