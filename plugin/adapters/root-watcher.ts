import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../project/disk';
import { isInside } from '../project/paths';
import type { Project } from '../project/project';
import { SOURCE_FILE } from '../syntax/file-kinds';

/** Calls `rebuild` when a folder or a source file comes into the root or leaves it. A bundler could only watch all that is below it too. */
export function watchRoot({ settings: { root }, disk }: Project, output: string, rebuild: () => void): fs.FSWatcher {
  const watcher = fs.watch(root, { persistent: false }, (_, name) => {
    if (!name || name.startsWith('.') || name === 'node_modules') return;
    const entry = path.join(root, name);
    const isOutput = entry === output || isInside(entry, output) || output === root;
    if (!isOutput && fs.existsSync(entry) !== disk.has(root, name) && (SOURCE_FILE.test(name) || isFolder(entry))) rebuild();
  });
  // The root itself may be removed. The bundler then reports what it misses.
  return watcher.on('error', () => watcher.close());
}
