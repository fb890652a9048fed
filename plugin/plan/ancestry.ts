import { limits } from '../diagnostics/limits';
import type { Meaning } from '../project/meaning';

/** How far a line has been put to one test, and the positions that passed. */
interface Sieve {
  tested: number;
  passed: number[];
}

/** A list of types, each after its own ancestors, which only ever grows at its end. */
class Line {
  readonly positions = new Map<string, number>();
  sieves: WeakMap<object, Sieve> | undefined;

  constructor(readonly types: Meaning[]) {
    types.forEach(({ id }, position) => this.positions.set(id, position));
  }
}

/** `start` and all that `next` leads to from there, each once. */
export function closure(start: readonly Meaning[], next: (meaning: Meaning) => readonly Meaning[]): Meaning[] {
  const found = new Map(start.map((meaning) => [meaning.id, meaning]));
  for (const meaning of found.values()) for (const each of next(meaning)) if (!found.has(each.id)) found.set(each.id, each);
  return [...found.values()];
}

/**
 * The ancestors of a type. It is the first part of a line that the type shares with its relatives, so neither making
 * it nor asking it a question costs more at the end of a long chain than at its start.
 */
export class Ancestry implements Iterable<Meaning> {
  static readonly NONE = new Ancestry(new Line([]), 0, 0);

  /** `height` is the longest way up, in steps. It is infinite where there is a circle. */
  private constructor(private readonly line: Line, readonly size: number, readonly height: number) {}

  /** That of a type with these parents, each given with its own. */
  static under(parents: readonly (readonly [Meaning, Ancestry])[]): Ancestry {
    if (parents.length === 0) return Ancestry.NONE;
    const longest = parents.reduce((a, b) => (b[1].size >= a[1].size ? b : a))[1];
    let { line, size } = longest;
    let height = 0;
    const add = (type: Meaning): void => {
      if ((line.positions.get(type.id) ?? size) < size) return;
      // A relative has gone on in another way.
      if (size === 0 || (size < line.types.length && line.types[size] !== type)) line = new Line(line.types.slice(0, size));
      line.types[size] = type;
      line.positions.set(type.id, size++);
    };
    for (const [parent, above] of parents.toReversed()) {
      if (above.line !== longest.line) for (let position = 0; position < above.size; position++) add(above.line.types[position]!);
      add(parent);
      height = Math.max(height, above.height + 1);
    }
    return new Ancestry(line, size, height);
  }

  /** For types that have no order, as they go in a circle or on past the limit. */
  static ofTangle(types: readonly Meaning[]): Ancestry {
    return new Ancestry(new Line(types.toReversed()), types.length, Infinity);
  }

  /** Each comes before its own ancestors. */
  *[Symbol.iterator](): Generator<Meaning> {
    for (let position = this.size - 1; position >= 0; position--) yield this.line.types[position]!;
  }

  has({ id }: Meaning): boolean {
    return (this.line.positions.get(id) ?? this.size) < this.size;
  }

  /** Those that pass the test. Answers are kept under `question`, which must always come with the same test. */
  where(question: object, test: (ancestor: Meaning) => boolean): Meaning[] {
    return this.#sift(question, test, Infinity).reverse();
  }

  some(question: object, test: (ancestor: Meaning) => boolean): boolean {
    return this.#sift(question, test, 1).length > 0;
  }

  #sift(question: object, test: (ancestor: Meaning) => boolean, most: number): Meaning[] {
    const { line, size } = this;
    if (size === 0) return [];
    let sieve = (line.sieves ??= new WeakMap()).get(question);
    if (!sieve) line.sieves.set(question, (sieve = { tested: 0, passed: [] }));
    for (; sieve.tested < size && sieve.passed.length < most; sieve.tested++) if (test(line.types[sieve.tested]!)) sieve.passed.push(sieve.tested);
    const found: Meaning[] = [];
    for (const position of sieve.passed) if (position >= size || found.push(line.types[position]!) === most) break;
    return found;
  }
}

/** The ancestry of each type along one kind of link, worked out once. */
export class Ancestries {
  readonly #known = new WeakMap<Meaning, Ancestry>();
  readonly #open = new Set<string>();

  constructor(private readonly parentsOf: (subject: Meaning) => readonly Meaning[]) {}

  of(subject: Meaning): Ancestry {
    let ancestry = this.#known.get(subject);
    if (ancestry) return ancestry;
    const parents = this.parentsOf(subject);
    if (parents.length === 0) return Ancestry.NONE;
    const tangle = (): Ancestry => Ancestry.ofTangle(closure(parents, this.parentsOf));
    if (this.#open.has(subject.id) || this.#open.size > limits.inheritanceDepth) return tangle();
    this.#open.add(subject.id);
    try {
      ancestry = Ancestry.under(parents.map((parent) => [parent, this.of(parent)]));
    } finally {
      this.#open.delete(subject.id);
    }
    // The order in a circle must not depend on where the circle was entered.
    this.#known.set(subject, (ancestry = ancestry.has(subject) ? tangle() : ancestry));
    return ancestry;
  }
}
