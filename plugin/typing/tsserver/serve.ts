import type * as ts from 'typescript';
import { OptionError } from '../../options';
import { isItd } from '../../syntax/file-kinds';
import { completion } from './completion';
import { diagnostics, failure } from './diagnostics';
import { edits } from './edits';
import { navigation } from './navigation';
import { references } from './references';
import { Shadow } from './shadow';

const NAME = 'babel-plugin-intertype/tsserver';

/** On the project, since an editor's extension and a tsconfig file may each load a copy of the plugin. */
export const SERVED = Symbol.for('intertype.tsserver');

export type Marked = ts.server.Project & { [SERVED]?: Served };

export interface Served {
  service: ts.LanguageService;
  externalFiles(): string[];
  /** Looks at the disk, and says whether the `.itd` file is this project's. */
  claims(file: string): boolean;
  /** From now on, every request passes through. */
  retire(): void;
}

type Method = (...args: unknown[]) => unknown;

function optionsOf({ project }: ts.server.PluginCreateInfo): object {
  const entry = (project.getCompilerOptions().plugins as ts.PluginImport[] | undefined)?.find(({ name }) => name === NAME);
  return Object.fromEntries(Object.entries(entry ?? {}).filter(([key]) => key !== 'name'));
}

/** Puts the plugin's answers in front of tsserver's own, which remain for whatever the plugin does not know or fails at. */
export function serve(typescript: typeof ts, info: ts.server.PluginCreateInfo): Served {
  const { languageService: native, project } = info;
  const log = (error: unknown): void => project.projectService.logger.info(`${NAME}: ${error instanceof Error ? error.stack : String(error)}`);
  let shadow: Shadow | undefined;
  let answers: Partial<ts.LanguageService> = {};
  try {
    // The server that only parses has no project to weave, and must still leave our syntax alone.
    if (project.projectService.serverMode === typescript.LanguageServiceMode.Semantic) shadow = new Shadow(typescript, project, optionsOf(info), log);
    if (shadow) answers = { ...diagnostics(shadow, native), ...completion(shadow), ...navigation(shadow), ...references(shadow) };
  } catch (error) {
    log(error);
    if (error instanceof OptionError) answers = failure(typescript, native, error.message);
  }
  let fallbacks = edits(native, project);

  const retire = (): void => {
    shadow?.dispose();
    [shadow, answers, fallbacks] = [undefined, {}, {}];
  };
  const methodOf = (service: object, name: string): Method | undefined => (service as Record<string, Method | undefined>)[name];
  // A new `.itd` file that is opened before any watcher has told of it lands in a project without a tsconfig file.
  const ownerOf = (file: string): Marked | undefined => (project.projectKind === typescript.server.ProjectKind.Inferred && isItd(file)
    ? [...project.projectService.configuredProjects.values()].find((each: Marked) => each[SERVED]?.claims(file))
    : undefined);
  const ask = (name: string, args: unknown[]): unknown => {
    try {
      const answer = methodOf(answers, name);
      const owner = answer && ownerOf(args[0] as string);
      if (owner) return methodOf(owner.getLanguageService(), name)!(...args);
      if (answer && (!shadow || shadow.serves(args[0] as string))) return answer(...args);
    } catch (error) {
      if (error instanceof typescript.OperationCanceledException) throw error;
      log(error);
    }
    return (methodOf(fallbacks, name) ?? methodOf(native, name)!).apply(native, args);
  };
  const names = Object.keys({ ...answers, ...fallbacks });
  return {
    service: {
      ...native,
      ...Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => ask(name, args)])),
      dispose() {
        retire();
        native.dispose();
      },
    },
    externalFiles: () => shadow?.itdFiles() ?? [],
    claims: (file) => shadow?.claims(file) ?? false,
    retire,
  };
}
