import { createRequire } from 'node:module';
import path from 'node:path';
import type { TransformOptions } from '@babel/core';
import { version } from '../../version';
import { babelOf, setupOf, setupOfAsync, type BabelCore, type BabelSetup } from '../runtime/babel-setup';
import { toCommonJs } from '../runtime/commonjs';
import { Preparer } from '../runtime/preparer';
import { claimIn } from './claims';
import { redirect, redirectsOf } from './redirects';
import { followProject, reviseWithProjects, unrevised, withoutRevision } from './revision';

/** The part that is read here of what Jest passes with each file. */
export interface JestOptions {
  config: { cwd: string; rootDir: string; cacheDirectory: string };
  configString: string;
  supportsDynamicImport?: boolean;
  supportsExportNamespaceFrom?: boolean;
  supportsStaticESM?: boolean;
  supportsTopLevelAwait?: boolean;
}

type Step<Result> = (text: string, file: string, options: JestOptions) => Result;

export interface Transformer {
  canInstrument: boolean;
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<{ code: string }>;
  processAsync: Step<Promise<{ code: string }>>;
}

interface Tools {
  babel: BabelCore;
  babelJest: { createTransformer(options: TransformOptions): Transformer };
  preparer: Preparer;
}

/** babel-jest, set up for one file, and the text to give it. */
type Job = [next: Transformer, text: string];

function toolsFor(pluginOptions: object, { config: { rootDir, cacheDirectory } }: JestOptions): Tools {
  // Jest brings babel-jest along, and a strict package manager shows it to Jest alone.
  const babelJest = require.resolve('babel-jest', { paths: [rootDir, __dirname, require.main?.path ?? rootDir] });
  return {
    babel: babelOf(path.dirname(babelJest)),
    babelJest: createRequire(__filename)(babelJest) as Tools['babelJest'],
    preparer: new Preparer(withoutRevision(pluginOptions), rootDir, (warning) => claimIn(cacheDirectory, warning)),
  };
}

/** As babel-jest asks, so that the configuration answers alike. */
function questionFor(filename: string, { config, ...jest }: JestOptions): TransformOptions {
  const { supportsDynamicImport = false, supportsExportNamespaceFrom = false, supportsStaticESM = false, supportsTopLevelAwait = false } = jest;
  const caller = { name: 'babel-jest', supportsDynamicImport, supportsExportNamespaceFrom, supportsStaticESM, supportsTopLevelAwait };
  return { cwd: config.cwd, root: config.rootDir, filename, caller };
}

function jobFor({ babelJest, preparer }: Tools, setup: BabelSetup, original: string, file: string, jest: JestOptions): Job {
  const { project } = preparer.sessionFor(setup);
  followProject(project);
  const text = preparer.prepare(file, original, setup);
  const redirects = redirectsOf(text, file, project.snapshot.resolver);
  const modules = jest.supportsStaticESM || setup.makesCommonJs ? {} : toCommonJs({ keepsDynamicImport: jest.supportsDynamicImport ?? false });
  const plugins = [...(Object.keys(redirects).length > 0 ? [[redirect, { redirects }]] : []), ...(modules.plugins ?? [])];
  return [babelJest.createTransformer({ ...modules, plugins }), text];
}

/** Every file is woven before its key is made. So the key holds all that other files have given it, and a warm cache still warns. */
export function createTransformer(pluginOptions: object = {}): Transformer {
  reviseWithProjects(pluginOptions);
  let tools: Tools | undefined;
  // Jest asks for the key, and on a miss at once for the code.
  let last: { id: string; job: Job } | undefined;

  const remember = (id: string, job: Job): Job => (last = { id, job }).job;
  const idOf: Step<string> = (text, file, jest) => JSON.stringify(questionFor(file, jest)) + text;

  const start: Step<Job> = (text, file, jest) => {
    tools ??= toolsFor(pluginOptions, jest);
    return remember(idOf(text, file, jest), jobFor(tools, setupOf(tools.babel, questionFor(file, jest)), text, file, jest));
  };
  const startAsync: Step<Promise<Job>> = async (text, file, jest) => {
    tools ??= toolsFor(pluginOptions, jest);
    return remember(idOf(text, file, jest), jobFor(tools, await setupOfAsync(tools.babel, questionFor(file, jest)), text, file, jest));
  };
  const started: Step<Job | undefined> = (text, file, jest) => (last?.id === idOf(text, file, jest) ? last.job : undefined);

  return {
    canInstrument: true,
    getCacheKey(original, file, jest) {
      const [next, text] = start(original, file, jest);
      return version + next.getCacheKey(text, file, { ...jest, configString: unrevised(jest.configString) });
    },
    async getCacheKeyAsync(original, file, jest) {
      const [next, text] = await startAsync(original, file, jest);
      return version + await next.getCacheKeyAsync(text, file, { ...jest, configString: unrevised(jest.configString) });
    },
    process(original, file, jest) {
      const [next, text] = started(original, file, jest) ?? start(original, file, jest);
      return next.process(text, file, jest);
    },
    async processAsync(original, file, jest) {
      const [next, text] = started(original, file, jest) ?? await startAsync(original, file, jest);
      return next.processAsync(text, file, jest);
    },
  };
}
