import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../project/disk';
import { isInside } from '../project/paths';
import type { Project } from '../project/project';
import { SOURCE_FILE } from '../syntax/file-kinds';

/**
 * Calls `rebuild` when a folder or a source file comes into a watched folder, or a source file leaves it. A bundler's own
 * watcher takes in all that is below a folder: `node_modules` for the root, and for any other a cost on every rebuild.
 */
export class Arrivals {
  readonly #watchers = new Map<string, fs.FSWatcher>();

  constructor(private readonly project: Project, private readonly output: string, private readonly rebuild: () => void) {}

  /** Each must be a folder that the project has listed. */
  watch(folders: Iterable<string>): this {
    for (const folder of folders) {
      if (this.#watchers.has(folder) || !isFolder(folder)) continue;
      const watcher = fs.watch(folder, { persistent: false }, (_, name) => this.#notice(folder, name ?? ''));
      // The folder itself may be removed. The bundler then reports what it misses.
      this.#watchers.set(folder, watcher.on('error', () => this.#drop(folder)));
      if (fs.readdirSync(folder).some((name) => this.#isNews(folder, name))) this.rebuild();
    }
    return this;
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.#drop(folder);
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #isNews(folder: string, name: string): boolean {
    const { output, project: { disk } } = this;
    const entry = path.join(folder, name);
    if (name === '' || name.startsWith('.') || name === 'node_modules' || entry === output || isInside(entry, output) || output === folder) return false;
    return disk.has(folder, name) ? SOURCE_FILE.test(name) && !fs.existsSync(entry) : SOURCE_FILE.test(name) ? fs.existsSync(entry) : isFolder(entry);
  }

  #notice(folder: string, name: string): void {
    const entry = path.join(folder, name);
    // A folder that is made again under its name needs a new watcher, which the next build gives it.
    const replaced = name !== '' && this.#watchers.has(entry) ? [...this.#watchers.keys()].filter((each) => each === entry || isInside(entry, each)) : [];
    for (const each of replaced) this.#drop(each);
    if (replaced.length > 0 || this.#isNews(folder, name)) this.rebuild();
  }
}
