import { finding, type Finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { Name, PrecedenceDeclaration } from '../syntax/declarations';
import type { Matcher } from './matcher';
import { meaningOf, placeIn, type Site } from './site';

/** Something that precedence orders, by the names it goes under: a block on an interface is both that interface's and its aspect's. */
export type Contender = readonly Meaning[];

/** The order that the `declare precedence` lists give between them. */
export class Precedence {
  /** Whatever a list names outright. Order is handed on through them: A before B and B before C puts A before C. */
  readonly #named: Contender[];
  readonly #ranks = new WeakMap<Contender, number[]>();
  #circles: Finding[] | undefined;

  constructor(private readonly lists: readonly Site<PrecedenceDeclaration>[], private readonly matcher: Matcher, private readonly names: Names) {
    const named = lists.flatMap((list) => list.declaration.order.filter(({ parts }) => !parts.at(-1)!.includes('*')).map((name) => meaningOf(name, list, names)));
    this.#named = [...new Map(named.map((meaning) => [meaning.id, [meaning]])).values()];
  }

  precedes(first: Contender, second: Contender): boolean {
    if (this.lists.length === 0) return false;
    const reached = new Set([first]);
    for (const each of reached) {
      if (this.#isListedBefore(each, second)) return true;
      for (const next of this.#named) if (!reached.has(next) && this.#isListedBefore(each, next)) reached.add(next);
    }
    return false;
  }

  /** One finding for the circles that the lists close, at the last list that has a part in one. */
  circles(): Finding[] {
    return (this.#circles ??= this.lists.flatMap((list) => {
      const { order } = list.declaration;
      const entries = order.filter(({ parts }) => !parts.at(-1)!.includes('*')).map((name) => ({ name, contender: [meaningOf(name, list, this.names)] }));
      for (const [index, later] of entries.entries()) {
        const repeats = entries.slice(0, index).some(({ contender }) => contender[0]!.id === later.contender[0]!.id);
        const earlier = entries[index - 1];
        if (!earlier || !(repeats || this.precedes(later.contender, earlier.contender))) continue;
        return [finding('precedenceCycle', placeIn(list, later.name), { first: later.contender[0]!.name, second: earlier.contender[0]!.name })];
      }
      return [];
    }).slice(-1));
  }

  #isListedBefore(first: Contender, second: Contender): boolean {
    const later = this.#ranksOf(second);
    return this.#ranksOf(first).some((rank, list) => rank >= 0 && rank < later[list]!);
  }

  /** Another list may name without an import what this one imports. */
  #names(name: Name, meaning: Meaning, list: Site): boolean {
    return this.matcher.name(name, meaning, list) || (meaning.kind === 'global' && meaningOf(name, list, this.names).name === meaning.name);
  }

  /** Its position in each list, or -1. A lone `*` stands for all that the list does not name otherwise. */
  #ranksOf(contender: Contender): number[] {
    let ranks = this.#ranks.get(contender);
    if (!ranks) {
      ranks = this.lists.map((list) => {
        const { order } = list.declaration;
        const rank = order.findIndex((name) => name.parts.join() !== '*' && contender.some((meaning) => this.#names(name, meaning, list)));
        return rank >= 0 ? rank : order.findIndex(({ parts }) => parts.join() === '*');
      });
      this.#ranks.set(contender, ranks);
    }
    return ranks;
  }
}
