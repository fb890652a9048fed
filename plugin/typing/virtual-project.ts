import { attempt } from '../diagnostics/finding';
import { SourceText } from '../diagnostics/source-text';
import { aspectsOf, checkOptions, rootOf, type Options } from '../options';
import { compile } from '../pipeline';
import { Planner } from '../plan/planner';
import { Project } from '../project/project';
import type { Snapshot } from '../project/snapshot';
import { isDeclarationFile, SOURCE_FILE } from '../syntax/file-kinds';
import { augmentations } from './augmentations';
import { silent } from './scaffold';
import { HEADER, isForStockTsc } from './signature';
import { VirtualFile } from './virtual-file';
import { virtualText, type TypingSettings } from './virtual-text';

interface Known {
  file: VirtualFile;
  epoch: number;
  /** For a file that any edit may affect, as it searches the project or points into other files. */
  snapshot: Snapshot | undefined;
}

/** A project as TypeScript is shown it. The command line, the editor plugin and the content mapper all read it from here. */
export class VirtualProject {
  readonly options: Options;
  readonly project: Project;
  readonly #known = new Map<string, Known>();

  /** `base` is the default root, and what a relative one is taken from. */
  constructor(options: object, base: string, readonly settings: TypingSettings = { view: 'woven', specifiers: 'virtual' }) {
    this.options = checkOptions(options);
    this.project = Project.open({ root: rootOf(this.options, base) ?? base, aspects: aspectsOf(this.options), aliases: {} });
  }

  /** Whether the weaver has anything to say of a file that TypeScript reads. */
  handles(path: string): boolean {
    if (this.#isStandIn(path)) return true;
    return SOURCE_FILE.test(path) && !isDeclarationFile(path) && (this.project.snapshot.reaches(this.project.canonical(path)) || !/[\\/]node_modules[\\/]/.test(path));
  }

  /** Against the project as last seen: the caller refreshes that. The result is the same object for as long as nothing could have changed it. */
  fileOf(path: string, text: string): VirtualFile {
    const { project, project: { snapshot, epoch } } = this;
    const known = this.#known.get(path);
    if (known?.file.source.text === text && known.epoch === epoch && (known.snapshot ?? snapshot) === snapshot) return known.file;
    const source = new SourceText(project.canonical(path), text);
    if (this.#isStandIn(path)) return new VirtualFile(source, silent('export {};', source.place({})), []);
    const { findings, plan } = compile(source, snapshot, { specifiers: 'source', explain: false, script: false, keepsTypes: true });
    const code = plan?.isComplete ? attempt([], () => virtualText(plan, Planner.of(snapshot), this.settings)) : undefined;
    const file = new VirtualFile(source, code, findings, plan);
    const isExposed = findings.length > 0 || (plan?.unit.parsed.declarations.length ?? 0) > 0;
    this.#known.set(path, { file, epoch, snapshot: isExposed ? snapshot : undefined });
    return file;
  }

  /** For the merged view: the text, to stand in `file`, that gives the classes of plain files their members. */
  augmentations(file: string, isIncluded?: (file: string) => boolean): string {
    return augmentations(file, Planner.of(this.project.snapshot), this.settings, isIncluded);
  }

  /** What `intertype types` wrote for stock `tsc` would declare every member a second time, and may be stale. */
  #isStandIn(path: string): boolean {
    const { project } = this;
    return isForStockTsc(path) && project.snapshot.reaches(project.canonical(path)) && (project.disk.read(path).text?.startsWith(HEADER.trimEnd()) ?? false);
  }
}
