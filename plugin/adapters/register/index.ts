import fs from 'node:fs';
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { newClaims } from './claims';
import { Loader, type Shared } from './loader';
import { hookRequire } from './require-hooks';
import { syncHooks } from './sync-hooks';

/** Earlier versions that have `registerHooks` mishandle CommonJS from it. */
const FIRST_WITH_SYNC_HOOKS = 24;

const shared: Shared = { root: process.cwd(), claims: newClaims() };
const loader = new Loader(shared);

process.setSourceMapsEnabled(true);

if (parseInt(process.versions.node) >= FIRST_WITH_SYNC_HOOKS) {
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks(syncHooks(loader));
} else {
  hookRequire(loader);
  Module.register(pathToFileURL(require.resolve('./import-hooks')), { data: shared });
}

// Node would put the compiler's line that threw above the report. The name is all that an error keeps between threads.
process.on('uncaughtExceptionMonitor', (error: Error | undefined) => {
  const isHandled = process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback();
  if (isHandled || (error?.name !== 'WeavingError' && error?.name !== 'OptionError')) return;
  fs.writeSync(2, `${error.message.trim()}\n`);
  process.exit(1);
});
