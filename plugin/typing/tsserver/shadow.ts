import path from 'node:path';
import type * as ts from 'typescript';
import type { Place, SourceText, Span } from '../../diagnostics/source-text';
import type { Snapshot } from '../../project/snapshot';
import { isItd, SOURCE_FILE } from '../../syntax/file-kinds';
import { realName, type VirtualFile } from '../virtual-file';
import { VirtualProject } from '../virtual-project';
import { virtualHost } from './host';

const LONGEST_NAME = 200;

/** A position in the text that TypeScript is shown. */
export interface Spot {
  name: string;
  offset: number;
}

/** A span as tsserver counts it. */
export interface Written {
  fileName: string;
  textSpan: ts.TextSpan;
}

export const spanFrom = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });

export function textIn(project: ts.server.Project, file: string): string | undefined {
  const snapshot = project.projectService.getScriptInfo(file)?.getSnapshot();
  return snapshot?.getText(0, snapshot.getLength());
}

/** In a receiving class, a name from the block's own file may have been replaced with an import. */
function standIns({ origins }: VirtualFile, { file, text }: SourceText, offset: number): number[] | undefined {
  const start = offset - /[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, offset - LONGEST_NAME), offset))![0].length;
  const pieces = origins?.pieces.map((piece, index) => ({ ...piece, at: origins.starts[index]! })).filter(({ source, receiver }) => source.file === file && receiver !== undefined) ?? [];
  if (pieces.some((piece) => piece.verbatim && piece.offset <= start && start < piece.offset + piece.text.length)) return undefined;
  const found = pieces.filter((piece) => !piece.verbatim && piece.offset === start && /^[\p{ID_Start}_$]/u.test(piece.text));
  return found.length > 0 ? found.map(({ at }) => at) : undefined;
}

/** A tsconfig file that only refers to others must leave the `.itd` files to them, or these would be opened without their classes. */
function ownsAspects(typescript: typeof ts, project: ts.server.Project): boolean {
  if (project.projectKind !== typescript.server.ProjectKind.Configured) return false;
  const { files, include } = (typescript.readConfigFile(project.getProjectName(), (file) => project.readFile(file)).config ?? {}) as { files?: unknown[]; include?: unknown[] };
  return (files ?? include) === undefined || (files?.length ?? 0) + (include?.length ?? 0) > 0;
}

/** A language service over the virtual files, beside tsserver's own, whose view of the texts never changes. */
export class Shadow {
  readonly service: ts.LanguageService;
  readonly virtual: VirtualProject;
  readonly #ownsAspects: boolean;
  readonly #watcher: ts.FileWatcher;
  readonly #files = new Map<string, VirtualFile | undefined>();
  /** tsserver's names for the files that it reaches through a link, by their real paths. */
  readonly #names = new Map<string, string>();
  #snapshot: Snapshot | undefined;
  #generation = 0;
  #projectVersion: string | undefined;

  constructor(readonly typescript: typeof ts, readonly project: ts.server.Project, options: object, private readonly log: (error: unknown) => void) {
    this.virtual = new VirtualProject(options, path.normalize(project.getCurrentDirectory()));
    this.#ownsAspects = ownsAspects(typescript, project);
    this.service = typescript.createLanguageService(virtualHost(typescript, project, {
      version: () => `${project.getProjectVersion()} ${this.#generation}`,
      roots: () => [...project.getScriptFileNames(), ...this.itdFiles()],
      fileOf: (name) => this.fileOf(name),
    }));
    // tsserver's own watcher ignores new files with an extension that it does not know.
    this.#watcher = project.projectService.host.watchDirectory(typescript.server.toNormalizedPath(this.virtual.project.settings.root), (file) => this.#notice(file), true);
  }

  dispose(): void {
    this.#watcher.close();
    this.service.dispose();
  }

