import path from 'node:path';
import { parseExpression } from '@babel/parser';
import type * as t from '@babel/types';
import { stringValue } from '../syntax/babel-parser';
import { keyName } from '../syntax/references';
import type { Disk } from './disk';
import { subpathsOf, type Package } from './packages';
import { isInside, isRelative } from './paths';

const CONDITIONS = new Set(['intertype', 'types', 'import', 'require', 'node', 'default']);

/** The paths that a target of `imports` or `exports` may lead to. A trait's source comes first, wherever it is listed. */
function pathsOf(target: unknown): string[] {
  if (typeof target === 'string') return target.startsWith('./') ? [target] : [];
  if (Array.isArray(target)) return target.flatMap(pathsOf);
  const conditions = Object.entries(target ?? {}).filter(([name]) => CONDITIONS.has(name));
  return conditions.sort(([a], [b]) => Number(b === 'intertype') - Number(a === 'intertype')).flatMap(([, each]) => pathsOf(each));
}

/** Where a package's manifest sends `#name`, or the package's own name. The files need not exist. */
export function ownTargets({ folder, name, exports, imports }: Package, specifier: string): string[] {
  const isOwnName = name !== undefined && `${specifier}/`.startsWith(`${name}/`);
  if (!isOwnName && !specifier.startsWith('#')) return [];
  const [entries, key] = isOwnName ? [subpathsOf(exports), `.${specifier.slice(name.length)}`] : [Object.entries((imports ?? {}) as Record<string, unknown>), specifier];
  const fitting = entries.flatMap(([pattern, target]) => {
    const [prefix = '', suffix] = pattern.split('*');
    const fits = suffix === undefined ? key === prefix : key.length >= pattern.length && key.startsWith(prefix) && key.endsWith(suffix);
    return fits ? [{ target, rank: suffix === undefined ? Infinity : prefix.length, star: key.slice(prefix.length, key.length - (suffix?.length ?? 0)) }] : [];
  });
  const [best] = fitting.sort((a, b) => b.rank - a.rank);
  return best ? pathsOf(best.target).map((target) => path.join(folder, target.replaceAll('*', () => best.star))) : [];
}

function property(object: t.Node | undefined, name: string): t.Node | undefined {
  const properties = object?.type === 'ObjectExpression' ? object.properties : [];
  return properties.filter((each) => each.type === 'ObjectProperty').find(({ key, computed }) => keyName(key, computed) === name)?.value;
}

function settingOf(config: string, name: string, disk: Disk): t.Node | undefined {
  try {
    // JSON with comments and trailing commas is a JavaScript expression.
    return property(parseExpression(disk.read(config).text ?? '{}'), name);
  } catch {
    return undefined;
  }
}

/** What a tsconfig extends, as it is written. */
export function basesOf(config: string, disk: Disk): string[] {
  const bases = settingOf(config, 'extends', disk);
  return (bases?.type === 'ArrayExpression' ? bases.elements : [bases]).flatMap((each) => stringValue(each) ?? []);
}

/** The first of `configs` that extends a file which is not there. The resolver passes over that in silence. */
export function missingBase(configs: string[], disk: Disk): { file: string; reason: string } | undefined {
  for (const file of configs) {
    for (const base of basesOf(file, disk).filter(isRelative)) {
      const isThere = ['', '.json', '/tsconfig.json'].some((suffix) => disk.read(path.resolve(path.dirname(file), base + suffix)).text !== undefined);
      if (!isThere) return { file, reason: `it extends ${base}, which cannot be found` };
    }
  }
  return undefined;
}

/** Where TypeScript reads a project's sources, and where it writes what it makes of them. */
export interface Layout {
  sources: string[];
  outputs: string[];
}

/** `configs` are a tsconfig.json and those it extends. The resolver does not tell their `rootDir`. */
export function layoutOf(configs: string[], disk: Disk): Layout {
  const folders = new Map<string, string>();
  for (const config of configs.toReversed()) {
    const options = settingOf(config, 'compilerOptions', disk);
    for (const name of ['rootDir', 'outDir', 'declarationDir']) {
      const value = stringValue(property(options, name));
      if (value !== undefined) folders.set(name, path.resolve(path.dirname(config), value));
    }
  }
  const home = path.dirname(configs[0] ?? '');
  const rootDir = folders.get('rootDir');
  folders.delete('rootDir');
  return { sources: rootDir === undefined ? [home, path.join(home, 'src')] : [rootDir], outputs: [...folders.values()] };
}

/** The places where the source of `file` may be, under the name of its JavaScript. */
export function sourcesOf(file: string, { sources, outputs }: Layout): string[] {
  const output = outputs.find((folder) => isInside(folder, file));
  return output === undefined ? [] : sources.map((folder) => path.join(folder, path.relative(output, file).replace(/\.d\.([cm]?)ts$/, '.$1js')));
}
