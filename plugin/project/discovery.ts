import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { isDeclarationFile, isItd, SOURCE_FILE } from '../syntax/file-kinds';
import { isFolder, realPath, type Disk } from './disk';
import { globMatcher } from './glob';
import { isInside, relativePath, upwards } from './paths';

export interface Tree {
  /** Every source file. */
  files: string[];
  /** The folder that was searched, and those that links in it lead to. */
  folders: string[];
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

/** The source files under `root`, outside `node_modules`, dot folders and what git ignores. */
export function searchTree(root: string, disk: Disk): Tree {
  const tree: Tree = { files: [], folders: [root] };
  const search = (folder: string, inherited: IgnoreFile[]): void => {
    const ignoreFiles = disk.has(folder, '.gitignore') ? [...inherited, ignoreFileIn(folder, disk)] : inherited;
    for (const { name, kind } of disk.list(folder)) {
      const entry = folder + (folder.endsWith(path.sep) ? '' : path.sep) + name;
      const leadsToFolder = kind === 'folder' || (kind === 'link' && isFolder(entry));
      // Editors keep locks and backups under names such as `.#x.itd`.
      if (name.startsWith('.') || (leadsToFolder ? name === 'node_modules' : !SOURCE_FILE.test(name) || isDeclarationFile(name))) continue;
      if (isIgnored(entry, leadsToFolder ? '/' : '', ignoreFiles)) continue;
      const target = kind === 'link' ? (realPath(entry) ?? entry) : entry;
      if (kind === 'folder') search(entry, ignoreFiles);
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
}

/** The files that the entries of the option `aspects` select. */
export function selectAspects(entries: string[], root: string, tree: Tree, disk: Disk, resolvePackage: (specifier: string) => string | undefined): Selection {
  const selection: Selection = { files: [], notFound: [] };
  const exclusions = entries.filter((entry) => entry.startsWith('!')).map((entry) => globMatcher(entry.slice(1)));
  for (const entry of entries.filter((each) => !each.startsWith('!'))) {
    const { base, glob } = picomatch.scan(entry);
    const places = [path.resolve(root, base), ...Array.from(upwards(root), (folder) => path.join(folder, 'node_modules', base))];
    const exported = glob || fs.existsSync(places[0]!) ? undefined : resolvePackage(entry);
    const place = exported ?? places.map(realPath).find(Boolean);
    if (place && (glob || isFolder(place))) {
      const matches = glob ? globMatcher(glob) : isAspectFileByName;
      const known = tree.files.filter((file) => isInside(place, file));
      selection.files.push(...(known.length > 0 ? known : searchTree(place, disk).files).filter((file) => matches(relativePath(place, file))));
    } else if (place) selection.files.push(place);
    else if (!glob) selection.notFound.push(entry);
  }
  selection.files = [...new Set(selection.files)].filter((file) => !exclusions.some((excludes) => excludes(relativePath(root, file))));
  return selection;
}
