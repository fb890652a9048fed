import fs from 'node:fs';
import path from 'node:path';
import type { Compiler } from 'webpack';
import { isFolder } from '../../project/disk';
import { isInside } from '../../project/paths';
import type { Project } from '../../project/project';
import { SOURCE_FILE } from '../../syntax/file-kinds';

/** Starts a build when a folder or a source file comes into the root or leaves it. webpack could only watch all that is below it too. */
export function watchRoot(compiler: Compiler, { settings: { root }, disk }: Project): void {
  if (!compiler.watchMode) return;
  const watcher = fs.watch(root, { persistent: false }, (_, name) => {
    if (!name || name.startsWith('.') || name === 'node_modules') return;
    const entry = path.join(root, name);
    const isOutput = entry === compiler.outputPath || isInside(entry, compiler.outputPath) || compiler.outputPath === root;
    if (!isOutput && fs.existsSync(entry) !== disk.has(root, name) && (SOURCE_FILE.test(name) || isFolder(entry))) compiler.watching?.invalidate();
  });
  // The root itself may be removed. webpack then reports what it misses.
  watcher.on('error', () => watcher.close());
  compiler.hooks.watchClose.tap('babel-plugin-intertype', () => watcher.close());
}
