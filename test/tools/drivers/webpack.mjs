import { babelLoader, configFor, installed, LOADER, resultOf, watch } from '../webpack.mjs';

const outcome = (project, { errors }) => (errors.length > 0 ? errors.join('\n') : resultOf(project));

/** A new process for each build, so that only what is on the disk lasts. */
function inProcesses(project, config) {
  project.write({
    'build.mjs': `
      import { bundle } from ${JSON.stringify(import.meta.resolve('../webpack.mjs'))};
      const config = ${JSON.stringify(config)};
      config.module.rules[0].test = ${config.module.rules[0].test};
      console.log(JSON.stringify(await bundle(config)));`,
  });
  return { result: () => outcome(project, JSON.parse(project.run('build.mjs'))) };
}

async function watching(project, use, options) {
  const { builds, isBuilding, ready, close } = watch(configFor(project, use), options);
  await ready();
  // The bundle is written before the build is reported.
  return { watches: true, close, result: () => (isBuilding() ? 'building' : outcome(project, builds.at(-1))) };
}

export const drivers = {
  'webpack in watch mode': (project) => watching(project, [babelLoader(), LOADER]),

  'webpack in watch mode, polling': (project) => watching(project, [babelLoader(), LOADER], { poll: 100 }),

  "webpack's filesystem cache": (project) =>
    inProcesses(project, configFor(project, [babelLoader(), LOADER], { cache: { type: 'filesystem', cacheDirectory: project.path('node_modules/.cache/webpack') } })),

  "babel-loader's cacheDirectory, with the plugin in Babel's configuration too": (project) =>
    inProcesses(project, configFor(project, [babelLoader({ withPlugin: { root: project.root }, cacheDirectory: project.path('node_modules/.cache/babel') }), LOADER])),

  "thread-loader with webpack's filesystem cache": (project) =>
    inProcesses(project, configFor(project, [installed('thread-loader', { workers: 2, poolTimeout: 1 }), babelLoader(), LOADER], { cache: { type: 'filesystem', cacheDirectory: project.path('node_modules/.cache/webpack') } })),
};
