import { finding, type Finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { Name, PrecedenceDeclaration } from '../syntax/declarations';
import { append } from '../syntax/lists';
import type { Matcher } from './matcher';
import { meaningOf, placeIn, type Site } from './site';

/** Something that precedence orders, by the names it goes under: a block on an interface is both that interface's and its aspect's. */
export type Contender = readonly Meaning[];

type List = Site<PrecedenceDeclaration>;

interface Entry {
  list: List;
  name: Name;
  rank: number;
}

interface Standing {
  /** Its position in each list that it is in. */
  ranks: Map<List, number>;
  /** In each list, the position after which all entries come later than it, by that list or through others. */
  leads?: Map<List, number>;
}

function isWildcard({ parts }: Name): boolean {
  return parts.at(-1)!.includes('*');
}

/** The order that the `declare precedence` lists give between them. */
export class Precedence {
  /** The entries that name something outright, under each name and id by which they could be met. */
  readonly #entries = new Map<string, Entry[]>();
  readonly #wildcards: Entry[] = [];
  readonly #named = new Map<string, Meaning>();
  readonly #standings = new Map<string, Standing>();
  #bridges: Map<List, Standing[]> | undefined;
  #circles: Finding[] | undefined;

  constructor(private readonly lists: readonly List[], private readonly matcher: Matcher, private readonly names: Names) {
    for (const entry of lists.flatMap((list) => list.declaration.order.map((name, rank) => ({ list, name, rank })))) {
      const meaning = isWildcard(entry.name) ? undefined : meaningOf(entry.name, entry.list, names);
      if (!meaning) this.#wildcards.push(entry);
      else for (const key of new Set([meaning.id, meaning.name, entry.name.parts.at(-1)!])) append(this.#entries, key, entry);
      if (meaning) this.#named.set(meaning.id, meaning);
    }
  }

  get isEmpty(): boolean {
    return this.lists.length === 0;
  }

  precedes(first: Contender, second: Contender): boolean {
    if (this.isEmpty) return false;
    const standing = this.#standingOf(first);
    const leads = (standing.leads ??= this.#leadsOf(standing));
    for (const [list, rank] of this.#standingOf(second).ranks) if (rank > (leads.get(list) ?? Infinity)) return true;
    return false;
  }

  /** One finding for the circles that the lists close, at the last list that has a part in one. */
  circles(): Finding[] {
    return (this.#circles ??= this.lists.flatMap((list) => {
      const { order } = list.declaration;
      const entries = order.filter((name) => !isWildcard(name)).map((name) => ({ name, contender: [meaningOf(name, list, this.names)] }));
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

  /** For each list, what it names that another list has too. Order is handed on through those: A before B and B before C puts A before C. */
  #bridgesIn(list: List): Standing[] {
    if (!this.#bridges) {
      this.#bridges = new Map();
      for (const standing of Array.from(this.#named.values(), (meaning) => this.#standingOf([meaning]))) {
        if (standing.ranks.size > 1) for (const each of standing.ranks.keys()) append(this.#bridges, each, standing);
      }
    }
    return this.#bridges.get(list) ?? [];
  }

  #leadsOf({ ranks }: Standing): Map<List, number> {
    const leads = new Map(ranks);
    const open = [...ranks.keys()];
    for (let list = open.pop(); list; list = open.pop()) {
      const lead = leads.get(list)!;
      for (const later of this.#bridgesIn(list)) {
        if (later.ranks.get(list)! <= lead) continue;
        for (const [other, rank] of later.ranks) {
          if (rank >= (leads.get(other) ?? Infinity)) continue;
          leads.set(other, rank);
          open.push(other);
        }
      }
    }
    return leads;
  }

  /** Another list may name without an import what this one imports. */
  #names({ name, list }: Entry, meaning: Meaning): boolean {
    return this.matcher.name(name, meaning, list) || (meaning.kind === 'global' && meaningOf(name, list, this.names).name === meaning.name);
  }

  /** A lone `*` stands for all that the list does not name otherwise. */
  #standingOf(contender: Contender): Standing {
    const key = contender.length === 1 ? contender[0]!.id : contender.map(({ id }) => id).join('\0');
    let standing = this.#standings.get(key);
    if (!standing) {
      const isRest = ({ name }: Entry): boolean => name.parts.join() === '*';
      const candidates = [...contender.flatMap(({ id, name }) => [id, name]).flatMap((word) => this.#entries.get(word) ?? []), ...this.#wildcards];
      const naming = candidates.filter((entry) => !isRest(entry) && contender.some((meaning) => this.#names(entry, meaning))).sort((a, b) => a.rank - b.rank);
      // Of two entries for one list, the map keeps the later.
      const ranks = new Map([...naming, ...this.#wildcards.filter(isRest)].reverse().map(({ list, rank }) => [list, rank]));
      this.#standings.set(key, (standing = { ranks }));
    }
    return standing;
  }
}
