import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { plugin, presetTypeScript } from '../support/project.mjs';

const require = createRequire(import.meta.url);

export const LOADER = 'babel-plugin-intertype/loader';
export const installed = (name, options) => ({ loader: require.resolve(name), options });
export const babelLoader = ({ withPlugin, ...options } = {}) =>
  installed('babel-loader', { configFile: false, babelrc: false, presets: [presetTypeScript()], plugins: withPlugin ? [[plugin, withPlugin]] : [], ...options });

/** Bundles `src/main.ts` into `out/main.cjs`. */
export function configFor(project, use, { resolve, ...rest } = {}) {
  return {
    mode: 'development', devtool: false, target: 'node20', context: project.root, entry: './src/main.ts',
    output: { path: project.path('out'), filename: 'main.cjs', library: { type: 'commonjs2' } },
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] }, ...resolve },
    module: { rules: [{ test: /\.([jt]s|itd)$/, use }] },
    ...rest,
  };
}

/** The messages of a build, and the source files that went through the loaders. */
export function summarise(stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  const { compilation } = stats;
  const built = [...compilation.modules].filter((module) => compilation.builtModules.has(module)).map((module) => module.readableIdentifier(compilation.requestShortener).split('!').at(-1));
  return { errors: errors.map(({ message }) => message), warnings: warnings.map(({ message }) => message), built: built.sort() };
}

export async function bundle(config) {
  const compiler = webpack(config);
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  return summarise(stats);
}

/** `builds` grows with each build. `after(change)` gives those that the change led to, once there is one and all is quiet. */
export function watch(config, options) {
  const builds = [];
  const watching = webpack(config).watch({ aggregateTimeout: 20, ...options }, (error, stats) => builds.push(error ? { errors: [error.stack] } : summarise(stats)));
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const settle = async (count) => {
    do await pause(300);
    while (builds.length <= count || watching.running);
  };
  return {
    builds,
    isBuilding: () => watching.running,
    ready: () => settle(0),
    async after(change) {
      const count = builds.length;
      change();
      await settle(count);
      return builds.slice(count);
    },
    close: promisify(watching.close.bind(watching)),
  };
}

export const resultOf = (project) => project.run('--print', "require('./out/main.cjs').result");
