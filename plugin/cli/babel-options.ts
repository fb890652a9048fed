import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../diagnostics/printable';
import { upwards } from '../project/paths';
import { UsageError } from './usage-error';

const CONFIG_FILE = /^(?:babel\.config\.(?:json|[cm]?[jt]s)|\.babelrc(?:\.(?:json|[cm]?[jt]s))?)$/;
/** Babel gives options for a file, and a configuration may keep the plugin to some. */
const PROBES = ['src/index.ts', 'src/index.itd', 'src/index.js', 'index.ts'];

/** The plugin's options as they were written, and the folder that their `root` is taken from. */
export interface WrittenOptions {
  options: object;
  base: string;
}

function holdsConfig(folder: string): boolean {
  try {
    return fs.readdirSync(folder).some((name) => CONFIG_FILE.test(name)) || /"babel"\s*:\s*\{/.test(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  } catch {
    return false;
  }
}

/** What the Babel configuration for a folder gives the plugin. Babel is slow to load, so that waits until there is one. */
export async function babelOptions(folder: string): Promise<WrittenOptions | undefined> {
  const home = [...upwards(folder)].find(holdsConfig);
  if (home === undefined) return undefined;
  const { babelOf, setupOfAsync } = await import('../adapters/runtime/babel-setup.js');
  try {
    for (const probe of PROBES) {
      const { plugin } = await setupOfAsync(babelOf(folder), { cwd: home, rootMode: 'upward-optional', babelrcRoots: [home], filename: path.join(folder, probe) });
      if (plugin) return { options: plugin.options, base: plugin.folder ?? home };
    }
    return undefined;
  } catch (error) {
    const reason = printable(String(error instanceof Error ? error.message : error).split('\n')[0]!);
    throw new UsageError(`The Babel configuration in ${printable(home)} cannot be loaded: ${reason}\nMend it, or give --root, which takes its place.`);
  }
}
