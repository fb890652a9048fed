import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const WORKER = randomUUID();
const asked = new Set<string>();

/**
 * Whether this worker is the one to print a warning. Jest gives its workers no channel and no name for the run, so each
 * signs a list in the cache. They start together, and the first to sign since then wins.
 */
export function claimIn(cacheFolder: string, warning: string): boolean {
  if (asked.has(warning)) return false;
  asked.add(warning);
  const list = path.join(cacheFolder, 'intertype-warnings', createHash('sha1').update(warning).digest('hex'));
  try {
    fs.mkdirSync(path.dirname(list), { recursive: true });
    fs.appendFileSync(list, `${Date.now()} ${WORKER}\n`);
    const first = fs.readFileSync(list, 'utf8').split('\n').find((line) => parseInt(line) >= performance.timeOrigin && parseInt(line) <= Date.now());
    return first?.endsWith(WORKER) ?? true;
  } catch {
    // Better twice than never.
    return true;
  }
}
