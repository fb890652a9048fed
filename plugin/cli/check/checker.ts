import path from 'node:path';
import { finding, type Finding } from '../../diagnostics/finding';
import { SourceText } from '../../diagnostics/source-text';
import { compile } from '../../pipeline';
import { Planner } from '../../plan/planner';
import { obstacleAt } from '../../project/disk';
import { isInstalled } from '../../project/paths';
import type { Engine } from '../../typing/engines/engine';
import { loadEngine } from '../../typing/engines/load';
import { VirtualDisk } from '../../typing/engines/virtual-disk';
import type { VirtualProject } from '../../typing/virtual-project';
import { findProject, type FoundProject, type ProjectFlags } from '../find-project';
import type { Progress } from '../terminal';
import { isBuildOutput, partsOf, Projects, type Part } from './parts';
import { distinct, fromFindings, type Problem } from './problem';
import { byClass } from './receivers';
import { typeFailures } from './type-problems';

export interface Report {
  problems: Problem[];
  /** How many of the user's files were looked at. */
  files: number;
  /** Absent if there is no tsconfig, so that only the weaving was checked. */
  typescript: string | undefined;
}

/** A tsconfig that is a loop of links is not found, and types would go unchecked as if there were none. */
function barredTsconfig({ folder }: FoundProject): Finding[] {
  const file = path.join(folder, 'tsconfig.json');
  const reason = obstacleAt(file);
  return reason === undefined ? [] : [finding('typesUnchecked', new SourceText(file, '').place({}), { reason })];
}

/** Checks a project as the disk now has it, any number of times. */
export class Checker {
  readonly #projects = new Projects();
  #engine: Engine | undefined;
  /** The folders in which a change may alter the report. */
  readonly folders = new Set<string>();

  constructor(private readonly flags: ProjectFlags) {}

  async run(progress: Progress): Promise<Report> {
    for (const { project } of this.#projects.all) project.refresh();
    const found = await findProject(this.flags);
    this.folders.add(found.folder);
    const engine = found.tsconfig === undefined ? undefined : (this.#engine ??= await loadEngine(found.folder));
    const parts = engine ? await partsOf(found, this.flags, engine, this.#projects) : [];
    const checked = new Set<string>();
    const problems = engine ? this.#checkParts(parts, engine, checked, progress) : fromFindings(barredTsconfig(found), found.options);
    // Nearer projects first: the root of a solution also holds their files.
    for (const project of new Set([...parts.map((part) => part.project).reverse(), this.#projects.of(found)])) {
      problems.push(...fromFindings(this.#weaveRest(project, parts, checked, progress), project.options));
      const { disk } = project.project;
      for (const folder of [...disk.foldersRead, ...Array.from(disk.filesRead, (file) => path.dirname(file))]) this.folders.add(folder);
    }
    for (const { config } of parts) for (const file of [config.file, ...config.reads, ...config.files]) this.folders.add(path.dirname(file));
    return { problems: distinct(problems), files: [...checked].filter((file) => !isInstalled(file)).length, typescript: engine?.version };
  }

  /** Whether a source has changed since it was read. */
  isStale(): boolean {
    return this.#projects.all.some(({ project }) => project.snapshot !== project.refresh());
  }

  close(): void {
    this.#engine?.close();
  }

  #checkParts(parts: Part[], engine: Engine, checked: Set<string>, progress: Progress): Problem[] {
    const homes = new Map(parts.flatMap(({ roots, project }) => roots.map((file) => [file, project] as const)));
    const findings: Problem[][] = [];
    const failures = parts.flatMap((part) => {
      const own = new Set(part.roots);
      const isOthers = (file: string): boolean => homes.has(file) && !own.has(file);
      const disk = new VirtualDisk(part.project, undefined, new Map([...homes].filter(([file]) => !own.has(file))));
      const found = typeFailures(part, engine, disk, isOthers, progress);
      for (const [name, file] of disk.shown) {
        if (isOthers(name)) continue;
        checked.add(file.source.file);
        findings.push(fromFindings(file.findings, part.project.options));
      }
      return found;
    });
    return [...findings.flat(), ...byClass(failures)];
  }

  /** The weaver's findings for the sources that TypeScript has not read. */
  #weaveRest(project: VirtualProject, parts: Part[], checked: Set<string>, progress: Progress): Finding[] {
    const { snapshot } = project.project;
    const rest = [...new Set([...snapshot.aspectFiles, ...snapshot.tree.files])].filter((file) => !checked.has(file) && !isBuildOutput(file, project, parts));
    const findings = rest.flatMap((file, index) => {
      progress.show('Checking the weaving', index, rest.length);
      checked.add(file);
      const { text } = snapshot.disk.read(file);
      if (text === undefined) return snapshot.summaryOf(file).findings;
      const { findings, unreadable } = compile(new SourceText(file, text), snapshot, { specifiers: 'source', explain: false, script: false });
      return unreadable ? [unreadable] : findings;
    });
    return [...snapshot.notices, ...Planner.of(snapshot).reach.blockers, ...findings];
  }
}
