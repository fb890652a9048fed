import type { Names } from '../project/names';
import type { TypeInfo } from '../project/summary';
import type { Census } from './census';
import type { View } from './matcher';
import { isInherited, wordsOf, type Facet, type Sign } from './signs';

/** The classes of the files read so far, by the words of one facet. */
interface Shelf {
  filesRead: number;
  classes: Map<string, TypeInfo[]>;
}

/** Finds the classes that show a sign. The project is read once for all searches, and only as far as they go. */
export class ClassIndex {
  readonly #shelves = new Map<Facet, Shelf>();

  constructor(private readonly census: Census, private readonly view: View, private readonly names: Names) {}

  /** The sign has no wildcard. A class may come more than once, and others may come as well. */
  *showing({ facet, word }: Sign): Generator<TypeInfo> {
    const { files } = this.names.snapshot.tree;
    const shelf = this.#shelves.get(facet) ?? { filesRead: 0, classes: new Map() };
    this.#shelves.set(facet, shelf);
    // Most searches want only one class, and find it in a file that spells the word.
    if (shelf.filesRead < files.length) yield* this.census.classes(word);
    const found = listUnder(word, shelf);
    for (let next = 0; ; next++) {
      for (; next === found.length && shelf.filesRead < files.length; shelf.filesRead++) this.#read(files[shelf.filesRead]!, facet, shelf);
      if (next === found.length) return;
      yield found[next]!;
    }
  }

  #read(file: string, facet: Facet, shelf: Shelf): void {
    for (const type of this.census.classesIn(file)) {
      for (const subject of isInherited(facet) ? [type, ...this.view.supertypes(type)] : [type]) {
        for (const word of wordsOf(subject, facet, this.view, this.names)) listUnder(word, shelf).push(type);
      }
    }
  }
}

function listUnder(word: string, { classes }: Shelf): TypeInfo[] {
  return classes.get(word) ?? classes.set(word, []).get(word)!;
}
