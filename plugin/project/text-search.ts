import { append } from '../syntax/lists';
import { wordsOf } from '../syntax/words';
import type { Snapshot } from './snapshot';

const ONE_WORD = /^[\p{ID_Continue}$]+$/u;

/** Listing every word of a project takes about as long as this many searches through its text. */
const SEARCHES_BEFORE_INDEX = 50;

/** Every word of the project, each followed by a space, with the numbers of the files that hold it. */
interface Vocabulary {
  text: string;
  /** By the offset of the space after the word. */
  files: Map<number, number[]>;
}

/** Finds the files that hold a text. A project that is searched often gets an index, so that no search reads it all again. */
export class TextSearch {
  #filesSearched = 0;
  #vocabulary: Vocabulary | undefined;

  constructor(private readonly snapshot: Snapshot) {}

  /** By path. Files are read only as far as the caller goes. */
  *filesWith(text: string): Generator<string> {
    const { tree: { files }, disk } = this.snapshot;
    if (this.#filesSearched > SEARCHES_BEFORE_INDEX * files.length && ONE_WORD.test(text)) {
      for (const index of this.#lookUp(text)) yield files[index]!;
      return;
    }
    for (const file of files) {
      this.#filesSearched++;
      if (disk.read(file).text?.includes(text)) yield file;
    }
  }

  #lookUp(part: string): number[] {
    const { text, files } = (this.#vocabulary ??= this.#listWords());
    const found = new Set<number>();
    for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at)) {
      at = text.indexOf(' ', at);
      for (const index of files.get(at)!) found.add(index);
    }
    return [...found].sort((a, b) => a - b);
  }

  #listWords(): Vocabulary {
    const { tree, disk } = this.snapshot;
    const byWord = new Map<string, number[]>();
    tree.files.forEach((file, index) => {
      for (const word of new Set(wordsOf(disk.read(file).text ?? ''))) append(byWord, word, index);
    });
    let end = -1;
    return { text: `${[...byWord.keys()].join(' ')} `, files: new Map(Array.from(byWord, ([word, files]) => [(end += word.length + 1), files])) };
  }
}
