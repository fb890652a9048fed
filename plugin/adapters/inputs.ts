import path from 'node:path';
import { isInside, isInstalled } from '../project/paths';
import type { Project } from '../project/project';

/** What a build tool must watch on the weaver's behalf. */
export interface Inputs {
  files: string[];
  missing: string[];
  /** Each is watched with all that is in it, for aspect files to come. The root is not among them, as it holds `node_modules`. */
  folders: string[];
  /** Those, and each folder in them. */
  listed: string[];
}

export function inputsOf({ disk, snapshot: { root } }: Project, output?: string): Inputs {
  const read = [...disk.filesRead];
  const listed = new Set([...disk.foldersRead].filter((folder) => folder !== root && folder !== output && !isInstalled(folder + path.sep) && !isInside(folder, root)));
  const isTopmost = (folder: string): boolean => !listed.has(path.dirname(folder)) && !(output !== undefined && isInside(output, folder));
  return {
    files: read.filter((file) => disk.read(file).text !== undefined),
    missing: read.filter((file) => disk.read(file).text === undefined && isInside(root, file)),
    listed: [...listed].filter((folder) => output === undefined || !isInside(output, folder)),
    folders: [...listed].filter((folder) => isTopmost(folder) && disk.has(path.dirname(folder), path.basename(folder))),
  };
}
