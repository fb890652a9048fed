import type * as ts from 'typescript';
import { realName, virtualName, type VirtualFile } from '../virtual-file';

export interface Showing {
  version(): string;
  roots(): string[];
  /** Nothing for a file that the weaver leaves to tsserver. */
  fileOf(name: string): VirtualFile | undefined;
}

/** What tsserver's projects offer beyond the public type: references by their sources, and caches for imports. */
const BORROWED = [
  'useSourceOfProjectReferenceRedirect', 'getParsedCommandLine', 'getGlobalTypingsCacheLocation', 'getPackageJsonsVisibleToFile',
  'getPackageJsonAutoImportProvider', 'includePackageJsonAutoImports',
];

/** tsserver's project, with virtual names and texts. */
export function virtualHost(typescript: typeof ts, project: ts.server.Project, showing: Showing): ts.LanguageServiceHost {
  const versions = new Map<string, { text: string; version: number }>();
  const methods = project as unknown as Record<string, (() => unknown) | undefined>;
  return {
    ...Object.fromEntries(BORROWED.map((name) => [name, methods[name]?.bind(project)])),
    getProjectVersion: () => showing.version(),
    getScriptFileNames: () => [...new Set(showing.roots().map(virtualName))],
    getScriptVersion(name) {
      const text = showing.fileOf(name)?.text;
      if (text === undefined) return project.getScriptVersion(realName(name));
      let known = versions.get(name);
      if (known?.text !== text) versions.set(name, (known = { text, version: (known?.version ?? 0) + 1 }));
      return `virtual ${known.version}`;
    },
    getScriptSnapshot(name) {
      const file = showing.fileOf(name);
      return file ? typescript.ScriptSnapshot.fromString(file.text) : project.getScriptSnapshot(realName(name));
    },
    getCompilationSettings: () => project.getCompilationSettings(),
    getProjectReferences: () => project.getProjectReferences(),
    getCancellationToken: () => project.getCancellationToken(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: () => project.getDefaultLibFileName(),
    getNewLine: () => project.getNewLine(),
    useCaseSensitiveFileNames: () => project.useCaseSensitiveFileNames(),
    // The project's own listing of a folder leaves out the files that it cannot compile.
    fileExists: (name) => (realName(name) !== name && project.projectService.host.fileExists(realName(name))) || project.fileExists(name),
    readFile: (name) => project.readFile(realName(name)),
    realpath: (name) => (project.realpath?.(realName(name)) ?? realName(name)) + name.slice(realName(name).length),
    directoryExists: (name) => project.directoryExists(name),
    getDirectories: (name) => project.getDirectories(name),
    readDirectory: (...args) => project.readDirectory(...args),
  };
}
