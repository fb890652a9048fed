import type { LoaderContext } from 'webpack';
import { WeavingError } from '../../diagnostics/print';
import { Reporter } from '../../diagnostics/reporter';
import type { Snapshot } from '../../project/snapshot';
import { inputsOf } from '../inputs';
import { Session, type WovenFile } from '../session';
import type { Host } from './host';

/** Without the compiler's hooks a module cannot be asked whether it is stale, so it is woven anew in every build. */
export class PlainHost implements Host {
  readonly session: Session;
  #reporter = new Reporter();
  #build: number | undefined;
  #checked: Snapshot | undefined;
  #watched = 0;

  constructor({ rootContext }: LoaderContext<object>, options: object) {
    this.session = new Session(options, rootContext);
  }

  weave(context: LoaderContext<object>, text: string): WovenFile {
    const { session, session: { project } } = this;
    const build = context._compiler?.fsStartTime;
    if (build === undefined) project.snapshotFor(context.resourcePath);
    else if (build !== this.#build) this.#start(build);
    context.cacheable(false);
    const woven = session.weaveOnce(context.resourcePath, text);
    const ofAspects = this.#checked === project.snapshot ? [] : session.checkAspects();
    this.#checked = project.snapshot;
    for (const each of this.#reporter.share([...(woven.failed ? [] : woven.findings), ...ofAspects.filter(({ place }) => place.source.file !== woven.file)], woven.file)) {
      const error = new WeavingError([each], session.root);
      if (session.fails(each)) context.emitError(error);
      else context.emitWarning(error);
    }
    this.#watch(context, build === undefined);
    return woven;
  }

  #start(build: number): void {
    this.session.project.refresh();
    this.#build = build;
    this.#reporter = new Reporter();
    this.#checked = undefined;
    this.#watched = 0;
  }

  /** Any one module's dependency starts a build, in which all are woven. So each file is given to one module only. */
  #watch(context: LoaderContext<object>, givesAll: boolean): void {
    const { project } = this.session;
    if (!givesAll && project.disk.size === this.#watched) return;
    const known = givesAll ? 0 : this.#watched;
    const { files, missing, folders } = inputsOf(project);
    this.#watched = project.disk.size;
    for (const file of files) context.addDependency(file);
    for (const file of missing) context.addMissingDependency(file);
    for (const folder of known === 0 ? folders : []) context.addContextDependency(folder);
  }
}
