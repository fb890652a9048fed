import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('compile-folder.mjs', import.meta.url));

/** Compiles the project in a process with a cap on memory and time, and throws if that fails. The cap is for hangs, not for speed. */
export function compileCapped({ root }, seconds = 60) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, ['--max-old-space-size=512', SCRIPT, root], { encoding: 'utf8', timeout: seconds * 1000, maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(error?.message ?? stderr.slice(0, 1500));
  return JSON.parse(stdout);
}
