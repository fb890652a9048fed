import fs from 'node:fs';
import type { Compilation, Compiler, LoaderContext, Module, NormalModule } from 'webpack';
import { identity, type Finding } from '../../diagnostics/finding';
import { print, WeavingError } from '../../diagnostics/print';
import type { Aliases } from '../../project/resolver';
import type { Snapshot } from '../../project/snapshot';
import { version } from '../../version';
import { Arrivals } from '../arrivals';
import { inputsOf } from '../inputs';
import { Session, type WovenFile } from '../session';
import type { Host } from './host';

const NAME = 'babel-plugin-intertype';

interface Report {
  id: string;
  text: string;
  isError: boolean;
}

/** What a module keeps in its `buildInfo`, and so in webpack's caches. */
interface Memo {
  host: string;
  fingerprint: string;
  withMap: boolean;
  reports: Report[];
}

function memoOf({ buildInfo }: Module): Memo | undefined {
  return buildInfo?.intertype as Memo | undefined;
}

function aliasesOf({ options: { resolve: { alias = {} } } }: Compiler): Aliases {
  const entries = Array.isArray(alias) ? alias.map((each) => [each.name + (each.onlyModule ? '$' : ''), each.alias] as const) : Object.entries(alias);
  return Object.fromEntries(entries.flatMap(([name, target]) => (target === false ? [] : [[name, [target].flat()]])));
}

function readSource(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

/** Hooks into the compiler from the first module that it loads, so that the configuration needs no plugin. */
export class HookedHost implements Host {
  readonly session: Session;
  readonly #hooked = new WeakSet<Compilation>();
  #arrivals: Arrivals | undefined;
  #ofAspects: { snapshot: Snapshot; reports: Report[] } | undefined;

  constructor({ _compiler: compiler, rootContext }: LoaderContext<object>, options: object, private readonly key: string) {
    const { root } = compiler!;
    this.session = new Session(options, rootContext, aliasesOf(root));
    this.session.project.refresh();
    root.hooks.thisCompilation.tap(NAME, () => void this.session.project.refresh());
    root.hooks.compilation.tap(NAME, (compilation) => this.#hook(compilation));
    if (!root.watchMode) return;
    const watcher = (this.#arrivals = new Arrivals(this.session.project, root.outputPath, () => root.watching?.invalidate()));
    root.hooks.watchClose.tap(NAME, () => watcher.close());
  }

  weave({ _compilation: compilation, _module: module, resourcePath, sourceMap = false }: LoaderContext<object>, text: string): WovenFile {
    const { session } = this;
    this.#hook(compilation!);
    const woven = session.weaveOnce(resourcePath, text);
    const buildInfo = module!.buildInfo as { intertype?: Memo; valueDependencies?: Map<string, string> };
    buildInfo.intertype = { host: this.key, fingerprint: session.fingerprint(woven, sourceMap), withMap: sourceMap, reports: woven.findings.map((each) => this.#reportOf(each)) };
    // A build from the file cache might run no loader, and set no hook. Until this value is there, every module counts as changed.
    (buildInfo.valueDependencies ??= new Map()).set(this.key, version);
    return woven;
  }

  #reportOf(finding: Finding): Report {
    return { id: identity(finding), text: print(finding, this.session.root), isError: this.session.fails(finding) };
  }

  #hook(compilation: Compilation): void {
    if (this.#hooked.has(compilation)) return;
    this.#hooked.add(compilation);
    compilation.valueCacheVersions.set(this.key, version);
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(NAME, (module) => this.#isStale(module) || undefined);
    compilation.hooks.seal.tap(NAME, () => {
      this.#report(compilation);
      const { files, missing, folders, listed } = inputsOf(this.session.project, compilation.outputOptions.path);
      compilation.fileDependencies.addAll(files);
      compilation.missingDependencies.addAll(missing);
      // Polling is asked for where the system reports no changes.
      const polls = Boolean(compilation.compiler.root.watching?.watchOptions.poll ?? process.env.WATCHPACK_POLLING);
      if (polls) compilation.contextDependencies.addAll(folders);
      this.#arrivals?.watch([this.session.root, ...(polls ? [] : listed)]);
    });
  }

  #isStale(module: NormalModule): boolean {
    const memo = memoOf(module);
    const file = module.resourceResolveData?.path ?? module.resource.replace(/[?].*/s, '');
    return memo?.host === this.key && this.session.isStale(file as string, memo.fingerprint, memo.withMap, () => readSource(file as string));
  }

  #reportsOfAspects(): Report[] {
    const { snapshot } = this.session.project;
    if (this.#ofAspects?.snapshot !== snapshot) this.#ofAspects = { snapshot, reports: this.session.checkAspects().map((each) => this.#reportOf(each)) };
    return this.#ofAspects.reports;
  }

  /** Each finding becomes one warning or error, however many modules have met it, and whether they were built or cached. */
  #report(compilation: Compilation): void {
    const { compiler, errors, warnings } = compilation;
    const reports = new Map<string, [Report, Module?]>();
    const failed = new Set<Module | null | undefined>();
    for (const module of compilation.modules) {
      const memo = memoOf(module);
      for (const report of memo?.host === this.key ? memo.reports : []) {
        failed.add(module);
        if (!reports.has(report.id) || module.identifier() < reports.get(report.id)![1]!.identifier()) reports.set(report.id, [report, module]);
      }
    }
    for (const report of compiler.isChild() ? [] : this.#reportsOfAspects()) if (!reports.has(report.id)) reports.set(report.id, [report]);

    const isOurs = (each: Error & { module?: Module | null; error?: unknown }): boolean => each.error instanceof WeavingError && failed.has(each.module);
    errors.splice(0, errors.length, ...errors.filter((each) => !isOurs(each)));
    for (const [, [{ text, isError: fails }, module]] of [...reports].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))) {
      const problem = Object.assign(new compiler.webpack.WebpackError(text), { name: 'IntertypeDiagnostic', hideStack: true, stack: '' }, module && { module });
      (fails ? errors : warnings).push(problem);
    }
  }
}
