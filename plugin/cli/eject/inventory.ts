import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/print';
import { ignoreFileIn, ignoreFilesAbove, isIgnored, type IgnoreFile } from '../../project/discovery';
import { layoutOf } from '../../project/own-package';
import { isInside } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import { isTypeScript } from '../../syntax/file-kinds';
import { isGenerated } from '../types/generated-files';
import { UsageError } from '../usage-error';

/** What a project's folder holds. Paths are absolute. */
export interface Inventory {
  files: string[];
  links: string[];
  /** The folders that were taken for build output, and left out. */
  outputs: string[];
}

const NEVER_COPIED = /^(?:node_modules|\.git|\.hg|\.svn)$/;
const OUTPUT_FOLDER = /^(?:dist|out|build|coverage)$/;

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new UsageError(printable(`${folder} cannot be read, so nothing was written: ${(error as Error).message}`));
  }
}

/** The files under `base` that belong to the project. */
export function takeInventory(base: string, tsconfig: string | undefined, { disk, tree }: Snapshot): Inventory {
  const inventory: Inventory = { files: [], links: [], outputs: [] };
  const configured = tsconfig === undefined ? [] : layoutOf([tsconfig], disk).outputs;
  const isOutput = (folder: string): boolean => {
    const parent = path.dirname(folder);
    const looksLikeIt = configured.includes(folder) || (OUTPUT_FOLDER.test(path.basename(folder)) && (parent === base || disk.has(parent, 'package.json')));
    return looksLikeIt && !tree.files.some((file) => isTypeScript(file) && isInside(folder, file));
  };
  const search = (folder: string, inherited: IgnoreFile[]): void => {
    const ignoreFiles = disk.has(folder, '.gitignore') ? [...inherited, ignoreFileIn(folder, disk)] : inherited;
    for (const entry of entriesOf(folder)) {
      const file = path.join(folder, entry.name);
      if (NEVER_COPIED.test(entry.name) || isIgnored(file, entry.isDirectory() ? '/' : '', ignoreFiles)) continue;
      if (entry.isSymbolicLink()) inventory.links.push(file);
      else if (entry.isFile() && !isGenerated(file)) inventory.files.push(file);
      else if (entry.isDirectory() && isOutput(file)) inventory.outputs.push(file);
      else if (entry.isDirectory()) search(file, ignoreFiles);
    }
  };
  search(base, ignoreFilesAbove(base, disk));
  return inventory;
}

/** Whether the search for sources would enter `folder`, which need not exist yet. */
export function wouldBeSearched(folder: string, { root, disk }: Snapshot): boolean {
  if (!isInside(root, folder)) return false;
  const ignoreFiles = ignoreFilesAbove(root, disk);
  let current = root;
  for (const name of path.relative(root, folder).split(path.sep)) {
    ignoreFiles.push(ignoreFileIn(current, disk));
    current = path.join(current, name);
    if (name.startsWith('.') || name === 'node_modules' || isIgnored(current, '/', ignoreFiles)) return false;
  }
  return true;
}
