import type * as ts from 'typescript';
import { serve, type Served } from './serve';

/** On the project, since an editor's extension and a tsconfig file may each load a copy of the plugin. */
const SERVED = Symbol.for('intertype.tsserver');

type Marked = ts.server.Project & { [SERVED]?: Served };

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
