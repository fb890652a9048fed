import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { TypeInfo } from '../project/summary';
import { longestRun } from '../syntax/wildcard';
import type { View } from './matcher';
import { cheapest, isInherited, wordsOf, type Facet, type Need } from './signs';

/** Numbers filed under words. One filed under a wildcard is found by every word that holds the wildcard's longest run of letters. */
class WordIndex {
  readonly #whole = new Map<string, number[]>();
  readonly #parts = new Map<string, number[]>();
  readonly #lengths = new Set<number>();
  /** What the words of an ancestor have found, as all its subtypes ask again. */
  readonly byAncestor = new WeakMap<Meaning, number[]>();

  countUnder(pattern: string): number {
    return (pattern.includes('*') ? this.#parts.get(longestRun(pattern)) : this.#whole.get(pattern))?.length ?? 0;
  }

  add(pattern: string, item: number): void {
    const key = longestRun(pattern);
    const lists = key === pattern ? this.#whole : this.#parts;
    if (key !== pattern) this.#lengths.add(key.length);
    if (!lists.get(key)?.push(item)) lists.set(key, [item]);
  }

  find(words: readonly string[], found: number[] = []): number[] {
    for (const word of words) {
      for (const item of this.#whole.get(word) ?? []) found.push(item);
      for (const length of this.#lengths) {
        for (let end = length; end <= word.length; end++) for (const item of this.#parts.get(word.slice(end - length, end)) ?? []) found.push(item);
      }
    }
    return found;
  }
}

/** Finds the rules that could match a class by the signs that it shows, so that no class has to try them all. */
export class RuleIndex<Rule> {
  readonly #rules: Rule[] = [];
  readonly #general: number[] = [];
  readonly #facets = new Map<Facet, WordIndex>();

  constructor(private readonly names: Names) {}

  /** A rule that needs several signs is filed under the one that the fewest others are. All are added before any is sought. */
  add(rule: Rule, need: Need): void {
    const position = this.#rules.push(rule) - 1;
    const signs = cheapest(need, ({ facet, word }) => this.#facets.get(facet)?.countUnder(word) ?? 0);
    if (!signs) this.#general.push(position);
    for (const { facet, word } of signs ?? []) {
      if (!this.#facets.has(facet)) this.#facets.set(facet, new WordIndex());
      this.#facets.get(facet)!.add(word, position);
    }
  }

  /** In the order in which they were added. `member` is the name of the one in question, for rules on members. */
  candidatesFor(type: TypeInfo, view: View, member?: string): readonly Rule[] {
    if (this.#facets.size === 0) return this.#rules;
    const found = [...this.#general];
    for (const [facet, index] of this.#facets) {
      const shownBy = (subject: Meaning): string[] => wordsOf(subject, facet, view, this.names);
      index.find(facet === 'signature' ? [member!] : shownBy(type), found);
      if (!isInherited(facet)) continue;
      const foundBy = (ancestor: Meaning): number[] => index.byAncestor.get(ancestor) ?? index.byAncestor.set(ancestor, index.find(shownBy(ancestor))).get(ancestor)!;
      for (const ancestor of view.supertypes(type).where(index, (each) => foundBy(each).length > 0)) found.push(...foundBy(ancestor));
    }
    return (found.length > 1 ? [...new Set(found)].sort((a, b) => a - b) : found).map((position) => this.#rules[position]!);
  }
}
