import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../diagnostics/printable';
import { checkOptions, rootOf, type Options } from '../options';
import { isFolder, realPath } from '../project/disk';
import { upwards } from '../project/paths';
import { babelOptions } from './babel-options';
import { tsconfigOptions } from './tsconfig-options';
import { UsageError } from './usage-error';

/** The flags that every command has. */
export interface ProjectFlags {
  project?: string;
  root?: string;
  aspects?: string[];
}

/** Paths are absolute, and their folders have no links. */
export interface FoundProject {
  tsconfig: string | undefined;
  /** The tsconfig's folder, or the one that was named, or the current one. */
  folder: string;
  /** The weaver's options. */
  options: Options & { root: string };
  /** Whether a flag or a configuration gave them. */
  isConfigured: boolean;
}

const holds = (folder: string, name: string): boolean => fs.existsSync(path.join(folder, name));

function locate(project: string | undefined): Pick<FoundProject, 'tsconfig' | 'folder'> {
  const given = path.resolve(project ?? '.');
  if (!fs.existsSync(given)) throw new UsageError(`There is no tsconfig file or folder at ${printable(given)}.`);
  if (!isFolder(given)) {
    const folder = realPath(path.dirname(given))!;
    return { tsconfig: path.join(folder, path.basename(given)), folder };
  }
  const start = realPath(given)!;
  // A tsconfig above the package is another project's.
  const folder = (project === undefined && [...upwards(start)].find((each) => holds(each, 'tsconfig.json') || holds(each, 'package.json'))) || start;
  return holds(folder, 'tsconfig.json') ? { tsconfig: path.join(folder, 'tsconfig.json'), folder } : { tsconfig: undefined, folder: start };
}

/** The options come from the flags, or else Babel's configuration, or else the editor plugin's entry in the tsconfig. */
export async function findProject({ project, root, aspects }: ProjectFlags): Promise<FoundProject> {
  const { tsconfig, folder } = locate(project);
  const written = root === undefined ? (await babelOptions(folder)) ?? (tsconfig === undefined ? undefined : tsconfigOptions(tsconfig)) : { options: { root }, base: process.cwd() };
  const options = checkOptions({ ...written?.options, ...(aspects && { aspects }) });
  const base = written?.base ?? folder;
  const home = rootOf(options, base) ?? base;
  return { tsconfig, folder, options: { ...options, root: realPath(home) ?? home }, isConfigured: written !== undefined };
}
