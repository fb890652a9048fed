import path from 'node:path';
import { isFolder } from '../../project/disk';
import { isInstalled } from '../../project/paths';
import { SOURCE_FILE } from '../../syntax/file-kinds';
import { WatchedFolders, type FolderEvent } from '../../watched-folders';

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MILLISECONDS = 80;

/** Waits for changes in folders that may alter the report. */
export class FolderWatcher {
  readonly #folders = new WatchedFolders({ persistent: true }, (event) => this.#notice(event));
  #hasChanged = false;
  #wake: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** `isOwn` says which files this process writes, such as a report that is redirected into the project. */
  constructor(private readonly isOwn: (file: string) => boolean) {}

  /** Whether any folder is new. What changed in that one before now has gone unseen. */
  add(folders: Iterable<string>): boolean {
    return this.#folders.add([...folders].filter((folder) => !isInstalled(folder + path.sep))).length > 0;
  }

  /** Settles at once if something has changed since it last did. */
  async nextChange(): Promise<void> {
    if (!this.#hasChanged) await new Promise<void>((resolve) => (this.#wake = resolve));
    this.#hasChanged = false;
  }

  close(): void {
    this.#folders.close();
  }

  #notice({ folder, name, wasWatched }: FolderEvent): void {
    const entry = path.join(folder, name ?? '');
    const matters = name === undefined || wasWatched || /^\.(?:gitignore|babelrc)/.test(name)
      || (!name.startsWith('.') && (SOURCE_FILE.test(name) || name.endsWith('.json') || isFolder(entry)));
    if (!matters || this.isOwn(entry)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#hasChanged = true;
      this.#wake?.();
    }, QUIET_MILLISECONDS);
  }
}
