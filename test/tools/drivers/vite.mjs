import { setTimeout } from 'node:timers/promises';
import { bundle, resultOf, serve, until } from '../vite.mjs';

/** Vite's watcher drops a file's change that comes within 50 ms of its last. */
const THROTTLE = 60;

export const drivers = {
  async "Vite's dev server"(project) {
    const { server } = await serve(project);
    const load = () => server.ssrLoadModule('/src/main.ts').then(({ result }) => result, ({ message }) => message);
    return { watches: true, close: () => server.close(), result: async () => setTimeout(THROTTLE, await load()) };
  },

  async 'vite build --watch'(project) {
    const { output: watcher } = await bundle(project, { build: { watch: {} } });
    let result;
    watcher.on('event', ({ code, error }) => {
      if (code === 'ERROR') result = error.message;
      if (code === 'BUNDLE_END') result = resultOf(project);
    });
    await until(() => result !== undefined);
    return { watches: true, close: () => watcher.close(), result: () => result };
  },
};