  itdFiles(): string[] {
    if (!this.#ownsAspects) return [];
    const { tree, aspectFiles } = this.virtual.project.snapshot;
    return [...new Set([...tree.files, ...aspectFiles])].filter(isItd).map((file) => this.nameOf(file));
  }

  claims(file: string): boolean {
    this.#refresh();
    return this.itdFiles().includes(file);
  }

  /** Catches up with the editor and the disk, and says whether requests about the file are the plugin's to answer. */
  serves(file: string): boolean {
    const version = this.project.getProjectVersion();
    if (version === this.#projectVersion) this.#see(this.virtual.project.recentSnapshot());
    else this.#refresh();
    this.#projectVersion = version;
    return this.service.getProgram()?.getSourceFile(isItd(file) ? `${file}.ts` : file) !== undefined;
  }

  /** Runs `work` as if the file had another text. */
  supposing<Result>(file: string, text: string, work: () => Result): Result {
    try {
      this.#refresh([this.pathOf(file), text]);
      return work();
    } finally {
      this.#projectVersion = undefined;
    }
  }

  pathOf(name: string): string {
    return this.virtual.project.canonical(path.normalize(realName(name)));
  }

  nameOf(file: string): string {
    const base = this.project.getCurrentDirectory();
    const fromBase = path.relative(this.pathOf(path.join(base, 'file')), file);
    return this.#names.get(file) ?? this.typescript.server.toNormalizedPath(/^\.\.[\\/](?!\.\.)/.test(fromBase) ? path.join(base, 'file', fromBase) : file);
  }

  fileOf(name: string): VirtualFile | undefined {
    const real = realName(name);
    if (!this.#files.has(real)) {
      const file = this.pathOf(real);
      const text = path.isAbsolute(real) && (isItd(file) || this.virtual.handles(file)) ? this.virtual.project.disk.read(file).text : undefined;
      if (text !== undefined && !this.#names.has(file)) this.#names.set(file, real);
      this.#files.set(real, text === undefined ? undefined : this.virtual.fileOf(file, text));
    }
    return this.#files.get(real);
  }

  /** The virtual files that hold code of the file, by name: its own first, then those of the classes that receive from it. */
  holdersOf(name: string): [string, VirtualFile][] {
    const file = this.pathOf(name);
    const holders = this.service.getProgram()!.getSourceFiles().flatMap(({ fileName }): [string, VirtualFile][] => {
      const each = this.fileOf(fileName);
      return each && (each.source.file === file || each.origins?.pieces.some(({ source }) => source.file === file)) ? [[fileName, each]] : [];
    });
    return holders.sort(([, a], [, b]) => Number(b.source.file === file) - Number(a.source.file === file));
  }

  /** Where a position stands. One in a block stands in each class that receives it. */
  spotsOf(name: string, offset: number): Spot[] {
    const own = this.fileOf(name);
    if (!own) return [{ name, offset }];
    const { file, text } = own.source;
    const from = offset + (text.startsWith('\uFEFF') ? 1 : 0);
    return this.holdersOf(name).flatMap(([holder, each]) => (standIns(each, own.source, from) ?? each.offsetsOf(file, from)).map((at) => ({ name: holder, offset: at })));
  }

  /** The first answer that any of a position's spots gives. */
  first<Result>(name: string, offset: number, ask: (spot: Spot) => Result | undefined): Result | undefined {
    for (const spot of this.spotsOf(name, offset)) {
      const result = ask(spot);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Where a span of the text that TypeScript is shown was written. */
  written(name: string, textSpan: ts.TextSpan): Written {
    const file = this.fileOf(name);
    return file ? this.writtenAt(file.originOf(spanFrom(textSpan)).place) : { fileName: realName(name), textSpan };
  }

  writtenAt({ source, start, end }: Place): Written {
    const fileName = this.nameOf(source.file);
    // tsserver turns offsets into lines only for files that it knows, and counts from after a byte order mark.
    this.project.projectService.getOrCreateScriptInfoForNormalizedPath(this.typescript.server.toNormalizedPath(fileName), false);
    return { fileName, textSpan: { start: Math.max(0, start - (source.text.startsWith('\uFEFF') ? 1 : 0)), length: end - start } };
  }

  /** Whether the span starts in text that the user wrote. */
  isCopied(name: string, { start }: ts.TextSpan): boolean {
    const origins = this.fileOf(name)?.origins;
    return !origins || origins.pieces[origins.indexAt(start)]!.verbatim;
  }

  #refresh(...supposed: [string, string][]): void {
    const { projectService } = this.project;
    const open = [...projectService.openFiles.keys()].flatMap((key) => projectService.getScriptInfoForPath(key)?.fileName ?? []).filter((name) => SOURCE_FILE.test(name));
    this.virtual.project.disk.overlay(new Map([...open.map((name): [string, string] => [this.pathOf(name), textIn(this.project, name)!]), ...supposed]));
    this.#see(this.virtual.project.refresh());
  }

  #see(snapshot: Snapshot): void {
    if (snapshot === this.#snapshot) return;
    const isNewTree = snapshot.tree !== this.#snapshot?.tree;
    this.#snapshot = snapshot;
    this.#generation++;
    this.#files.clear();
    if (isNewTree) this.#adopt();
  }

  /** Without this, a new `.itd` file would be opened in a project of its own. */
  #adopt(): void {
    for (const name of this.itdFiles()) {
      const script = this.project.projectService.getOrCreateScriptInfoForNormalizedPath(this.typescript.server.toNormalizedPath(name), false);
      if (script && !this.project.isRoot(script)) this.project.addRoot(script);
    }
  }

  #notice(file: string): void {
    if (!isItd(file) || this.project.isClosed()) return;
    try {
      this.#refresh();
      this.project.refreshDiagnostics();
    } catch (error) {
      this.log(error);
    }
  }
}
