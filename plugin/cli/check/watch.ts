import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../../project/disk';
import { isInstalled } from '../../project/paths';
import { SOURCE_FILE } from '../../syntax/file-kinds';

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MILLISECONDS = 80;

/** Waits for changes in folders. Each is watched by itself, as a recursive watcher would also take in `node_modules`. */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  #hasChanged = false;
  #wake: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** `isOwn` says which files this process writes, such as a report that is redirected into the project. */
  constructor(private readonly isOwn: (file: string) => boolean) {}

  /** Whether any folder is new. What changed in that one before now has gone unseen. */
  add(folders: Iterable<string>): boolean {
    const before = this.#watchers.size;
    for (const folder of folders) {
      if (this.#watchers.has(folder) || isInstalled(folder + path.sep) || !isFolder(folder)) continue;
      try {
        this.#watchers.set(folder, fs.watch(folder, (_, name) => this.#notice(folder, name)).on('error', () => this.#drop(folder)));
      } catch (error) {
        if (!['ENOENT', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      }
    }
    return this.#watchers.size > before;
  }

  /** Settles at once if something has changed since it last did. */
  async nextChange(): Promise<void> {
    if (!this.#hasChanged) await new Promise<void>((resolve) => (this.#wake = resolve));
    this.#hasChanged = false;
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.#drop(folder);
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #notice(folder: string, name: string | null): void {
    const entry = path.join(folder, name ?? '');
    const wasFolder = name !== null && this.#watchers.has(entry);
    // A folder that is made again under its name needs a new watcher.
    if (wasFolder) for (const each of this.#watchers.keys()) if (each === entry || each.startsWith(entry + path.sep)) this.#drop(each);
    const matters = name === null || wasFolder || /^\.(?:gitignore|babelrc)/.test(name)
      || (!name.startsWith('.') && (SOURCE_FILE.test(name) || name.endsWith('.json') || isFolder(entry)));
    if (!matters || this.isOwn(entry)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#hasChanged = true;
      this.#wake?.();
    }, QUIET_MILLISECONDS);
  }
}
