import fs from 'node:fs';
import path from 'node:path';
import type { Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { identity, type Finding } from '../../diagnostics/finding';
import { print, WeavingError } from '../../diagnostics/print';
import { Arrivals } from '../arrivals';
import { inputsOf } from '../inputs';
import type { Session, WovenFile } from '../session';
import { bySeverity, type Host, type Module } from './host';

/** `vite build`. Each build transforms every module, in watch mode too, so none can be stale. */
export class BuildHost implements Host {
  readonly #reported = new Set<string>();
  /** A plugin cannot start a build, except by writing to a file that is watched. */
  #signal: { file: string; watcher: Arrivals } | undefined;

  constructor(readonly session: Session) {}

  start(): void {
    this.session.project.refresh();
    this.#reported.clear();
  }

  weave({ file, text }: Module, warn: (text: string) => void): WovenFile | undefined {
    const woven = this.session.weaveOnce(file, text);
    this.#report(woven.findings, warn);
    return woven.failed ? undefined : woven;
  }

  finish(context: Rolldown.PluginContext, hasFailed: boolean): void {
    const findings = this.session.checkAspects();
    if (context.meta.watchMode) this.#watch(context);
    if (!hasFailed) this.#report(findings, (text) => context.warn(text));
  }

  stopWatching(): void {
    this.#signal?.watcher.close();
    this.#signal = undefined;
  }

  #watch(context: Rolldown.PluginContext): void {
    const { root, cacheDir, build: { outDir } } = context.environment.config;
    const { project } = this.session;
    const output = path.resolve(root, outDir);
    if (!this.#signal) {
      const file = path.join(cacheDir, 'intertype-rebuild');
      const touch = (): void => {
        fs.mkdirSync(cacheDir, { recursive: true });
        fs.writeFileSync(file, String(Date.now()));
      };
      touch();
      this.#signal = { file, watcher: new Arrivals(project, output, touch).watch([project.settings.root]) };
    }
    const { files, folders } = inputsOf(project, output);
    for (const each of [...files, ...folders, this.#signal.file]) context.addWatchFile(each);
  }

  #report(findings: Finding[], warn: (text: string) => void): void {
    const fresh = findings.filter((each) => !this.#reported.has(identity(each)) && this.#reported.add(identity(each)));
    const { errors, warnings } = bySeverity(fresh, this.session);
    for (const each of warnings) warn(print(each, this.session.root));
    if (errors.length > 0) throw new WeavingError(errors, this.session.root);
  }
}
