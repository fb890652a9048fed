import { finding, type Finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { Name, PrecedenceDeclaration } from '../syntax/declarations';
import type { Matcher } from './matcher';
import { meaningOf, placeIn, type Site } from './site';

/** Something that precedence orders, by the names it goes under: a block on an interface is both that interface's and its aspect's. */
export type Contender = readonly Meaning[];

interface Standing {
  /** Its position in each list, or -1. */
  ranks: number[];
  /** In each list, the position after which all entries come later than it, by that list or through others. */
  leads?: number[];
}

/** The order that the `declare precedence` lists give between them. */
export class Precedence {
  /** Whatever a list names outright. Order is handed on through them: A before B and B before C puts A before C. */
  readonly #named: Contender[];
  readonly #standings = new Map<string, Standing>();
  #namedRanks: number[][] | undefined;
  #circles: Finding[] | undefined;

  constructor(private readonly lists: readonly Site<PrecedenceDeclaration>[], private readonly matcher: Matcher, private readonly names: Names) {
    const named = lists.flatMap((list) => list.declaration.order.filter(({ parts }) => !parts.at(-1)!.includes('*')).map((name) => meaningOf(name, list, names)));
    this.#named = [...new Map(named.map((meaning) => [meaning.id, [meaning]])).values()];
  }

  get isEmpty(): boolean {
    return this.lists.length === 0;
  }

  precedes(first: Contender, second: Contender): boolean {
    if (this.isEmpty) return false;
    const standing = this.#standingOf(first);
    const leads = (standing.leads ??= this.#leadsOf(standing));
    return this.#standingOf(second).ranks.some((rank, list) => rank > leads[list]!);
  }

  /** One finding for the circles that the lists close, at the last list that has a part in one. */
  circles(): Finding[] {
    return (this.#circles ??= this.lists.flatMap((list) => {
      const { order } = list.declaration;
      const entries = order.filter(({ parts }) => !parts.at(-1)!.includes('*')).map((name) => ({ name, contender: [meaningOf(name, list, this.names)] }));
      const seen = new Set<string>();
      for (const [index, later] of entries.entries()) {
        const repeats = seen.has(later.contender[0]!.id);
        seen.add(later.contender[0]!.id);
        const earlier = entries[index - 1];
        if (!earlier || !(repeats || this.precedes(later.contender, earlier.contender))) continue;
        return [finding('precedenceCycle', placeIn(list, later.name), { first: later.contender[0]!.name, second: earlier.contender[0]!.name })];
      }
      return [];
    }).slice(-1));
  }

  #leadsOf({ ranks }: Standing): number[] {
    const named = (this.#namedRanks ??= this.#named.map((each) => this.#standingOf(each).ranks));
    const leads = ranks.map((rank) => (rank < 0 ? Infinity : rank));
    const open = new Set(ranks.flatMap((rank, list) => (rank < 0 ? [] : [list])));
    const reached = new Set<number[]>();
    for (const list of open) {
      open.delete(list);
      for (const later of named) {
        if (later[list]! <= leads[list]! || reached.has(later)) continue;
        reached.add(later);
        for (const [other, rank] of later.entries()) {
          if (rank < 0 || rank >= leads[other]!) continue;
          leads[other] = rank;
          open.add(other);
        }
      }
    }
    return leads;
  }

  /** Another list may name without an import what this one imports. */
  #names(name: Name, meaning: Meaning, list: Site): boolean {
    return this.matcher.name(name, meaning, list) || (meaning.kind === 'global' && meaningOf(name, list, this.names).name === meaning.name);
  }

  /** A lone `*` stands for all that the list does not name otherwise. */
  #standingOf(contender: Contender): Standing {
    const key = contender.length === 1 ? contender[0]!.id : contender.map(({ id }) => id).join('\0');
    let standing = this.#standings.get(key);
    if (!standing) {
      const ranks = this.lists.map((list) => {
        const { order } = list.declaration;
        const rank = order.findIndex((name) => name.parts.join() !== '*' && contender.some((meaning) => this.#names(name, meaning, list)));
        return rank >= 0 ? rank : order.findIndex(({ parts }) => parts.join() === '*');
      });
      this.#standings.set(key, (standing = { ranks }));
    }
    return standing;
  }
}
