import type { DevEnvironment, Environment, EnvironmentModuleNode, FSWatcher, Logger } from 'vite' with { 'resolution-mode': 'import' };
import { identity, locate, type Finding } from '../../diagnostics/finding';
import { print, WeavingError } from '../../diagnostics/print';
import { isInside, isInstalled } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import { inputsOf } from '../inputs';
import type { Session, WovenFile } from '../session';
import { bySeverity, NAME, type Host, type Module } from './host';

/** Listing the inputs after every module would cost modules × files. */
const WATCH_DELAY_MILLISECONDS = 20;
const ASPECTS = Symbol('aspect files');

/** An error with the place that Vite's overlay shows and opens. */
function errorOf(findings: Finding[], { root }: Session): Error {
  const [first] = findings as [Finding];
  const loc = locate(first.place);
  // Without `pluginCode`, Vite would add a second frame, and look the place up in the receiving file's map.
  return Object.assign(new WeavingError(findings, root), { plugin: NAME, pluginCode: first.code, id: loc.file, loc });
}

/** The dev server, on which Vitest runs too. It keeps each module until it is told that the module is stale. */
export class ServerHost implements Host {
  readonly #served = new Map<Environment, Map<string, Module & { fingerprint: string }>>();
  readonly #pending = new Map<Environment, Set<EnvironmentModuleNode>>();
  /** What each file, and the aspect files together, gave last. A finding is shown again only after it has been away. */
  readonly #shown = new Map<string | symbol, Set<string>>();
  readonly #watched = new Set<string>();
  #watcher: { watcher: FSWatcher; root: string } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #checked: Snapshot | undefined;

  constructor(readonly session: Session, private readonly logger: Logger) {
    session.project.refresh();
  }

  /** `watcher` covers `root`. It is given what the weaver reads elsewhere. */
  start(watcher: FSWatcher, root: string): void {
    this.#watcher = { watcher, root };
    this.#watched.clear();
    this.#checkAspects();
    this.#watch();
  }

  weave(module: Module): WovenFile {
    const { woven } = this.remember(module);
    if (!woven.failed) return woven;
    // Vite sends no update for a module that it has never analysed, which would leave the overlay up after the mend.
    const node = (module.environment as DevEnvironment).moduleGraph.getModuleById(module.id);
    if (node) node.isSelfAccepting ??= false;
    throw errorOf(bySeverity(woven.findings, this.session).errors, this.session);
  }

  /** Weaves a module, shows its warnings, and notes it for `invalidate`. */
  remember(module: Module): { woven: WovenFile; fingerprint: string } {
    const { session } = this;
    const woven = session.weaveOnce(module.file, module.text);
    const fingerprint = session.fingerprint(woven, true);
    if (!this.#served.has(module.environment)) this.#served.set(module.environment, new Map());
    this.#served.get(module.environment)!.set(module.id, { ...module, fingerprint });
    this.#show(woven.file, bySeverity(woven.findings, session).warnings);
    this.#timer ??= setTimeout(() => this.#watch(), WATCH_DELAY_MILLISECONDS).unref();
    return { woven, fingerprint };
  }

  /** Drops the modules that would now be woven otherwise, and gives their files. */
  invalidate(): Set<string> {
    const files = new Set<string>();
    this.session.project.refresh();
    if (!this.#checkAspects()) return files;
    for (const [environment, modules] of this.#served) {
      const { moduleGraph } = environment as DevEnvironment;
      const pending = this.#pending.get(environment) ?? new Set();
      const seen = new Set<EnvironmentModuleNode>();
      for (const { id, file, text, fingerprint } of modules.values()) {
        if (!this.session.isStale(file, fingerprint, true, () => text)) continue;
        modules.delete(id);
        const node = moduleGraph.getModuleById(id);
        if (!node) continue;
        moduleGraph.invalidateModule(node, seen);
        pending.add(node);
        files.add(node.file ?? file);
      }
      this.#pending.set(environment, pending);
    }
    this.#watch();
    return files;
  }

  /** The modules that `invalidate` has dropped since the environment's last hot update. */
  takeStale(environment: Environment): EnvironmentModuleNode[] {
    const pending = this.#pending.get(environment) ?? [];
    this.#pending.delete(environment);
    return [...pending];
  }

  /** False if the project is as it was at the last call. */
  #checkAspects(): boolean {
    const { snapshot } = this.session.project;
    if (snapshot === this.#checked) return false;
    this.#checked = snapshot;
    this.#show(ASPECTS, this.session.checkAspects());
    return true;
  }

  #show(owner: string | symbol, findings: Finding[]): void {
    const fresh = findings.filter((each) => ![...this.#shown.values()].some((shown) => shown.has(identity(each))));
    const { errors, warnings } = bySeverity(fresh, this.session);
    for (const each of warnings) this.logger.warn(print(each, this.session.root));
    for (const each of errors) this.logger.error(print(each, this.session.root));
    if (findings.length > 0) this.#shown.set(owner, new Set(findings.map(identity)));
    else this.#shown.delete(owner);
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // Adding to a closed watcher opens it again, and the process would never end.
    if (!this.#watcher || (this.#watcher.watcher as { closed?: boolean }).closed) return;
    const { watcher, root } = this.#watcher;
    const { files, folders } = inputsOf(this.session.project);
    for (const each of [this.session.root, ...folders, ...files]) {
      if (each === root || isInside(root, each) || isInstalled(each) || this.#watched.has(each)) continue;
      this.#watched.add(each);
      watcher.add(each);
    }
  }
}
