import path from 'node:path';
import type { Environment, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import { version } from '../../version';
import { fileOf } from './ids';
import type { ServerHost } from './server-host';

/** What is used of the argument of Vitest's hook `configureVitest`. */
export interface VitestContext {
  vitest: { vite: ViteDevServer };
  project: { vite: ViteDevServer };
  experimental_defineCacheKeyGenerator?: (generate: (module: { environment: Environment; id: string; sourceCode: string }) => string | undefined) => void;
}

/** Vitest takes no hot updates, and may keep modules on the disk. Of several projects' servers, only the root's watches. */
export function joinVitest(host: ServerHost, { vitest, project: { vite }, experimental_defineCacheKeyGenerator: defineCacheKey }: VitestContext): void {
  const { watcher, config: { root } } = vitest.vite;
  host.start(watcher, path.normalize(root));
  watcher.on('all', () => {
    for (const file of host.invalidate()) watcher.emit('change', file);
  });
  defineCacheKey?.(({ environment, id, sourceCode: text }) => {
    const file = vite.environments[environment.name] === environment ? fileOf(id, vite.config) : undefined;
    return file && version + host.remember({ environment, id, file, text }).fingerprint;
  });
}
