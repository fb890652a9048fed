import fs from 'node:fs';
import { basename } from 'node:path';

export interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'link';
}

/** A file's text, or why there is none. */
export type Reading = { text: string; error?: undefined } | { text?: undefined; error: string };

/** A folder's entries. `error` says why one that exists has none to show. */
interface Listing {
  entries: Entry[];
  error?: string;
}

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist, or is a link to nothing',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'it is a loop of symbolic links',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'its path is too long',
};

/** Node puts this character for bytes of a name that it cannot decode, and then finds nothing under that name. */
const UNDECODED = '\uFFFD';

export function reasonFor(path: string, { code = '', message }: NodeJS.ErrnoException): string {
  return code === 'ENOENT' && path.includes(UNDECODED) ? 'its name is not UTF-8' : (REASONS[code] ?? message);
}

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
    return { error: reasonFor(file, error as NodeJS.ErrnoException) };
  }
}

function readFolder(folder: string): Listing {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true })
      .map((entry): Entry => ({ name: entry.name, kind: entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'file' }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return { entries };
  } catch (thrown) {
    const error = thrown as NodeJS.ErrnoException;
    const isAbsent = ['ENOENT', 'ENOTDIR', 'ELOOP'].includes(error.code ?? '') && !folder.includes(UNDECODED);
    return { entries: [], error: isAbsent ? undefined : reasonFor(folder, error) };
  }
}

function isSameListing({ entries: a, error }: Listing, { entries: b, error: other }: Listing): boolean {
  return error === other && a.length === b.length && a.every(({ name, kind }, index) => name === b[index]!.name && kind === b[index]!.kind);
}

export function realPath(path: string): string | undefined {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Why it cannot be told what is at the path, as with a loop of links. Nothing if something is there, or nothing is. */
export function obstacleAt(path: string): string | undefined {
  try {
    fs.statSync(path, { throwIfNoEntry: false });
    return undefined;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    return ['EACCES', 'EPERM', 'ELOOP'].includes(code) ? REASONS[code] : undefined;
  }
}

/** Whether the way to the path leads through a folder that may not be entered. */
export function isBarred(path: string): boolean {
  return obstacleAt(path) === REASONS.EACCES;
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
  /** The names that have come into a folder, left one, or changed their kind or whether they can be listed. */
  entries: string[];
}

/** Reads each file and folder once, and can tell which of them have changed since. */
export class Disk {
  readonly #files = new Map<string, Memory<Reading>>();
  readonly #folders = new Map<string, Memory<Listing>>();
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

  /** Whether a file is there, be it readable or not. */
  exists(file: string): boolean {
    return this.read(file).error !== REASONS.ENOENT;
  }

  list(folder: string): Entry[] {
    return recall(this.#folders, folder, readFolder).entries;
  }

  /** Why the folder cannot be listed. Nothing if it can, or is not there. */
  obstacleIn(folder: string): string | undefined {
    return recall(this.#folders, folder, readFolder).error;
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
    const folders = update(this.#folders, readFolder, isSameListing);
    const entries = folders.flatMap(([folder, before]) => [...differing(before.entries, this.list(folder)), ...(before.error === this.obstacleIn(folder) ? [] : [basename(folder)])]);
    return { files: files.map(([file, before]) => ({ file, before: before.text, after: this.read(file).text })), entries };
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
