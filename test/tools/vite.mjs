import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { build, createLogger, createServer } from 'vite';
import { allPages } from '../support/doc-page.mjs';

/** The block of docs/vite.md that starts with this comment. */
export function recipe(comment) {
  const { text } = allPages().find(({ name }) => name === 'docs/vite.md');
  return text.split(/^```.*\n/m).find((block) => block.startsWith(`// ${comment}\n`));
}

/** Gives the project the manual's configuration, unless it has one. `logs` collects Vite's warnings and errors. */
function settingsFor(project, settings) {
  if (!settings.plugins) project.write({ 'vite.config.js': recipe('vite.config.js, for Vite') });
  const logs = [];
  const log = (text) => logs.push(stripVTControlCharacters(text));
  const customLogger = { ...createLogger('silent'), warn: log, warnOnce: log, error: log };
  return { logs, config: { root: project.root, logLevel: 'warn', customLogger, ...(settings.plugins && { configFile: false }), ...settings } };
}

/** Bundles `src/main.ts` into `out/main.js`. `output` is what Vite gives, which in watch mode is the watcher. */
export async function bundle(project, settings = {}) {
  const { logs, config } = settingsFor(project, settings);
  const lib = { entry: 'src/main.ts', formats: ['es'], fileName: 'main' };
  return { logs, output: await build({ ...config, build: { lib, outDir: 'out', minify: false, ...settings.build } }) };
}

/** A dev server that listens on no port. `sent` collects its messages to the browser. */
export async function serve(project, settings = {}) {
  const { logs, config } = settingsFor(project, settings);
  const server = await createServer({ ...config, server: { middlewareMode: true, ws: false, ...settings.server } });
  const sent = [];
  server.environments.client.hot.send = (message) => sent.push(message);
  await until(() => server.watcher._readyEmitted);
  return { server, logs, sent };
}

export async function until(condition) {
  for (const deadline = Date.now() + 20_000; !(await condition()); await setTimeout(10)) {
    if (Date.now() > deadline) throw new Error(`Still false: ${condition}`);
  }
}

export const resultOf = (project) => project.run('--input-type=module', '--eval', "console.log((await import('./out/main.js')).result)");
