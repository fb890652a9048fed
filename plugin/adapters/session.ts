import { createHash } from 'node:crypto';
import { failsBuild, isError, toDiagnostic, type Finding } from '../diagnostics/finding';
import { SourceText } from '../diagnostics/source-text';
import { freshnessIn, type Freshness } from '../freshness';
import { announceAdapter, handOver, isHandedOver } from '../handover';
import { openProject } from '../open-project';
import { checkOptions, type Options } from '../options';
import { compile } from '../pipeline';
import type { Project } from '../project/project';
import type { Aliases } from '../project/resolver';
import { mayDeclare } from '../syntax/parse-file';
import { textOf, type Code } from '../weave/code';

/** One file, as it goes on to the next tool. */
export interface WovenFile {
  /** Its path without links, as the findings and the pieces have it. */
  file: string;
  /** The text as it came, if nothing applies to it or it has failed. */
  text: string;
  /** The origins of the text, if it has changed. */
  pieces: Code | undefined;
  /** Without the warnings, if the options silence those. */
  findings: Finding[];
  failed: boolean;
}

/** What a build tool that loads sources needs of the compiler. `.ts` comes out as TypeScript, `.itd` and `.js` as JavaScript. */
export class Session {
  readonly options: Options;
  readonly project: Project;
  readonly #checks = new Map<string, { fingerprint: string; isFresh: Freshness }>();

  /** `base` is the default root, and what a relative one is taken from. */
  constructor(options: object, base: string, aliases: Aliases = {}) {
    this.options = checkOptions(options);
    this.project = openProject(this.options, base, { aliases });
    announceAdapter(this.root);
  }

  get root(): string {
    return this.project.settings.root;
  }

  /** Whether the finding fails a build: an error, or a warning if the options say so. */
  fails(finding: Finding): boolean {
    return failsBuild(finding, this.options.warnings);
  }

  /** Weaves against the project as last seen. The caller refreshes that when a build starts. */
  weave(path: string, text: string): WovenFile {
    const { project, options: { explain = false, warnings } } = this;
    const file = project.canonical(path);
    const { woven, findings: all, unreadable } = compile(new SourceText(file, text), project.snapshot, { specifiers: 'source', explain, script: false });
    // A later tool might read what the weaver cannot, and the file's classes would go unwoven without a word.
    const findings = unreadable ? [unreadable] : all.filter((each) => warnings !== 'silent' || isError(each));
    const failed = findings.some((each) => this.fails(each));
    return { file, findings, failed, pieces: failed ? undefined : woven?.code, text: woven && !failed ? textOf(woven.code) : text };
  }

  /** As `weave`, for text that may meet the Babel plugin next, which then leaves it alone. */
  weaveOnce(path: string, text: string): WovenFile {
    if (isHandedOver(undefined, text)) return { file: path, text, pieces: undefined, findings: [], failed: false };
    const woven = this.weave(path, text);
    // A failed file goes no further, so the plugin's next sight of it is in a build without the adapter.
    return woven.failed ? woven : { ...woven, text: handOver(path, woven.text, woven.pieces !== undefined) };
  }

  /** What the aspect files report, such as `no-match`, and what went wrong in the search for them. No build need ever load those files. */
  checkAspects(): Finding[] {
    const { aspectFiles, disk, findings, notices } = this.project.snapshot;
    return [...findings, ...(this.options.warnings === 'silent' ? [] : notices), ...aspectFiles.flatMap((file) => {
      const { text } = disk.read(file);
      return text === undefined ? this.project.snapshot.summaryOf(file).findings : this.weave(file, text).findings;
    })];
  }

  /** A digest of all that a cache holds of the file. `isStale` can then answer for it without weaving, until an edit may have affected it. */
  fingerprint({ file, text, pieces, findings }: WovenFile, withMap: boolean): string {
    const { project, project: { snapshot } } = this;
    const hash = createHash('sha1').update(text).update(JSON.stringify(findings.map(toDiagnostic)));
    if (withMap && pieces) {
      for (const source of new Set(pieces.map((piece) => piece.source))) hash.update(snapshot.relative(source.file)).update(source.text);
    }
    const fingerprint = hash.digest('base64url');
    const isExposed = findings.length > 0 || snapshot.isAspectFile(file) || mayDeclare(pieces?.find(({ source }) => source.file === file)?.source.text ?? text);
    this.#checks.set(file, { fingerprint, isFresh: freshnessIn(project, isExposed) });
    return fingerprint;
  }

  /** Whether other files have changed so that this one, itself unchanged, would now get another fingerprint. `read` gives its text. */
  isStale(path: string, fingerprint: string, withMap: boolean, read: () => string | undefined): boolean {
    const check = this.#checks.get(this.project.canonical(path));
    if (check?.fingerprint === fingerprint && check.isFresh()) return false;
    const text = read();
    return text === undefined || this.fingerprint(this.weaveOnce(path, text), withMap) !== fingerprint;
  }
}
