import fs from 'node:fs';

export interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'link';
}

/** A file's text, or why there is none. */
export type Reading = { text: string; error?: undefined } | { text?: undefined; error: string };

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist, or is a link to nothing',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'it is a loop of symbolic links',
  EISDIR: 'it is a folder',
};

/** File times are coarse. A change this soon after the last may leave them as they were, so they prove nothing. */
const SETTLING_MILLISECONDS = 30;

interface Memory<Value> {
  /** Absent if the file was too young to be known by its times. */
  stamp: string | undefined;
  value: Value;
}

function stampOf(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return 'absent';
    return Math.abs(Date.now() - stats.ctimeMs) < SETTLING_MILLISECONDS ? undefined : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}

function readFile(file: string): Reading {
  try {
    // A named pipe would block the build for ever.
    return fs.statSync(file).isFIFO() ? { error: 'it is not a regular file' } : { text: fs.readFileSync(file, 'utf8') };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return { error: REASONS[code] ?? message };
  }
}

function readFolder(folder: string): Entry[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true })
      .map((entry): Entry => ({ name: entry.name, kind: entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'file' }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

export function realPath(path: string): string | undefined {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A text is absent while the file cannot be read. */
export interface FileChange {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

export interface Changes {
  files: FileChange[];
  /** The names that have come into a folder, left one, or changed their kind. */
  entries: string[];
}

/** Reads each file and folder once, and can tell which of them have changed since. */
export class Disk {
  readonly #files = new Map<string, Memory<Reading>>();
  readonly #folders = new Map<string, Memory<Entry[]>>();
  #buffers: ReadonlyMap<string, string> = new Map();
  readonly #readFile = (file: string): Reading => (this.#buffers.has(file) ? { text: this.#buffers.get(file)! } : readFile(file));
  readonly #stampFile = (file: string): string | undefined => (this.#buffers.has(file) ? undefined : stampOf(file));

  /** An editor's texts, by real path, which stand in for the files' own from the next `sync` on. */
  overlay(buffers: ReadonlyMap<string, string>): void {
    this.#buffers = buffers;
  }

  read(file: string): Reading {
    return recall(this.#files, file, this.#readFile, this.#stampFile);
  }

  list(folder: string): Entry[] {
    return recall(this.#folders, folder, readFolder);
  }

  has(folder: string, name: string): boolean {
    return this.list(folder).some((entry) => entry.name === name);
  }

  /** How many files and folders have been read. */
  get size(): number {
    return this.#files.size + this.#folders.size;
  }

  get filesRead(): Iterable<string> {
    return this.#files.keys();
  }

  get foldersRead(): Iterable<string> {
    return this.#folders.keys();
  }

  /** Brings what is remembered up to date. */
  sync(): Changes {
    const files = update(this.#files, this.#readFile, (a, b) => a.text === b.text && a.error === b.error, this.#stampFile);
    const folders = update(this.#folders, readFolder, (a, b) => a.length === b.length && a.every(({ name, kind }, index) => name === b[index]!.name && kind === b[index]!.kind));
    return { files: files.map(([file, before]) => ({ file, before: before.text, after: this.read(file).text })), entries: folders.flatMap(([folder, before]) => differing(before, this.list(folder))) };
  }
}

function differing(before: Entry[], after: Entry[]): string[] {
  const [old, now] = [before, after].map((entries) => new Set(entries.map(({ name, kind }) => `${kind}/${name}`))) as [Set<string>, Set<string>];
  return [...old, ...now].filter((key) => old.has(key) !== now.has(key)).map((key) => key.slice(key.indexOf('/') + 1));
}

function recall<Value>(memories: Map<string, Memory<Value>>, path: string, read: (path: string) => Value, takeStamp = stampOf): Value {
  let memory = memories.get(path);
  // The stamp is taken first: a change between the two calls is then seen by the next sync.
  if (!memory) memories.set(path, (memory = { stamp: takeStamp(path), value: read(path) }));
  return memory.value;
}

/** Gives each path that has changed, with what it held before. */
function update<Value>(memories: Map<string, Memory<Value>>, read: (path: string) => Value, same: (a: Value, b: Value) => boolean, takeStamp = stampOf): [string, Value][] {
  const changed: [string, Value][] = [];
  for (const [path, memory] of memories) {
    const stamp = takeStamp(path);
    if (stamp !== undefined && stamp === memory.stamp) continue;
    const value = read(path);
    memory.stamp = stamp;
    if (same(memory.value, value)) continue;
    changed.push([path, memory.value]);
    memory.value = value;
  }
  return changed;
}
