import { isInside } from '../../project/paths';
import { isDeclarationFile, isTypeScript } from '../../syntax/file-kinds';
import type { VirtualProject } from '../../typing/virtual-project';
import { isBuildOutput } from '../check/parts';
import { outDirOf } from '../tsconfig-options';

/** The files that people wrote, and the aspect files of packages, in the order of their labels. */
export function sourcesOf(project: VirtualProject, tsconfig: string | undefined): string[] {
  const { snapshot } = project.project;
  const all = [...new Set([...snapshot.aspectFiles, ...snapshot.tree.files])].filter((file) => !isDeclarationFile(file));
  const outDir = tsconfig === undefined ? undefined : outDirOf(tsconfig);
  // A project may build into the folder of its sources.
  const output = outDir !== undefined && !isInside(outDir, tsconfig!) && !all.some((file) => isTypeScript(file) && isInside(outDir, file)) ? outDir : undefined;
  const isOutput = (file: string): boolean => snapshot.reaches(file) && ((output !== undefined && isInside(output, file)) || isBuildOutput(file, project, []));
  return all.filter((file) => !isOutput(file)).map((file) => ({ file, label: snapshot.label(file) })).sort((a, b) => (a.label < b.label ? -1 : 1)).map(({ file }) => file);
}
