import { namesakes } from '../project/namesakes';
import { upwards } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { TypeInfo } from '../project/summary';
import { append } from '../syntax/lists';
import { mayHoldClass } from '../syntax/parse-file';

const censuses = new WeakMap<Snapshot, Census>();

const SPELLINGS = {
  class: /\bclass\s+(?!extends\b)([\p{ID_Continue}$]+)[^\S\r\n]*(?:[{<]|extends|implements|$)|\b(?:const|let|var) ([\p{ID_Continue}$]+) = class\b/gmu,
  parent: /\b(?:extends|implements|interface|trait)\s+([\p{ID_Continue}$]+)/gu,
  decorator: /(?:^[ \t]*|[;}] |export )@(?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)/gmu,
};

export type Spelling = keyof typeof SPELLINGS;

/** The words that look like names of one kind. They serve only as suggestions. */
export function spellingsIn(text: string, kind: Spelling): string[] {
  return Array.from(text.matchAll(SPELLINGS[kind]), ([, name, variable]) => (name ?? variable)!);
}

/** Searches the whole project, for the few questions that need it. It parses a file only when the search gets that far. */
export class Census {
  readonly #spellings = new Map<Spelling, string[]>();
  readonly #classesByFile = new Map<string, TypeInfo[]>();
  /** For each search that has run to its end, the files in which it found classes. */
  readonly #filesByWord = new Map<string, string[]>();
  #filesByName: Map<string, string[]> | undefined;
  #filesByPath: Map<string, string[]> | undefined;

  private constructor(private readonly snapshot: Snapshot) {}

  static of(snapshot: Snapshot): Census {
    let census = censuses.get(snapshot);
    if (!census) censuses.set(snapshot, (census = new Census(snapshot)));
    return census;
  }

  /** The project's classes, leaving out files that do not hold `word`. */
  *classes(word = 'class'): Generator<TypeInfo> {
    for (const file of this.#filesWithClasses(word)) yield* this.classesIn(file);
  }

  /** The classes written as `class Name`. They are found without a search through every file. */
  *classesDeclaredAs(name: string): Generator<TypeInfo> {
    for (const file of new Set(this.#likelyFiles().get(name))) yield* this.#namedIn(file, name);
  }

  *classesNamed(name: string): Generator<TypeInfo> {
    yield* this.classesDeclaredAs(name);
    const likely = new Set(this.#likelyFiles().get(name));
    for (const file of this.#filesWithClasses(name)) if (!likely.has(file)) yield* this.#namedIn(file, name);
  }

  /** The classes of a file or a folder. */
  *classesUnder(place: string): Generator<TypeInfo> {
    if (!this.#filesByPath) {
      this.#filesByPath = new Map();
      for (const file of this.snapshot.tree.files) for (const each of upwards(file)) append(this.#filesByPath, each, file);
    }
    for (const file of this.#filesByPath.get(place) ?? []) yield* this.classesIn(file);
  }

  spellings(kind: Spelling): string[] {
    const { search, disk } = this.snapshot;
    if (!this.#spellings.has(kind)) this.#spellings.set(kind, [...new Set([...search.filesWith('class')].flatMap((file) => spellingsIn(disk.read(file).text!, kind)))]);
    return this.#spellings.get(kind)!;
  }

  classesIn(file: string): TypeInfo[] {
    if (!this.#classesByFile.has(file)) {
      this.#classesByFile.set(file, mayHoldClass(this.snapshot.disk.read(file).text ?? '') ? this.snapshot.summaryOf(file).classes.filter(({ ambient }) => !ambient) : []);
    }
    return this.#classesByFile.get(file)!;
  }

  #namedIn(file: string, name: string): TypeInfo[] {
    return namesakes(this.snapshot.summaryOf(file), name).classes.filter(({ ambient }) => !ambient);
  }

  *#filesWithClasses(word: string): Generator<string> {
    const known = this.#filesByWord.get(word);
    if (known) return void (yield* known);
    const files: string[] = [];
    for (const file of this.snapshot.search.filesWith(word)) if (this.classesIn(file).length > 0 && files.push(file)) yield file;
    this.#filesByWord.set(word, files);
  }

  /** Where to look first, so that a thousand names do not each search a thousand files. */
  #likelyFiles(): Map<string, string[]> {
    if (!this.#filesByName) {
      this.#filesByName = new Map();
      for (const file of this.snapshot.search.filesWith('class')) {
        for (const [, name] of this.snapshot.disk.read(file).text!.matchAll(/\bclass\s+([\p{ID_Continue}$]+)/gu)) append(this.#filesByName, name!, file);
      }
    }
    return this.#filesByName;
  }
}
