import path from 'node:path';
import { finding, type Finding } from '../diagnostics/finding';
import { SourceText, type Place } from '../diagnostics/source-text';
import { parseFile } from '../syntax/parse-file';
import { isAspectFileByName, searchTree, selectAspects, type Tree } from './discovery';
import type { Disk } from './disk';
import { Names } from './names';
import { Packages } from './packages';
import { isInside, isInstalled, relativePath } from './paths';
import { Resolver, type Aliases } from './resolver';
import type { Summary } from './summary';
import { TextSearch } from './text-search';
import { Unit } from './unit';

export interface ProjectSettings {
  /** An absolute path without links. */
  root: string;
  aspects: string[] | undefined;
  aliases: Aliases;
}

/** What lasts from one snapshot to the next. */
export interface Memory {
  summaries: Map<string, Summary>;
  /** The files that were ever summarised, and those of which more than a summary was needed. */
  summarised: Set<string>;
  studied: Set<string>;
}

/** Read as UTF-8, its byte order mark is two undecodable bytes, and an ASCII character has a zero beside it. */
function looksLikeUtf16(text: string): boolean {
  return text.startsWith('\uFFFD\uFFFD') && text.includes('\0');
}

/** The project as it is at one moment. Whatever is worked out from it may be kept for as long as it is. */
export class Snapshot {
  readonly root: string;
  readonly packages: Packages;
  readonly resolver: Resolver;
  readonly names = new Names(this);
  readonly search = new TextSearch(this);
  readonly tree: Tree;
  /** In the order in which their members are introduced. */
  readonly aspectFiles: string[];
  /** Mistakes in the option `aspects`. */
  readonly findings: Finding[];
  readonly #aspectFiles: Set<string>;
  readonly #closedFolders: string[];
  #notices: Finding[] | undefined;

  constructor(private readonly settings: ProjectSettings, readonly disk: Disk, readonly memory: Memory, tree?: Tree) {
    const { root, aspects, aliases } = settings;
    const manifest = path.join(root, 'package.json');
    this.root = root;
    this.packages = new Packages(disk);
    this.resolver = new Resolver(disk, this.packages, aliases);
    this.tree = tree ?? searchTree(root, disk);
    const { files, notFound, closed } = aspects
      ? selectAspects(aspects, root, this.tree, disk, (specifier) => this.resolver.resolve(specifier, manifest).file)
      : { files: this.tree.files.filter(isAspectFileByName), notFound: [], closed: this.tree.closed };
    this.aspectFiles = files.sort((a, b) => this.compareFiles(a, b));
    this.#aspectFiles = new Set(files);
    this.findings = notFound.map((entry) => finding('aspectNotFound', new SourceText(manifest, '').place({}), { entry }));
    this.#closedFolders = closed;
  }

  /** Warnings of aspects that may have been missed. They belong to no file that is compiled. */
  get notices(): Finding[] {
    const at = (file: string): Place => new SourceText(file, '').place({});
    return (this.#notices ??= [
      ...this.#closedFolders.map((folder) => finding('closedFolder', at(folder), { folder: this.relative(folder) || folder, reason: this.disk.obstacleIn(folder)! })),
      ...this.aspectFiles.filter((file) => looksLikeUtf16(this.disk.read(file).text ?? '')).map((file) => finding('wideAspect', at(file), { file: this.relative(file) })),
    ]);
  }

  relative(file: string): string {
    return relativePath(this.root, file);
  }

  /** A name for the file that is the same on every machine: from the root, or from the name of its package. */
  label(file: string): string {
    const home = this.reaches(file) ? undefined : this.packages.of(file);
    return home?.name === undefined ? this.relative(file) : `${home.name}/${relativePath(home.folder, file)}`;
  }

  /** Files of packages first, then the project's, each by path. */
  compareFiles(a: string, b: string): number {
    const [first, second] = [a, b].map((file) => (this.reaches(file) ? '1' : '0') + this.label(file)) as [string, string];
    return first < second ? -1 : first > second ? 1 : 0;
  }

  /** Whether the project's aspects apply to the file. */
  reaches(file: string): boolean {
    return this.tree.folders.some((folder) => isInside(folder, file) && !isInstalled(file.slice(folder.length)));
  }

  /** A file that is compiled from memory is not on the disk to be found, but is an aspect file all the same. */
  isAspectFile(file: string): boolean {
    return this.#aspectFiles.has(file) || ((!this.settings.aspects || !this.reaches(file)) && isAspectFileByName(file));
  }

  /** Whether `file` is built with another package than `from`, so that `from` may import it only by that package's name. */
  isPackaged(file: string, from: string): boolean {
    const home = this.packages.of(file);
    return home !== undefined && home !== this.packages.of(from) && (home.offersSource || (isInstalled(file) && !this.reaches(file)));
  }

  summaryOf(file: string): Summary {
    let summary = this.memory.summaries.get(file);
    if (!summary) {
      const { text = '', error } = this.disk.read(file);
      const source = new SourceText(file, text);
      summary = new Unit(parseFile(source)).summary;
      if (error !== undefined) summary.findings.push(finding('unreadable', source.place({}), { file: this.relative(file), reason: error }));
      this.memory.summaries.set(file, summary);
      this.memory.summarised.add(file);
    }
    return summary;
  }
}
