import path from 'node:path';
import { codeFrameColumns } from '@babel/code-frame';
import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { failsBuild, finding, toDiagnostic, type Finding } from '../diagnostics/finding';
import { print, WeavingError } from '../diagnostics/print';
import { Reporter } from '../diagnostics/reporter';
import { SourceText } from '../diagnostics/source-text';
import { tooDeep } from '../diagnostics/too-deep';
import { isHandedOver } from '../handover';
import type { Options } from '../options';
import { compile, type Compilation } from '../pipeline';
import type { Project } from '../project/project';
import type { Snapshot } from '../project/snapshot';
import { pluginName, reasonOf } from '../syntax/babel-parser';
import { isItd } from '../syntax/file-kinds';
import { textOf, type Code } from '../weave/code';
import { Origins } from '../weave/origins';
import type { WeaveSettings } from '../weave/settings';
import { graft } from './graft';
import type { BabelFile, FileOptions, Parse } from './host';
import { moverFor, relocate } from './relocate';
import { parseForBoth } from './shared-parse';
import { sourceNamer } from './source-map';
import { parseOnce, type Parts } from './templates';

/** What a woven tree carries from the parser to the later hooks. It is plain data, since hosts may clone the tree on the way. */
export interface Outcome {
  diagnostics: Diagnostic[];
  /** The text of each other file that has code in the tree, by its name in the source map. */
  sources: Record<string, string>;
}

const reporters = new WeakMap<Project, Reporter>();

/** One file's way through the plugin. */
export class FileRun {
  readonly #snapshot: Snapshot;
  readonly #source: SourceText;
  readonly compilation: Compilation;
  /** The host's tree of the file as it is written, if the weaver has read that one. */
  #tree: t.File | undefined;

  /** `parse` is the host's parser, if the weaver may use it. */
  constructor(code: string, private readonly host: FileOptions, private readonly project: Project, options: Options, specifiers: WeaveSettings['specifiers'], parse?: Parse) {
    const { plugins, sourceType } = host.parserOpts;
    // Code without a file name is read as the host reads it.
    const isTypeScript = plugins?.some((plugin) => pluginName(plugin) === 'typescript');
    const file = project.canonical(host.filename ?? path.join(project.settings.root, isTypeScript ? 'unknown.ts' : 'unknown.js'));
    this.#snapshot = project.snapshotFor(file);
    this.#source = new SourceText(file, code);
    const hostParser = { plugins, parse: parse && (() => (this.#tree = parseForBoth(this.#source, host.parserOpts, parse))) };
    const isWoven = isHandedOver(host.filename ?? undefined, code);
    this.compilation = isWoven ? { findings: [] }
      : compile(this.#source, this.#snapshot, { specifiers, explain: options.explain ?? false, script: sourceType !== 'module' && sourceType !== 'unambiguous', hostParser });
    if (specifiers === 'output') this.compilation.findings.push(...this.#collisions());
    if (this.compilation.findings.some((each) => failsBuild(each, options.warnings))) this.fail(this.compilation.findings);
    if (options.warnings !== 'silent' && !isWoven) this.#print();
  }

  fail(findings: Finding[]): never {
    throw new WeavingError(findings, this.#snapshot.root);
  }

  get diagnostics(): Diagnostic[] {
    return this.compilation.findings.map(toDiagnostic);
  }

  /** For a file that stays as it is: the tree that the weaver has read, if the host can go on with it. */
  get untouchedTree(): t.File | undefined {
    return this.compilation.woven ? undefined : this.#tree;
  }

  /** The tree of the woven text, with the positions of what the user wrote. */
  parseWoven(parse: Parse): t.File {
    try {
      return this.#wovenTree(parse);
    } catch (error) {
      this.fail([tooDeep(error, this.#source)]);
    }
  }

  #wovenTree(parse: Parse): t.File {
    const { code, bringsJsx } = this.compilation.woven!;
    const { parserOpts, generatorOpts } = this.host;
    const options: ParserOptions = bringsJsx ? { ...parserOpts, plugins: [...(parserOpts.plugins ?? []), 'jsx'] } : parserOpts;
    const nameOf = sourceNamer(this.#source, generatorOpts.sourceFileName ?? path.basename(this.#source.file));
    const classes = Array.from(this.compilation.plan!.unit.classPaths.values(), ({ node }) => node);
    const parsePiece = (piece: Code): Parts => parseOnce(textOf(piece), options, parse, moverFor(new Origins(piece), this.#source, nameOf));
    const isGrafted = this.#tree !== undefined && graft(this.#tree, classes, code, this.#source, parsePiece);
    const tree = isGrafted ? this.#tree! : this.#parseWhole(code, options, parse);
    if (!isGrafted) relocate(tree, new Origins(code), this.#source, nameOf);
    const others = new Set(code.map(({ source }) => source).filter((source) => source !== this.#source));
    const outcome: Outcome = { diagnostics: this.diagnostics, sources: Object.fromEntries(Array.from(others, (source) => [nameOf(source), source.text])) };
    tree.extra = { ...tree.extra, intertype: outcome };
    return tree;
  }

  #parseWhole(code: Code, options: ParserOptions, parse: Parse): t.File {
    try {
      return parse(textOf(code), options);
    } catch (error) {
      const { pos, message } = error as { pos?: number; message: string };
      if (pos === undefined) throw error;
      const place = new Origins(code).placeAt(pos);
      const reason = reasonOf({ message: message.split('\n')[0]!.replace(/:$/, '') });
      const fault = place.source === this.#source ? finding('invalidCode', place, { reason }) : finding('wovenCodeRefused', place, { file: this.#snapshot.relative(this.#source.file), reason });
      this.fail([fault, ...this.compilation.findings]);
    }
  }

  /** `x.itd` beside `x.ts`: the output of one would silently replace that of the other. */
  #collisions(): Finding[] {
    const { file } = this.#source;
    if (!isItd(file)) return [];
    const stem = path.basename(file, '.itd');
    const other = ['.ts', '.tsx', '.jsx'].map((extension) => stem + extension).find((name) => this.#snapshot.disk.has(path.dirname(file), name));
    return other === undefined ? [] : [finding('outputCollision', this.#source.place({}), { other, output: `${stem}.js` })];
  }

  #print(): void {
    const reporter = reporters.get(this.project) ?? new Reporter();
    reporters.set(this.project, reporter);
    for (const each of reporter.share([...this.#snapshot.notices, ...this.compilation.findings], this.#source.file)) console.warn(`${print(each, this.#snapshot.root)}\n`);
  }
}

export function outcomeOf(tree: t.File): Outcome | undefined {
  return tree.extra?.intertype as Outcome | undefined;
}

/** Other plugins show their errors in the text of the file being compiled. For introduced code that is the wrong text. */
export function frameErrorsInSources(file: BabelFile, { sources }: Outcome): void {
  const original = file.buildCodeFrameError.bind(file);
  // A path reports through the hub, which has bound the method already.
  file.hub.buildError = file.buildCodeFrameError = (node, message, kind) => {
    const { filename = '', start } = node?.loc ?? {};
    if (!start || !Object.hasOwn(sources, filename)) return original(node, message, kind);
    const frame = codeFrameColumns(sources[filename]!, { start: { line: start.line, column: start.column + 1 } });
    return new (kind ?? SyntaxError)(`${message}\nIn code introduced from ${filename}:${start.line}:\n${frame}`);
  };
}
