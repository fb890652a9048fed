import { append } from '../syntax/lists';
import { longestRun } from '../syntax/wildcard';

/** Numbers filed under words. One filed under a wildcard is found by every word that holds the wildcard's longest run of letters. */
export class WordIndex {
  readonly #whole = new Map<string, number[]>();
  readonly #parts = new Map<string, number[]>();
  readonly #lengths = new Set<number>();

  countUnder(pattern: string): number {
    return (pattern.includes('*') ? this.#parts.get(longestRun(pattern)) : this.#whole.get(pattern))?.length ?? 0;
  }

  add(pattern: string, item: number): void {
    const key = longestRun(pattern);
    const lists = key === pattern ? this.#whole : this.#parts;
    if (key !== pattern) this.#lengths.add(key.length);
    append(lists, key, item);
  }

  find(words: Iterable<string>): number[] {
    const found: number[] = [];
    for (const word of words) {
      for (const item of this.#whole.get(word) ?? []) found.push(item);
      for (const length of this.#lengths) {
        for (let end = length; end <= word.length; end++) for (const item of this.#parts.get(word.slice(end - length, end)) ?? []) found.push(item);
      }
    }
    return found;
  }
}
