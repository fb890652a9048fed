import type { SourceText } from '../diagnostics/source-text';
import type { Planner } from '../plan/planner';
import type { Rulebook } from '../plan/rulebook';
import { WordIndex } from '../plan/word-index';
import { guardOf, mayMatchIn, type Guard } from './guard';

/** A rulebook is one snapshot's, so its guards' names keep their meaning. */
const books = new WeakMap<Rulebook, GuardBook>();

/** The guards of one rulebook, arranged so that one pass over a text finds those that are worth a look. */
export class GuardBook {
  readonly faulty: Guard[];
  readonly #guards: Guard[];
  /** The positions of those that need no word. */
  readonly #general: number[] = [];
  readonly #index = new WordIndex();
  /** Longest first, as the index finds the others inside it. */
  readonly #anyWord: RegExp | undefined;

  private constructor(rulebook: Rulebook, private readonly planner: Planner) {
    this.#guards = rulebook.guards.map((site) => guardOf(site, planner));
    this.faulty = this.#guards.filter(({ condition }) => !condition);
    const words = new Set<string>();
    this.#guards.forEach(({ demands }, position) => {
      if (demands.some(({ word }) => word === undefined)) return void this.#general.push(position);
      for (const { word } of demands) {
        this.#index.add(`*${word!}*`, position);
        words.add(word!);
      }
    });
    const alternatives = [...words].sort((a, b) => b.length - a.length).map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
    this.#anyWord = words.size > 0 ? new RegExp(alternatives.join('|'), 'g') : undefined;
  }

  static of(rulebook: Rulebook, planner: Planner): GuardBook {
    let book = books.get(rulebook);
    if (!book) books.set(rulebook, (book = new GuardBook(rulebook, planner)));
    return book;
  }

  /** Those that could match code which is written in `source`, by path and position. */
  activeIn(source: SourceText): Guard[] {
    const held = new Set<string>();
    for (let found = this.#anyWord?.exec(source.text); found; found = this.#anyWord!.exec(source.text)) {
      held.add(found[0]);
      // One word may start inside another.
      this.#anyWord!.lastIndex = found.index + 1;
    }
    const positions = [...new Set([...this.#general, ...this.#index.find(held)])].sort((a, b) => a - b);
    return positions.map((position) => this.#guards[position]!).filter((guard) => mayMatchIn(source, guard, this.planner));
  }
}

/** Whether a guard of the project could have anything to say about the file's own code. */
export function mayBeGuarded(source: SourceText, planner: Planner): boolean {
  const { project } = planner.reach;
  const book = project.guards.length > 0 ? GuardBook.of(project, planner) : undefined;
  return book !== undefined && book.faulty.length + book.activeIn(source).length > 0;
}
