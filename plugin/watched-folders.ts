import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from './project/disk';
import { isInside } from './project/paths';

/** A folder that has just gone, or may not be read, holds nothing that the project can see. */
const NOTHING_TO_WATCH = new Set(['ENOENT', 'EACCES', 'EPERM']);

/** Something has happened to an entry of a watched folder. */
export interface FolderEvent {
  folder: string;
  /** Absent where the system does not tell it. */
  name: string | undefined;
  /** Whether the entry was itself a watched folder. It no longer is, nor is any below it. */
  wasWatched: boolean;
}

/** Watches each folder by itself, as a recursive watcher would also take in `node_modules`. */
export class WatchedFolders {
  readonly #watchers = new Map<string, fs.FSWatcher>();

  /** With `persistent`, the watchers keep the process alive. */
  constructor(private readonly options: { persistent: boolean }, private readonly listener: (event: FolderEvent) => void) {}

  /** Gives those that are newly watched. What changed in them before now has gone unseen. */
  add(folders: Iterable<string>): string[] {
    return [...folders].filter((folder) => !this.#watchers.has(folder) && isFolder(folder) && this.#watch(folder));
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.#drop(folder);
  }

  #watch(folder: string): boolean {
    try {
      const watcher = fs.watch(folder, this.options, (_, name) => this.#notice(folder, name || undefined));
      this.#watchers.set(folder, watcher.on('error', () => this.#drop(folder)));
      return true;
    } catch (error) {
      if (NOTHING_TO_WATCH.has((error as NodeJS.ErrnoException).code ?? '')) return false;
      throw error;
    }
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #notice(folder: string, name: string | undefined): void {
    const entry = path.join(folder, name ?? '');
    const wasWatched = name !== undefined && this.#watchers.has(entry);
    // A folder that is made again under its name needs a new watcher, which the next `add` gives it.
    if (wasWatched) for (const each of this.#watchers.keys()) if (each === entry || isInside(entry, each)) this.#drop(each);
    this.listener({ folder, name, wasWatched });
  }
}
