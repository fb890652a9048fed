import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as TypeScript from 'typescript';
import { upwards } from '../../project/paths';
import { ClassicEngine } from './classic';
import type { Engine } from './engine';
import { NativeEngine } from './native';
import type { NativeModules } from './native-api';

const SUPPORTED = '5.9, 6, or 7.1 and later';

/** The project has no TypeScript that can be used. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
}

/** Not through `require`, which also looks in global folders: a check must not depend on the machine. */
function manifestFor(folder: string): string | undefined {
  if (process.versions.pnp) return createRequire(path.join(folder, 'package.json')).resolve('typescript/package.json');
  return Array.from(upwards(folder), (each) => path.join(each, 'node_modules/typescript/package.json')).find((file) => fs.existsSync(file));
}

/** The TypeScript that is installed for a folder. The caller closes it. */
export async function loadEngine(folder: string): Promise<Engine> {
  const manifest = manifestFor(folder);
  if (!manifest) throw new EngineError(`TypeScript is not installed for ${folder}. Run \`npm install --save-dev typescript\` (${SUPPORTED}).`);
  const load = createRequire(fs.realpathSync(manifest));
  const { name, version, exports } = load('./package.json') as { name: string; version: string; exports?: Record<string, unknown> };
  const major = Number.parseInt(version);
  if (major === 5 || major === 6) return new ClassicEngine(load('./') as typeof TypeScript);
  if (!exports?.['./sync']) throw new EngineError(`TypeScript ${version} is not supported. Install ${SUPPORTED}.`);
  const [sync, files] = await Promise.all(['sync', 'fs'].map((entry) => import(pathToFileURL(load.resolve(`${name}/${entry}`)).href))) as [NativeModules, NativeModules];
  return new NativeEngine(version, { API: sync.API, serverFS: files.serverFS }, folder);
}
