import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/printable';
import { Disk, isFolder } from '../../project/disk';
import { isInside } from '../../project/paths';
import { isItd, isTypeScript } from '../../syntax/file-kinds';
import type { Engine, TsConfig } from '../../typing/engines/engine';
import { VirtualProject } from '../../typing/virtual-project';
import { findProject, type FoundProject, type ProjectFlags } from '../find-project';
import { UsageError } from '../usage-error';

/** A tsconfig that the check covers: the one that was asked for, or one that it references. */
export interface Part {
  config: TsConfig;
  project: VirtualProject;
  /** The config's files, and the aspect files that fall to it. */
  roots: string[];
}

/** Gives the same project for the same options, so that a watcher keeps what it has worked out. */
export class Projects {
  readonly #known = new Map<string, VirtualProject>();

  of({ options }: FoundProject): VirtualProject {
    const key = JSON.stringify(options);
    if (!this.#known.has(key)) this.#known.set(key, new VirtualProject(options, options.root));
    return this.#known.get(key)!;
  }

  get all(): VirtualProject[] {
    return [...this.#known.values()];
  }
}

const OUTPUT_FOLDER = /^(?:dist|out|build|coverage)$/;
const SOURCE_MAP_COMMENT = /\n\/\/# sourceMappingURL=\S+\s*$/;

/** Whether a build wrote the file. The search for sources has already left out what git ignores. */
export function isBuildOutput(file: string, { project: { disk, settings: { root } } }: VirtualProject, parts: Part[]): boolean {
  const isWrittenBy = ({ config: { options, files } }: Part): boolean => [options.outDir, options.declarationDir]
    .some((folder) => folder !== undefined && isInside(path.resolve(folder), file) && !files.some((each) => isInside(path.resolve(folder), each)));
  if (parts.some(isWrittenBy)) return true;
  if (isTypeScript(file)) return false;
  for (let folder = path.dirname(file); isInside(root, folder); folder = path.dirname(folder)) {
    const parent = path.dirname(folder);
    if (OUTPUT_FOLDER.test(path.basename(folder)) && (parent === root || disk.has(parent, 'package.json'))) return true;
  }
  return SOURCE_MAP_COMMENT.test(disk.read(file).text ?? '');
}

/** How deep the deepest folder is that holds both the file and something of the part's. */
function nearness(file: string, { config }: Part): number {
  const own = [config.file, ...config.files];
  let folder = path.dirname(file);
  while (folder !== path.dirname(folder) && !own.some((each) => isInside(folder, each))) folder = path.dirname(folder);
  return folder.length;
}

/** `include` cannot select an `.itd` file, and an aspect applies whether or not it is selected. Each goes to the nearest part. */
function shareOutAspects(parts: Part[]): void {
  const selected = new Set(parts.flatMap(({ roots }) => roots));
  const compiling = parts.filter(({ config }) => config.files.length > 0 || config.references.length === 0);
  for (const project of new Set(parts.map((part) => part.project))) {
    const { snapshot } = project.project;
    const candidates = compiling.filter((part) => part.project === project);
    for (const file of new Set([...snapshot.aspectFiles, ...snapshot.tree.files.filter(isItd)])) {
      if (selected.has(file) || !snapshot.reaches(file) || snapshot.disk.read(file).text === undefined || isBuildOutput(file, project, parts)) continue;
      const [nearest] = candidates.toSorted((a, b) => nearness(file, b) - nearness(file, a));
      if (nearest && (isTypeScript(file) || (nearest.config.options.allowJs ?? nearest.config.options.checkJs))) nearest.roots.push(file);
    }
  }
}

/** The project's tsconfig and all that it references. One without options of its own for the weaver takes those of the first. */
export async function partsOf(first: FoundProject, flags: ProjectFlags, engine: Engine, projects: Projects): Promise<Part[]> {
  const parts = new Map<string, Part>();
  const add = async (found: FoundProject): Promise<void> => {
    if (parts.has(found.tsconfig!)) return;
    const { error } = new Disk().read(found.tsconfig!);
    if (error !== undefined) throw new UsageError(printable(`Cannot read ${found.tsconfig!}: ${error}. Mend that file, or name another with --project.`));
    const config = engine.readConfig(found.tsconfig!);
    parts.set(config.file, { config, project: projects.of(found.isConfigured ? found : first), roots: [...config.files] });
    for (const reference of config.references) {
      const file = isFolder(reference) ? path.join(reference, 'tsconfig.json') : reference;
      if (!fs.existsSync(file)) throw new UsageError(printable(`${config.file} references ${file}, which does not exist.`));
      await add(await findProject({ ...flags, project: file }));
    }
  };
  await add(first);
  shareOutAspects([...parts.values()]);
  return [...parts.values()];
}
