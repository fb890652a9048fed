import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/printable';
import { ignoreFileIn, ignoreFilesAbove, isIgnored, type IgnoreFile } from '../../project/discovery';
import { reasonFor } from '../../project/disk';
import { layoutOf } from '../../project/own-package';
import { isInside, upwards } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import { isTypeScript, SOURCE_FILE } from '../../syntax/file-kinds';
import { isGenerated } from '../types/generated-files';
import { UsageError } from '../usage-error';

/** What a project's folder holds. Paths are absolute. */
export interface Inventory {
  files: string[];
  links: string[];
  /** The folders that were taken for build output, and left out. */
  outputs: string[];
  /** Whether a folder is, or is named as, build output, be it ignored by git or not. */
  isOutput: (folder: string) => boolean;
}

const NEVER_COPIED = /^(?:node_modules|\.git|\.hg|\.svn)$/;
const OUTPUT_FOLDER = /^(?:dist|out|build|coverage)$/;
/** As often as not, a folder of this name holds build scripts or an installer's icons. */
const DOUBTFUL_FOLDER = 'build';
const SCRIPT = /\.[cm]?js$/;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]*)['"]/g;

const stemOf = (file: string): string => path.basename(file).replace(/\..*/, '');
const isAtTop = (folder: string, base: string, { disk }: Snapshot): boolean => path.dirname(folder) === base || disk.has(path.dirname(folder), 'package.json');

/** Whether most of the folder's scripts are named after a source, or say that they were compiled. */
function holdsCompiledCode(folder: string, { tree, disk }: Snapshot): boolean {
  const stems = new Set(tree.files.filter((file) => !isInside(folder, file)).map(stemOf));
  const scripts = tree.files.filter((file) => isInside(folder, file) && SCRIPT.test(file));
  const compiled = scripts.filter((file) => stems.has(stemOf(file)) || /^\/\/# sourceMappingURL=|^.{1000}/m.test(disk.read(file).text ?? ''));
  return compiled.length * 2 > scripts.length;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new UsageError(printable(`${folder} cannot be read, so nothing was written: ${reasonFor(folder, error as NodeJS.ErrnoException)}. Make it readable, or list it in .gitignore.`));
  }
}

/** The files under `base` that belong to the project. */
export function takeInventory(base: string, tsconfig: string | undefined, snapshot: Snapshot): Inventory {
  const { disk, tree } = snapshot;
  const configured = tsconfig === undefined ? [] : layoutOf([tsconfig], disk).outputs;
  const isOutput = (folder: string): boolean => {
    const name = path.basename(folder);
    const isNamedSo = OUTPUT_FOLDER.test(name) && isAtTop(folder, base, snapshot);
    const looksLikeIt = configured.includes(folder) || (isNamedSo && (name !== DOUBTFUL_FOLDER || holdsCompiledCode(folder, snapshot)));
    return looksLikeIt && !tree.files.some((file) => isTypeScript(file) && isInside(folder, file));
  };
  const inventory: Inventory = { files: [], links: [], outputs: [], isOutput: (folder) => configured.includes(folder) || OUTPUT_FOLDER.test(path.basename(folder)) };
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

/** The files of the project that a file names in relative imports. */
export function importsOf(file: string, base: string, { disk, resolver }: Snapshot): string[] {
  return Array.from((disk.read(file).text ?? '').matchAll(RELATIVE_IMPORT), ([, specifier]) => resolver.resolve(specifier!, file).file ?? []).flat()
    .filter((each) => isInside(base, each) && !path.relative(base, each).split(path.sep).some((name) => NEVER_COPIED.test(name)));
}

/** Whether a file is a tool's own script, as `.yarn/releases/yarn.cjs` and `build/release.js` are. No build reads those, so they are not woven. */
export function belongsToTool(file: string, base: string, snapshot: Snapshot): boolean {
  const isAside = (each: string): boolean => [...upwards(each)].filter((step) => isInside(base, step))
    .some((step) => path.basename(step).startsWith('.') || (path.basename(step) === DOUBTFUL_FOLDER && isAtTop(step, base, snapshot)));
  return SCRIPT.test(file) && isAside(file) && !snapshot.isAspectFile(file) && importsOf(file, base, snapshot).every((each) => isAside(each) || !SOURCE_FILE.test(each));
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
