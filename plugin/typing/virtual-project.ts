import { attempt } from '../diagnostics/finding';
import { SourceText } from '../diagnostics/source-text';
import { freshnessIn, type Freshness } from '../freshness';
import { openProject } from '../open-project';
import { checkOptions, type Options } from '../options';
import { compile } from '../pipeline';
import { Planner } from '../plan/planner';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { isDeclarationFile, SOURCE_FILE } from '../syntax/file-kinds';
import { augmentations } from './augmentations';
import { silent } from './scaffold';
import { HEADER, isForStockTsc } from './signature';
import { VirtualFile } from './virtual-file';
import { virtualText, type TypingSettings } from './virtual-text';

/** A project as TypeScript is shown it. The command line, the editor plugin and the content mapper all read it from here. */
export class VirtualProject {
  readonly options: Options;
  readonly project: Project;
  readonly #known = new Map<string, { file: VirtualFile; isFresh: Freshness }>();

  /** `base` is the default root, and what a relative one is taken from. */
  constructor(options: object, base: string, readonly settings: TypingSettings = { view: 'woven', specifiers: 'virtual' }) {
    this.options = checkOptions(options);
    this.project = openProject(this.options, base);
  }

  /** Whether the weaver has anything to say of a file that TypeScript reads. */
  handles(path: string): boolean {
    if (this.#isStandIn(path)) return true;
    return SOURCE_FILE.test(path) && !isDeclarationFile(path) && (this.project.snapshot.reaches(this.project.canonical(path)) || !isInstalled(path));
  }

  /** Against the project as last seen: the caller refreshes that. The result is the same object for as long as nothing could have changed it. */
  fileOf(path: string, text: string): VirtualFile {
    const { project, project: { snapshot } } = this;
    const known = this.#known.get(path);
    if (known?.file.source.text === text && known.isFresh()) return known.file;
    const source = new SourceText(project.canonical(path), text);
    if (this.#isStandIn(path)) return new VirtualFile(source, silent('export {};', source.place({})), []);
    // The virtual text weaves no advice and lowers no trait, so only the build's own weaving finds all that a build would.
    const { findings, plan } = compile(source, snapshot, { specifiers: 'source', explain: false, script: false, keepsTypes: true });
    const code = plan?.isComplete ? attempt([], () => virtualText(plan, Planner.of(snapshot), this.settings)) : undefined;
    const file = new VirtualFile(source, code, findings, plan);
    const isExposed = findings.length > 0 || (plan?.unit.parsed.declarations.length ?? 0) > 0;
    this.#known.set(path, { file, isFresh: freshnessIn(project, isExposed) });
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
