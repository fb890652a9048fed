import path from 'node:path';
import { parseExpression } from '@babel/parser';
import { reasonOf } from '../syntax/babel-parser';
import { obstacleAt, type Disk } from './disk';
import { basesOf } from './own-package';
import { isRelative, upwards } from './paths';

/** A file that cannot be used, and without which an import leads nowhere. */
export interface Obstacle {
  file: string;
  reason: string;
}

/** How the resolver says that a tsconfig or a package.json is malformed. */
const JSON_ERROR = /JSONError \{ path: "((?:[^"\\]|\\.)*)", message: "((?:[^"\\]|\\.)*)"/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function unescape(text: string): string {
  return text.replace(/\\(?:u\{(\w+)\}|(.))/g, (_, code: string | undefined, letter: string) => (code ? String.fromCodePoint(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter)));
}

/** The malformed file that an error of the resolver names, if it names one. */
export function malformedFileIn(error: string | undefined): Obstacle | undefined {
  const [, file, message] = JSON_ERROR.exec(error ?? '') ?? [];
  return file === undefined ? undefined : { file: unescape(file), reason: `it is malformed (${unescape(message!)})` };
}

/** The first of the paths that is barred, or is a loop of links. */
export function obstacleAmong(paths: string[]): Obstacle | undefined {
  for (const file of paths) {
    const reason = obstacleAt(file);
    if (reason !== undefined) return { file, reason };
  }
  return undefined;
}

/** The places where the package of a bare specifier may be installed. */
export function homesOf(specifier: string, folder: string): string[] {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return Array.from(upwards(folder), (each) => path.join(each, 'node_modules', name));
}

function syntaxErrorIn(text: string): string | undefined {
  try {
    // A tsconfig may hold nothing but comments, so it is read as a list of at most one value.
    parseExpression(`[${text.replace(/^\uFEFF/, '')}\n]`);
    return undefined;
  } catch (error) {
    return `it is malformed (${reasonOf(error as Error).replace(/\.$/, '')})`;
  }
}

/** What is wrong with a tsconfig or its bases, of the faults that the resolver passes over in silence. */
export function faultInConfigs(configs: string[], disk: Disk): Obstacle | undefined {
  // Plug'n'Play has no folders to look in.
  const isInstalled = (base: string, from: string): boolean => 'pnp' in process.versions || homesOf(base, path.dirname(from)).some((home) => disk.exists(path.join(home, 'package.json')));
  for (const file of configs) {
    const { text, error } = disk.read(file);
    const absent = basesOf(file, disk).find((base) => !isRelative(base) && !path.isAbsolute(base) && !isInstalled(base, file));
    const reason = error ?? syntaxErrorIn(text) ?? (absent && `it extends ${absent}, which is not installed`);
    if (reason) return { file, reason };
  }
  return undefined;
}
