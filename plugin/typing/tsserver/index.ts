import type * as ts from 'typescript';
import { serve, SERVED, type Marked } from './serve';

/**
 * The tsserver plugin. tsserver ignores `exports` and finds it through `typesVersions`, whose entry must have no
 * extension to lead to the JavaScript.
 */
function tsserverPlugin({ typescript }: { typescript: unknown }): { create(info: never): object; getExternalFiles(project: never): string[] } {
  return {
    create(info: ts.server.PluginCreateInfo): ts.LanguageService {
      const project: Marked = info.project;
      // After an edit of tsconfig, tsserver wraps the service again without undoing the last wrapping.
      project[SERVED]?.retire();
      return (project[SERVED] = serve(typescript as typeof ts, info)).service;
    },
    getExternalFiles: (project: Marked): string[] => project[SERVED]?.externalFiles() ?? [],
  };
}

export = tsserverPlugin;
