import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { isDeclarationFile, isItd, SOURCE_FILE } from '../syntax/file-kinds';
import { isBarred, isFolder, realPath, type Disk } from './disk';
import { globMatcher } from './glob';
import { isInside, relativePath, upwards } from './paths';

export interface Tree {
  /** Every source file. */
  files: string[];
  /** The folder that was searched, and those that links in it lead to. */
  folders: string[];
  /** The folders that the search came to and could not list. */
  closed: string[];
}

export interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

export function ignoreFileIn(folder: string, disk: Disk): IgnoreFile {
  return { folder, rules: ignore({ ignorecase: false }).add(disk.read(path.join(folder, '.gitignore')).text ?? '') };
}

export function isIgnored(file: string, suffix: string, ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, file) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The `.gitignore` files above `root` in its repository. One that ignores the root itself cannot be meant for it. */
export function ignoreFilesAbove(root: string, disk: Disk): IgnoreFile[] {
  const folders = [...upwards(root)];
  const top = folders.findIndex((folder) => fs.existsSync(path.join(folder, '.git')));
  return folders.slice(1, top + 1).reverse().map((folder) => ignoreFileIn(folder, disk)).filter((each) => !isIgnored(root, '/', [each]));
}

/** What a link leads to cannot be told if the way there is barred. A name without an extension is taken for a folder's. */
function mayHideFolder(link: string): boolean {
  return path.extname(link) === '' && isBarred(link);
}

/** The source files under `root`, outside `node_modules`, dot folders and what git ignores. */
export function searchTree(root: string, disk: Disk): Tree {
  const tree: Tree = { files: [], folders: [root], closed: [] };
  const search = (folder: string, inherited: IgnoreFile[]): void => {
    if (disk.obstacleIn(folder) !== undefined) tree.closed.push(folder);
    const ignoreFiles = disk.has(folder, '.gitignore') ? [...inherited, ignoreFileIn(folder, disk)] : inherited;
    for (const { name, kind } of disk.list(folder)) {
      const entry = folder + (folder.endsWith(path.sep) ? '' : path.sep) + name;
      const leadsToFolder = kind === 'folder' || (kind === 'link' && (isFolder(entry) || mayHideFolder(entry)));
      // Editors keep locks and backups under names such as `.#x.itd`.
      if (name.startsWith('.') || (leadsToFolder ? name === 'node_modules' : !SOURCE_FILE.test(name) || isDeclarationFile(name))) continue;
      if (isIgnored(entry, leadsToFolder ? '/' : '', ignoreFiles)) continue;
      const target = kind === 'link' ? (realPath(entry) ?? entry) : entry;
      if (kind === 'folder' || (leadsToFolder && target === entry)) search(entry, ignoreFiles);
      else if (!leadsToFolder) tree.files.push(target);
      else if (!tree.folders.some((known) => known === target || isInside(known, target) || isInside(target, known))) {
        tree.folders.push(target);
        search(target, []);
      }
    }
  };
  search(root, ignoreFilesAbove(root, disk));
  return { ...tree, files: [...new Set(tree.files)] };
}

export function isAspectFileByName(file: string): boolean {
  return isItd(file) || path.basename(file).includes('.aspect.');
}

export interface Selection {
  files: string[];
  /** Entries without wildcards that lead to no file. */
  notFound: string[];
  /** The folders that cannot be listed, and in which an entry might have selected a file. */
  closed: string[];
}

/** Whether `glob`, taken from `place`, could match a file in `folder` or below it. */
function mayLeadInto(folder: string, place: string, glob: string): boolean {
  if (folder === place || isInside(folder, place)) return true;
  if (!isInside(place, folder)) return false;
  if (glob === '' || /[{(][^})]*\//.test(glob)) return true;
  const steps = glob.split('/');
  const anyDepth = steps.indexOf('**');
  return relativePath(place, folder).split('/').every((name, index) => (anyDepth >= 0 && index >= anyDepth) || (index < steps.length - 1 && globMatcher(steps[index]!)(name)));
}

/** The files that the entries of the option `aspects` select. */
export function selectAspects(entries: string[], root: string, tree: Tree, disk: Disk, resolvePackage: (specifier: string) => string | undefined): Selection {
  const selection: Selection = { files: [], notFound: [], closed: [] };
  const exclusions = entries.filter((entry) => entry.startsWith('!')).map((entry) => globMatcher(entry.slice(1)));
  for (const entry of entries.filter((each) => !each.startsWith('!'))) {
    const { base, glob } = picomatch.scan(entry);
    const places = [path.resolve(root, base), ...Array.from(upwards(root), (folder) => path.join(folder, 'node_modules', base))];
    const exported = glob || fs.existsSync(places[0]!) ? undefined : resolvePackage(entry);
    const place = exported ?? places.map(realPath).find(Boolean);
    if (place && (glob || isFolder(place))) {
      const matches = glob ? globMatcher(glob) : isAspectFileByName;
      const known = tree.files.filter((file) => isInside(place, file));
      const { files, closed } = known.length > 0 ? { files: known, closed: tree.closed } : searchTree(place, disk);
      selection.files.push(...files.filter((file) => matches(relativePath(place, file))));
      selection.closed.push(...closed.filter((folder) => mayLeadInto(folder, place, glob)));
    } else if (place) selection.files.push(place);
    else if (glob) selection.closed.push(...tree.closed.filter((folder) => mayLeadInto(folder, places[0]!, glob)));
    else selection.notFound.push(entry);
  }
  const isWanted = (file: string): boolean => !exclusions.some((excludes) => excludes(relativePath(root, file)));
  selection.files = [...new Set(selection.files)].filter(isWanted);
  selection.closed = [...new Set(selection.closed)].filter((folder) => isWanted(path.join(folder, 'any', 'any.itd')));
  return selection;
}
