import fs from 'node:fs';
import path from 'node:path';
import { Disk } from '../../project/disk';
import { Packages } from '../../project/packages';
import { isInside, isInstalled, isRelative, upwards } from '../../project/paths';
import { Resolver } from '../../project/resolver';
import { isDeclarationFile, isTypeScript, SOURCE_FILE } from '../../syntax/file-kinds';
import { babelOf, setupOf } from '../runtime/babel-setup';
import { toCommonJs } from '../runtime/commonjs';
import { Preparer } from '../runtime/preparer';
import { claimIn } from './claims';

/** What the threads of one process have in common. */
export interface Shared {
  root: string;
  claims: BigInt64Array;
}

export interface Compiled {
  format: 'module' | 'commonjs';
  source: string;
}

/** Where this package is linked rather than installed, its path does not give it away. */
const OWN_CODE = path.resolve(__dirname, '../../..');
const CALLER = { name: 'babel-plugin-intertype/register', supportsStaticESM: true, supportsDynamicImport: true, supportsTopLevelAwait: true, supportsExportNamespaceFrom: true };
const MODULE_SYNTAX = /^[^\S\r\n]*(?:import[\s{*'"]|export[\s{*])/m;
const ONLY_IN_MODULES = /\bimport\.meta\b|^(?:for |(?:export )?(?:const|let|var) [^=\n]+= |[\w.]+\()?await\b/m;

/** Finds and compiles the project's files, for whichever of Node's hooks asks. */
export class Loader {
  readonly #disk = new Disk();
  readonly #resolver = new Resolver(this.#disk, new Packages(this.#disk), {});
  readonly #preparer: Preparer;
  /** What loads meanwhile, such as Babel's configuration, belongs to the compiler. */
  #isBusy = false;

  constructor(private readonly shared: Shared) {
    this.#preparer = new Preparer({}, shared.root, (warning) => claimIn(shared.claims, warning));
  }

  /** The file for a specifier that means something else to TypeScript than to Node. */
  resolveBeforeNode(specifier: string, from: string | undefined): string | undefined {
    return isRelative(specifier) && !/[?#%]/.test(specifier) ? this.resolveAfterNode(specifier, from) : undefined;
  }

  /** The file for a specifier that Node could not resolve, such as one of tsconfig's `paths`. */
  resolveAfterNode(specifier: string, from: string | undefined): string | undefined {
    if (from === undefined || !this.takes(from)) return undefined;
    const { kind, file } = this.#whileBusy(() => this.#resolver.resolve(specifier, from));
    return kind === 'source' && !isDeclarationFile(file) ? file : undefined;
  }

  takes(file: string): boolean {
    return !this.#isBusy && SOURCE_FILE.test(file) && (isTypeScript(file) || !(isInstalled(file) || isInside(OWN_CODE, file)));
  }

  /** Nothing, if Node can run the file as it is. `forced` is for a caller that can run one format only. */
  compile(file: string, forced?: 'commonjs'): Compiled | undefined {
    return this.takes(file) ? this.#whileBusy(() => this.#compile(file, forced)) : undefined;
  }

  #whileBusy<Result>(work: () => Result): Result {
    this.#isBusy = true;
    try {
      return work();
    } finally {
      this.#isBusy = false;
    }
  }

  #compile(file: string, forced?: 'commonjs'): Compiled | undefined {
    const babel = babelOf(this.shared.root);
    const question = { cwd: this.shared.root, filename: file, caller: CALLER };
    const setup = setupOf(babel, question);
    const original = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    this.#preparer.sessionFor(setup).project.snapshotFor(file);
    const text = this.#preparer.prepare(file, original, setup);

    const format = forced ?? (setup.makesCommonJs ? 'commonjs' : this.#formatOf(file, text));
    const isReady = text === original && !setup.exists && !isTypeScript(file) && (format === 'module' || !MODULE_SYNTAX.test(text));
    if (isReady) return undefined;
    const result = babel.transformSync(text, {
      ...question,
      ...(!setup.exists && { configFile: false, babelrc: false }),
      ...(format === 'commonjs' && !setup.makesCommonJs && toCommonJs({ keepsDynamicImport: true })),
      parserOpts: { allowReturnOutsideFunction: format === 'commonjs' },
      sourceMaps: 'inline',
      compact: false,
    });
    return { format, source: result?.code ?? text };
  }

  /** Without a `type`, a package is CommonJS to TypeScript, whatever its syntax. A file that cannot be that is a module, as it is to Node. */
  #formatOf(file: string, text: string): Compiled['format'] {
    if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file) ? 'module' : 'commonjs';
    const manifest = [...upwards(path.dirname(file))].map((folder) => this.#disk.read(path.join(folder, 'package.json')).text).find((each) => each !== undefined);
    const { type } = JSON.parse(manifest?.replace(/^\uFEFF/, '') ?? '{}') as { type?: string };
    return type === 'module' || (type === undefined && ONLY_IN_MODULES.test(text)) ? 'module' : 'commonjs';
  }
}
