import fs from 'node:fs';
import path from 'node:path';
import { attempt, identity, type Finding } from '../../diagnostics/finding';
import { print, WeavingError } from '../../diagnostics/print';
import { SourceText } from '../../diagnostics/source-text';
import { handOver } from '../../handover';
import { checkOptions, rootOf, type Options } from '../../options';
import { relativePath } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import { allowsJsx, keepsTypes } from '../../syntax/file-kinds';
import { textOf, type Code } from '../../weave/code';
import { eraseTypes, WRAPPERS } from '../../weave/erase-types';
import { Session } from '../session';
import { inlineMapComment, sourceMapOf } from '../source-map';
import type { BabelSetup } from './babel-setup';

/** Whether the caller is the first, of all threads or processes of a run, to ask for this warning. */
export type Claim = (warning: string) => boolean;

const ofAspects = new WeakMap<Snapshot, Map<string, Finding[]>>();

/** Paths in the map are relative, so that the text is the same in every checkout. */
function mapComment(code: Code, file: string): string {
  const map = sourceMapOf(code);
  return inlineMapComment({ ...map, sources: map.sources.map((source) => relativePath(path.dirname(file), source)) });
}

/** Readies files for Babel in a tool that runs them: weaves, reports, and strips the types that Babel would not. */
export class Preparer {
  readonly #sessions = new Map<string, Session>();
  readonly #own: Options;

  /** `options` win over those in the Babel configuration. */
  constructor(options: object, private readonly base: string, private readonly claim: Claim) {
    const own = checkOptions(options);
    this.#own = own.root === undefined ? own : { ...own, root: rootOf(own, base) };
  }

  /** The session for a file with this set-up. It has seen the disk as it was when first asked for. */
  sessionFor({ plugin }: BabelSetup): Session {
    const configured = checkOptions(plugin?.options ?? {});
    const options = { ...configured, root: rootOf(configured, plugin?.folder ?? this.base), ...this.#own };
    const key = JSON.stringify(options);
    let session = this.#sessions.get(key);
    if (!session) {
      this.#sessions.set(key, (session = new Session(options, this.base)));
      session.project.refresh();
    }
    return session;
  }

  /** The text for Babel. If it has changed, it ends in its source map. */
  prepare(name: string, original: string, setup: BabelSetup): string {
    const session = this.sessionFor(setup);
    const { file, pieces, findings } = session.weave(name, original);
    this.#report(session, findings);
    this.#report(session, this.#checkAspects(session));

    let code = pieces;
    if (keepsTypes(file) && !setup.stripsTypes) {
      const typed = code ?? [{ text: original, source: new SourceText(file, original), offset: 0, verbatim: true }];
      const faults: Finding[] = [];
      code = attempt(faults, () => eraseTypes(typed, WRAPPERS.file, allowsJsx(file), true));
      this.#report(session, faults);
    }
    const text = code ? textOf(code) : original;
    return (setup.plugin ? handOver(name, text, true) : text) + (code ? mapComment(code, file) : '');
  }

  #checkAspects(session: Session): Finding[] {
    const { snapshot } = session.project;
    const known = ofAspects.get(snapshot) ?? new Map<string, Finding[]>();
    ofAspects.set(snapshot, known);
    const key = JSON.stringify(session.options);
    if (!known.has(key)) known.set(key, session.checkAspects());
    return known.get(key)!;
  }

  #report(session: Session, findings: Finding[]): void {
    const { options: { warnings }, root } = session;
    if (findings.some((each) => session.fails(each))) {
      throw new WeavingError([...new Map(findings.map((each) => [identity(each), each])).values()], root);
    }
    // A thread's own `process.stderr` may not be flushed before the program ends.
    for (const each of warnings === 'silent' ? [] : findings) if (this.claim(identity(each))) fs.writeSync(2, `${print(each, root)}\n\n`);
  }
}
