import path from 'node:path';
import type { ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { isInside, isInstalled } from '../../project/paths';
import { isTypeScript, SOURCE_FILE } from '../../syntax/file-kinds';

/** Lets the bundler pass over other modules without calling the plugin. */
export const SOURCE_ID = new RegExp(SOURCE_FILE.source.replace(/\$$/, '(?:$|\\?)'));

/** With these, the module is Vite's wrapper for the file, and not its code. */
const WRAPPER = /[?&](?:raw|url|worker|sharedworker)(?:&|$)/;

/** The source file of a module, unless it is virtual, a wrapper, or compiled code of a dependency. */
export function fileOf(id: string, { cacheDir }: ResolvedConfig): string | undefined {
  const file = path.normalize(id.replace(/\?.*/s, ''));
  if (!path.isAbsolute(file) || file.includes('\0') || !SOURCE_FILE.test(file) || WRAPPER.test(id)) return undefined;
  return isInside(path.normalize(cacheDir), file) || (isInstalled(file) && !isTypeScript(file)) ? undefined : file;
}
