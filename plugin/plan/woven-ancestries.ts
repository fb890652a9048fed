import { isType, type Meaning } from '../project/meaning';
import type { TypeInfo } from '../project/summary';
import { Ancestries, Ancestry, closure } from './ancestry';
import type { ClassRule } from './rulebook';
import type { Written } from './written';

/** The declarations that a class is known to match, and the superclasses and parents that it has with them. */
export interface Standing {
  matched: ClassRule[];
  direct: Meaning[];
}

/** The standing of a class that has these ancestors and matches these declarations already. It never loses a match. */
type Advance = (type: TypeInfo, supertypes: Ancestry, matched: ClassRule[]) => Standing;

function isClass({ kind }: Meaning): boolean {
  return kind === 'class';
}

/**
 * The ancestors of what a class implements, with those that declarations add to the classes among them. A circle through `implements`
 * is no mistake, so its types are advanced together until none changes. That ends in the same place from wherever it is entered.
 */
export class WovenAncestries {
  readonly #settled = new WeakMap<Meaning, Meaning[]>();
  readonly #ancestries = new Ancestries((each) => this.#settled.get(each) ?? this.written.direct(each));

  constructor(private readonly written: Written, private readonly advance: Advance) {}

  of(subject: Meaning): Ancestry {
    if (!this.#mayGain(subject)) return this.written.supertypes(subject);
    if (!this.#settled.has(subject)) this.#settle(subject);
    return this.#ancestries.of(subject);
  }

  /** Only classes are given parents, and an interface may extend one. */
  #mayGain(subject: Meaning): boolean {
    return isClass(subject) || (isType(subject) && this.written.supertypes(subject).some(isClass, isClass));
  }

  #isOpen(subject: Meaning): boolean {
    return !this.#settled.has(subject) && this.#mayGain(subject);
  }

  /** Each type waits for its parents. A chain of `implements` has no limit, so the stack is not the engine's. */
  #settle(start: Meaning): void {
    const standings = new Map<Meaning, Standing>();
    const stack = [start];
    for (let type = stack.at(-1); type; type = stack.at(-1)) {
      if (this.#settled.has(type)) {
        stack.pop();
        continue;
      }
      const { direct } = this.#standingOf(type, standings);
      const awaited = direct.find((parent) => this.#isOpen(parent));
      if (awaited && standings.has(awaited)) this.#settleCircle(type, standings);
      else if (awaited) stack.push(awaited);
      else if (!this.#gains(type, Ancestry.under(direct.map((parent) => [parent, this.of(parent)])), standings)) this.#settled.set(type, direct);
    }
  }

  #settleCircle(start: Meaning, standings: Map<Meaning, Standing>): void {
    const parentsOf = (type: Meaning): Meaning[] => this.#settled.get(type) ?? this.#standingOf(type, standings).direct;
    let open: Meaning[];
    let gainers: Meaning[];
    do {
      // A set and not a closure: the text being compiled and its copy on the disk give a class two meanings with one id.
      const reached = new Set([start]);
      for (const type of reached) for (const parent of parentsOf(type)) if (this.#isOpen(parent)) reached.add(parent);
      open = [...reached];
      gainers = open.toReversed().filter((type) => this.#gains(type, Ancestry.ofTangle(closure(parentsOf(type), parentsOf)), standings));
    } while (gainers.length > 0);
    for (const type of open) this.#settled.set(type, parentsOf(type));
  }

  #standingOf(type: Meaning, standings: Map<Meaning, Standing>): Standing {
    return standings.get(type) ?? standings.set(type, { matched: [], direct: this.written.direct(type) }).get(type)!;
  }

  /** Advances a type, and tells whether it matches more than before. */
  #gains(type: Meaning, supertypes: Ancestry, standings: Map<Meaning, Standing>): boolean {
    if (type.kind !== 'class') return false;
    const { matched } = this.#standingOf(type, standings);
    const standing = this.advance(type, supertypes, matched);
    standings.set(type, standing);
    return standing.matched.length > matched.length;
  }
}
