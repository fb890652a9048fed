import path from 'node:path';
import type { Disk } from './disk';

export interface Package {
  folder: string;
  name: string | undefined;
  exports: unknown;
  imports: unknown;
  /** Whether its `exports` have the condition `intertype`, which makes it a library of traits or aspects. */
  offersSource: boolean;
}

function hasCondition(exports: unknown): boolean {
  return typeof exports === 'object' && exports !== null && ('intertype' in exports || Object.values(exports).some(hasCondition));
}

function targetsOf(exports: unknown): string[] {
  return typeof exports === 'string' ? [exports] : Object.values(exports ?? {}).flatMap(targetsOf);
}

/** The entries of `exports`, in whichever of its forms it is written. */
export function subpathsOf(exports: unknown): [string, unknown][] {
  const hasSubpaths = typeof exports === 'object' && Object.keys(exports ?? {}).some((key) => key.startsWith('.'));
  return Object.entries(hasSubpaths ? (exports as object) : { '.': exports });
}

/** The specifiers that might lead to `file`, a path in the package, or to a module that exports all of it. The exact ones come first. */
export function candidateSpecifiers({ name, exports }: Package, file: string): string[] {
  if (name === undefined) return [];
  if (exports === undefined) return [`${name}/${file}`];
  const exact: string[] = [];
  const others: string[] = [];
  for (const [subpath, conditions] of subpathsOf(exports)) {
    if (!subpath.includes('*')) others.push(name + subpath.slice(1));
    for (const target of targetsOf(conditions)) {
      const [prefix = '', suffix] = target.slice(2).split('*');
      const fits = suffix === undefined ? file === prefix : file.startsWith(prefix) && file.endsWith(suffix);
      if (fits) exact.push(name + subpath.slice(1).replaceAll('*', () => file.slice(prefix.length, file.length - (suffix?.length ?? 0))));
    }
  }
  return [...new Set([...exact, ...others])];
}

/** Finds the package that a file belongs to. */
export class Packages {
  readonly #byFolder = new Map<string, Package | undefined>();

  constructor(private readonly disk: Disk) {}

  of(file: string): Package | undefined {
    const folder = path.dirname(file);
    if (folder === file) return undefined;
    if (!this.#byFolder.has(folder)) this.#byFolder.set(folder, this.#read(folder) ?? this.of(folder));
    return this.#byFolder.get(folder);
  }

  #read(folder: string): Package | undefined {
    const { text } = this.disk.read(path.join(folder, 'package.json'));
    if (text === undefined) return undefined;
    try {
      const { name, exports, ...rest } = JSON.parse(text.replace(/^\uFEFF/, '')) as Record<string, unknown>;
      // A manifest that only sets `type` marks a folder of a package, not another package.
      if (name === undefined && Object.keys(rest).join() === 'type' && this.of(folder)) return undefined;
      return { folder, name: typeof name === 'string' ? name : undefined, exports, imports: rest.imports, offersSource: hasCondition(exports) };
    } catch {
      return undefined;
    }
  }
}
