import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../project/disk';
import { isInside } from '../project/paths';
import type { Project } from '../project/project';
import { SOURCE_FILE } from '../syntax/file-kinds';
import { WatchedFolders } from '../watched-folders';

/** None if the folder has gone since it was watched, which its parent's watcher reports. */
function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/**
 * Calls `rebuild` when a folder or a source file comes into a watched folder, or a source file leaves it. A bundler's own
 * watcher takes in all that is below a folder: `node_modules` for the root, and for any other a cost on every rebuild.
 */
export class Arrivals {
  readonly #folders = new WatchedFolders({ persistent: false }, ({ folder, name, wasWatched }) => {
    if (wasWatched || (name !== undefined && this.#isNews(folder, name))) this.rebuild();
  });

  constructor(private readonly project: Project, private readonly output: string, private readonly rebuild: () => void) {}

  /** Each must be a folder that the project has listed. */
  watch(folders: Iterable<string>): this {
    if (this.#folders.add(folders).some((folder) => namesIn(folder).some((name) => this.#isNews(folder, name)))) this.rebuild();
    return this;
  }

  close(): void {
    this.#folders.close();
  }

  #isNews(folder: string, name: string): boolean {
    const { output, project: { disk } } = this;
    const entry = path.join(folder, name);
    if (name.startsWith('.') || name === 'node_modules' || entry === output || isInside(entry, output) || output === folder) return false;
    return disk.has(folder, name) ? SOURCE_FILE.test(name) && !fs.existsSync(entry) : SOURCE_FILE.test(name) ? fs.existsSync(entry) : isFolder(entry);
  }
}
