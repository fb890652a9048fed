import path from 'node:path';
import type { Environment, Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { claim, release } from '../../handover';
import type { Options } from '../../options';
import { Session } from '../session';
import { aliasesOf } from './aliases';
import { BuildHost } from './build-host';
import { NAME } from './host';
import { fileOf, SOURCE_ID } from './ids';
import { ServerHost } from './server-host';
import { resultOf, scannerPlugin } from './transform';
import { joinVitest, type VitestContext } from './vitest';

export function createPlugin(options: Options): Plugin {
  // One plugin object may serve several configurations, as with Vitest's projects.
  const hosts = new WeakMap<ResolvedConfig, BuildHost | ServerHost>();
  const underVitest = new WeakSet<ResolvedConfig>();
  let latest: ResolvedConfig;

  function hostFor(config: ResolvedConfig): BuildHost | ServerHost {
    if (!hosts.has(config)) {
      const session = new Session(options, path.normalize(config.root), aliasesOf(config));
      hosts.set(config, config.command === 'serve' ? new ServerHost(session, config.logger) : new BuildHost(session));
    }
    return hosts.get(config)!;
  }

  const serverOf = (config: ResolvedConfig): ServerHost => hostFor(config) as ServerHost;
  const buildOf = (config: ResolvedConfig): BuildHost | undefined => (config.command === 'build' ? hostFor(config) as BuildHost : undefined);

  const transformFor = (configOf: (environment: Environment) => ResolvedConfig): Plugin['transform'] => ({
    // No other plugin can read the syntax, wherever it stands in the list.
    order: 'pre',
    filter: { id: SOURCE_ID },
    handler(text, id) {
      const { environment } = this;
      const config = configOf(environment);
      const file = fileOf(id, config);
      if (file === undefined) return undefined;
      claim(config, file, text);
      const woven = hostFor(config).weave({ environment, id, file, text }, (warning) => this.warn(warning));
      return woven ? resultOf(woven, config) : { code: '', map: null, moduleType: 'js' };
    },
  });

  const plugin: Plugin & { configureVitest(context: VitestContext): void } = {
    name: NAME,
    enforce: 'pre',

    // A build bundles workers with plugins of their own.
    config: (_, { command }) => (command === 'build' ? { worker: { plugins: () => [{ name: NAME, enforce: 'pre', transform: transformFor(() => latest) }] } } : undefined),

    configEnvironment: () => ({
      optimizeDeps: { extensions: ['.itd'], rolldownOptions: { plugins: [scannerPlugin(() => ({ session: hostFor(latest).session, config: latest }))] } },
    }),

    configResolved(config) {
      if (!config.isWorker) latest = config;
    },

    configureServer({ config, watcher }) {
      serverOf(config).start(watcher, path.normalize(config.root));
    },

    configureVitest(context) {
      underVitest.add(context.project.vite.config);
      joinVitest(serverOf(context.project.vite.config), context);
    },

    buildStart() {
      buildOf(this.environment.getTopLevelConfig())?.start();
    },

    buildEnd(error) {
      const config = this.environment.getTopLevelConfig();
      release(config);
      buildOf(config)?.finish(this, error !== undefined);
    },

    closeWatcher() {
      buildOf(latest)?.stopWatching();
    },

    transform: transformFor((environment) => environment.getTopLevelConfig()),

    // Unlike `hotUpdate`, this is called with `server.hmr` off too.
    watchChange(file) {
      const config = this.environment.getTopLevelConfig();
      release(config, path.normalize(file));
      if (config.command === 'serve' && !underVitest.has(config)) serverOf(config).invalidate();
    },

    hotUpdate({ modules, server }) {
      const stale = serverOf(server.config).takeStale(this.environment);
      return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined;
    },
  };
  return plugin;
}
