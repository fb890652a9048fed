import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from 'oxc-resolver';
import { isFolder, realPath, type Disk } from './disk';
import { faultInConfigs, homesOf, malformedFileIn, obstacleAmong, type Obstacle } from './obstacles';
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
  /** `brokenConfig` is an error wherever the name is needed, and `obstacle` a warning. */
  | { kind: 'missing'; file?: undefined; brokenConfig?: Obstacle; obstacle?: Obstacle };

const COMMON: { extensions: string[]; extensionAlias: Record<string, string[]> } = {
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
      const nearest = configPlaces(folder).find((file) => this.disk.read(file).text !== undefined);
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

  #resolvePath(specifier: string, folder: string): Resolution {
    const result = this.#factory('code', false).sync(folder, specifier);
    const place = path.resolve(folder, specifier);
    // The resolver gives up at a malformed package.json, which a path has no need of.
    const file = malformedFileIn(result.error) ? spellingsOf(place).map(realPath).find((each) => each !== undefined && !isFolder(each)) : withoutQuery(result, specifier);
    if (file !== undefined) return { kind: isInstalled(path.relative(folder, file)) ? 'library' : 'source', file };
    // The folder may be one that git ignores. Once it is listed, the file's arrival is noticed.
    this.disk.list(path.dirname(place));
    return { kind: 'missing', obstacle: this.#watched(obstacleAmong([path.dirname(place), ...spellingsOf(place)])) };
  }

  /** What is wrong with the tsconfig that is meant for the folder, which may be nearer than the one in use. */
  #configFault(folder: string, configs: string[]): Obstacle | undefined {
    const nearest = configPlaces(folder).find((file) => this.disk.exists(file));
    return faultInConfigs(nearest === undefined || nearest === configs[0] ? configs : [nearest], this.disk);
  }

  /** Once the file is read, its mending is noticed. */
  #watched(obstacle: Obstacle | undefined): Obstacle | undefined {
    if (obstacle) this.disk.read(obstacle.file);
    return obstacle;
  }

  #resolve(specifier: string, folder: string): Resolution {
    if (isBuiltin(specifier)) return { kind: 'builtin', file: `node:${specifier.replace(/^node:/, '')}` };
    if (isRelative(specifier) || path.isAbsolute(specifier)) return this.#resolvePath(specifier, folder);
    const isInLibrary = isInstalled(folder + path.sep);
    const configs = isInLibrary ? [] : this.#configsOf(folder);
    const own = isInLibrary || specifier in this.aliases ? undefined : this.#resolveOwn(specifier, folder, configs);
    if (own !== undefined) return { kind: 'source', file: own };
    const [config] = configs;
    let brokenConfig: Obstacle | undefined;
    let malformed: Obstacle | undefined;
    for (const flavour of ['source', 'types', 'code'] as const) {
      // A tsconfig lists `.ts` files, never `.itd`, so the question is asked for a `.ts` file of the same folder.
      let result = config ? this.#factory(flavour, true).resolveFileSync(path.join(folder, 'index.ts'), specifier) : undefined;
      if (config && /tsconfig|json/i.test(result?.error?.replace(specifier, '') ?? '') && !result?.error?.includes('package.json')) brokenConfig = malformedFileIn(result!.error) ?? { file: config, reason: result!.error! };
      if (!result || brokenConfig) result = this.#factory(flavour, false).sync(folder, specifier);
      const file = withoutQuery(result, specifier);
      malformed ??= malformedFileIn(result.error);
      if (file === undefined) continue;
      const offersSource = this.packages.of(file)?.offersSource === true;
      if (flavour !== 'source' || offersSource) return { kind: offersSource || !isInstalled(file) ? 'source' : 'library', file };
    }
    brokenConfig ??= missingBase(configs, this.disk);
    if (brokenConfig) return { kind: 'missing', brokenConfig };
    return { kind: 'missing', obstacle: this.#watched(malformed ?? obstacleAmong(homesOf(specifier, folder)) ?? (isInLibrary ? undefined : this.#configFault(folder, configs))) };
  }
}

function configPlaces(folder: string): string[] {
  return [...upwards(folder)].flatMap((each) => CONFIGS.map((name) => path.join(each, name)));
}

/** The files that a path in an import may mean, in the order they are tried. */
function spellingsOf(place: string): string[] {
  const extension = path.extname(place);
  const aliases = COMMON.extensionAlias[extension]?.map((each) => place.slice(0, -extension.length) + each);
  return aliases ?? [place, ...[place, path.join(place, 'index')].flatMap((stem) => COMMON.extensions.map((each) => stem + each))];
}

function withoutQuery({ path: file }: ResolveResult, specifier: string): string | undefined {
  const query = /\?.*$/.exec(specifier)?.[0];
  return query && file?.endsWith(query) ? file.slice(0, -query.length) : file;
}
