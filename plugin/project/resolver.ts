import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver';
import type { Disk } from './disk';
import { layoutOf, missingBase, ownTargets, sourcesOf, type Layout } from './own-package';
import type { Packages } from './packages';
import { isInstalled, isRelative, upwards } from './paths';

export type Aliases = Record<string, string[]>;

export type Resolution =
  /** A file whose declarations the compiler reads. */
  | { kind: 'source'; file: string }
  /** A package that is taken on trust. `file` is its declaration file, if it has one. */
  | { kind: 'library'; file: string }
  | { kind: 'builtin'; file: string }
  | { kind: 'missing'; file?: undefined; brokenConfig?: { file: string; reason: string } };

const COMMON: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.itd', '.mts', '.mjs', '.cts', '.cjs', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.itd', '.js', '.jsx', '.d.ts'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs', '.d.mts'],
    '.cjs': ['.cts', '.cjs', '.d.cts'],
  },
};

const CONFIGS = ['tsconfig.json', 'jsconfig.json'];

/** Export conditions, in the order they are tried: a library's source, then its types, then its code. */
const FLAVOURS = {
  source: { conditionNames: ['intertype'] },
  types: { conditionNames: ['types', 'import', 'require', 'node'], mainFields: ['types', 'typings', 'main', 'module'] },
  code: { conditionNames: ['import', 'require', 'node'], mainFields: ['main', 'module'] },
} satisfies Record<string, NapiResolveOptions>;

/** Resolves specifiers as TypeScript does. It remembers its answers, so it is replaced when the disk changes. */
export class Resolver {
  readonly #answers = new Map<string, Resolution>();
  readonly #factories = new Map<string, ResolverFactory>();
  readonly #configs = new Map<string, string[]>();
  readonly #layouts = new Map<string | undefined, Layout>();

  constructor(private readonly disk: Disk, private readonly packages: Packages, private readonly aliases: Aliases) {}

  resolve(specifier: string, from: string): Resolution {
    const folder = path.dirname(from);
    const key = `${folder}\0${specifier}`;
    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.#resolve(specifier, folder)));
    return answer;
  }

  /** The declaration file for a library that keeps its types in `@types`. */
  resolveTypes(specifier: string, from: string): string | undefined {
    return this.#factory('types', false).resolveDtsSync(from, specifier).path;
  }

  #factory(flavour: keyof typeof FLAVOURS, withConfig: boolean): ResolverFactory {
    const key = `${flavour} ${withConfig}`;
    let factory = this.#factories.get(key);
    if (!factory) {
      // A native module, which a project that resolves nothing should not have to load.
      const { ResolverFactory } = require('oxc-resolver') as typeof import('oxc-resolver');
      const options: NapiResolveOptions = { ...COMMON, ...FLAVOURS[flavour], alias: this.aliases, ...(withConfig && { tsconfig: 'auto' }) };
      this.#factories.set(key, (factory = new ResolverFactory(options)));
    }
    return factory;
  }

  /** The folder's tsconfig.json or jsconfig.json, then those it extends. All are read, so that a change to any is noticed. */
  #configsOf(folder: string): string[] {
    let configs = this.#configs.get(folder);
    if (!configs) {
      const nearest = [...upwards(folder)].flatMap((each) => CONFIGS.map((name) => path.join(each, name))).find((file) => this.disk.read(file).text !== undefined);
      configs = nearest === undefined ? [] : [nearest];
      try {
        if (nearest) configs = this.#factory('types', true).findTsconfigSync(path.join(folder, 'index.ts'))?.tsconfigFilePaths ?? configs;
      } catch {
        // A broken one is reported where a name cannot be resolved without it.
      }
      for (const file of configs) this.disk.read(file);
      this.#configs.set(folder, configs);
    }
    return configs;
  }

  /** A package reaches its own files by `#name` and by its name. Their sources count, not what a build has left of them. */
  #resolveOwn(specifier: string, folder: string, configs: string[]): string | undefined {
    const home = this.packages.of(path.join(folder, 'index.ts'));
    const targets = home ? ownTargets(home, specifier) : [];
    if (targets.length === 0) return undefined;
    const layout = this.#layouts.get(configs[0]) ?? layoutOf(configs, this.disk);
    this.#layouts.set(configs[0], layout);
    for (const candidate of targets.flatMap((target) => [...sourcesOf(target, layout), target])) {
      const { path: file } = this.#factory('code', false).sync(folder, candidate);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  #resolve(specifier: string, folder: string): Resolution {
    if (isBuiltin(specifier)) return { kind: 'builtin', file: `node:${specifier.replace(/^node:/, '')}` };
    if (isRelative(specifier) || path.isAbsolute(specifier)) {
      const file = withoutQuery(this.#factory('code', false).sync(folder, specifier), specifier);
      // The folder may be one that git ignores. Once it is listed, the file's arrival is noticed.
      if (file === undefined) this.disk.list(path.dirname(path.resolve(folder, specifier)));
      if (file === undefined) return { kind: 'missing' };
      return { kind: isInstalled(path.relative(folder, file)) ? 'library' : 'source', file };
    }
    const isInLibrary = isInstalled(folder + path.sep);
    const configs = isInLibrary ? [] : this.#configsOf(folder);
    const own = isInLibrary || specifier in this.aliases ? undefined : this.#resolveOwn(specifier, folder, configs);
    if (own !== undefined) return { kind: 'source', file: own };
    const [config] = configs;
    let brokenConfig: { file: string; reason: string } | undefined;
    for (const flavour of ['source', 'types', 'code'] as const) {
      // A tsconfig lists `.ts` files, never `.itd`, so the question is asked for a `.ts` file of the same folder.
      let result = config ? this.#factory(flavour, true).resolveFileSync(path.join(folder, 'index.ts'), specifier) : undefined;
      if (config && /tsconfig|json/i.test(result?.error?.replace(specifier, '') ?? '') && !result?.error?.includes('package.json')) brokenConfig = { file: config, reason: result!.error! };
      if (!result || brokenConfig) result = this.#factory(flavour, false).sync(folder, specifier);
      const file = withoutQuery(result, specifier);
      if (file === undefined) continue;
      const offersSource = this.packages.of(file)?.offersSource === true;
      if (flavour !== 'source' || offersSource) return { kind: offersSource || !isInstalled(file) ? 'source' : 'library', file };
    }
    return { kind: 'missing', brokenConfig: brokenConfig ?? missingBase(configs, this.disk) };
  }
}

function withoutQuery({ path: file }: ResolveResult, specifier: string): string | undefined {
  const query = /\?.*$/.exec(specifier)?.[0];
  return query && file?.endsWith(query) ? file.slice(0, -query.length) : file;
}
