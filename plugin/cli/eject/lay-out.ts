import type * as t from '@babel/types';
import type { SourceText, Span } from '../../diagnostics/source-text';
import type { Unit } from '../../project/unit';
import { dialectsOf, parseWith } from '../../syntax/babel-parser';
import { isItd } from '../../syntax/file-kinds';
import { textOf, type Code } from '../../weave/code';
import { indentationStep } from '../../weave/layout';
import { Origins } from '../../weave/origins';
import { blockAt, lastFrom, outlineOf, type Block, type Item, type Outline } from './outline';

/** Where one character of the woven text comes from. */
interface Origin {
  source: SourceText;
  offset: number;
  verbatim: boolean;
}

/** A line of the result, from its first character that is not white space. */
interface Line extends Span {
  indentation: string;
}

const MARK = '\uFEFF';

const lineOf = ({ source, offset }: Origin): number => source.position(offset).line;
const indentationOf = ({ source, offset }: Origin): string => source.indentation(offset);
const startsLine = ({ source, offset }: Origin): boolean => source.startsLine(offset);
const shareLine = (a: Origin, b: Origin): boolean => a.source === b.source && lineOf(a) === lineOf(b);

/**
 * Indents woven text. A line that is still in the block it was written in keeps its distance from that block, so
 * code that has not moved stays as it is. Any other line is indented as its new block demands.
 */
class Layout {
  readonly #origins: Origins;
  readonly #step: string;
  readonly #steps = new Map<SourceText, string>();
  readonly #lines: Line[] = [];
  readonly #natives = new Map<Block, Item | undefined>();

  constructor(code: Code, private readonly text: string, private readonly outline: Outline, private readonly unit: Unit, private readonly newline: string) {
    this.#origins = new Origins(code);
    this.#step = indentationStep(unit.source);
  }

  render(): string {
    const { text, newline } = this;
    const breaks = this.#breaksIn(this.outline.file).sort((a, b) => b - a);
    const lines: string[] = [];
    for (const { index, 1: space = '', 2: content = '', 3: ending = '' } of text.matchAll(/([ \t]*)([^\r\n]*)(\r\n?|\n|$)/g)) {
      const tail = lines.slice(-2).join('');
      let result = '';
      const end = index + space.length + content.length;
      const isLiteral = this.outline.inLiterals.has(index);
      const isWritten = ending === '' || this.#originOf(end).verbatim;
      // Where generated text meets the method's own, each brings a line break.
      if (!isLiteral && content === '' && space !== '' && !(isWritten && this.#originOf(index).verbatim && (ending === '' || !this.#followsGap(end)))) continue;
      if (!isLiteral && content === '' && /\n\r?\n$/.test(tail) && this.#followsGap(index)) continue;
      let start = index + space.length;
      if (isLiteral || content === '') result += space;
      else result += (this.#wantsBlankLine(start) && !/(?:\n\r?\n|\{\r?\n)$/.test(tail) ? newline : '') + this.#startLine(start);
      for (; breaks.length > 0 && breaks.at(-1)! < end; start = breaks.pop()!) result += text.slice(start, breaks.at(-1)).trimEnd() + newline + this.#startLine(breaks.at(-1)!);
      const rest = text.slice(start, end);
      result += (isWritten ? rest : rest.trimEnd()) + (ending === '' || (isWritten && this.#originOf(end).source === this.unit.source) ? ending : newline);
      lines.push(result);
    }
    return lines.join('');
  }

  #originOf(offset: number): Origin {
    const index = this.#origins.indexAt(offset);
    const { source, verbatim } = this.#origins.pieces[index]!;
    return { source, verbatim, offset: this.#origins.offsetIn(index, offset) };
  }

  /** Where a line must be broken: in a block that has grown from one line to several, and between statements that were not neighbours. */
  #breaksIn(block: Block): number[] {
    const inner = block.blocks.flatMap((each) => this.#breaksIn(each));
    if (block.kind === 'file' || block.kind === 'object' || !/[\r\n]/.test(this.text.slice(block.start, block.end))) return inner;
    const [open, close] = [this.#originOf(block.start), this.#originOf(block.end - 1)];
    const hasGrown = !open.verbatim || !close.verbatim || shareLine(open, close);
    const starts = [...block.items.filter(({ kind }) => kind === 'statement').map(({ start }) => start), block.end - 1];
    return [...inner, ...starts.filter((start) => {
      let before = start - 1;
      while (/[ \t]/.test(this.text[before]!)) before--;
      return !/[\r\n]/.test(this.text[before]!) && this.text[start] !== ';' && (hasGrown || !shareLine(this.#originOf(before), this.#originOf(start)));
    })];
  }

  /** Whether the text at `offset` was written directly in this block. */
  #isNative(offset: number, block: Block): boolean {
    const origin = this.#originOf(offset);
    const open = block.kind === 'file' ? { source: this.unit.source, offset: -1, verbatim: true } : this.#originOf(block.start);
    const close = block.kind === 'file' ? Infinity : this.#originOf(block.end - 1).offset;
    if (!origin.verbatim || !open.verbatim || origin.source !== open.source || origin.offset <= open.offset || origin.offset > close || !startsLine(origin)) return false;
    return origin.source !== this.unit.source || !this.unit.parsed.declarations.some(({ start, end, comment }) => !comment && open.offset < start && start < origin.offset && origin.offset < end);
  }

  #isForeign(offset: number, block: Block): boolean {
    const [origin, open, close] = [offset, block.start, block.end - 1].map((each) => this.#originOf(each)) as [Origin, Origin, Origin];
    return origin.source !== open.source || origin.offset < open.offset || origin.offset > close.offset;
  }

  /** Whether something has gone from just before `offset`. */
  #followsGap(offset: number): boolean {
    const [before, here] = [this.#originOf(offset - 1), this.#originOf(offset)];
    return !before.verbatim || !here.verbatim || before.source !== here.source || before.offset + 1 !== here.offset;
  }

  /** Moved code keeps the blank line that stood above it, and a member of several lines gets one below. */
  #wantsBlankLine(offset: number): boolean {
    const block = blockAt(this.outline.file, offset);
    if (block.kind === 'file' || block.kind === 'object' || lastFrom(block.items, offset)?.start !== offset) return false;
    const previous = block.kind === 'members' && lastFrom(block.items, offset)!.kind !== 'follower' ? lastFrom(block.items, offset - 1) : undefined;
    if (previous && previous.kind !== 'comment' && this.text.slice(previous.start, previous.end).includes('\n') && this.#isForeign(previous.start, block)) return true;
    if (this.#isNative(offset, block)) return false;
    const { source, offset: from, verbatim } = this.#originOf(offset);
    return verbatim && /\n\r?\n[ \t]*$/.test(source.text.slice(Math.max(0, from - 200), from));
  }

  #startLine(start: number): string {
    const indentation = this.#indentationFor(start);
    this.#lines.push({ start, end: start, indentation });
    return indentation;
  }

  #indentationFor(offset: number): string {
    const block = blockAt(this.outline.file, offset);
    const item = lastFrom(block.items, offset);
    if (item && item.start < offset && offset < item.end) {
      const [origin, anchor] = [this.#originOf(offset), this.#originOf(item.start)];
      if (item.kind === 'comment' && !origin.verbatim) return `${this.#indentationAt(item.start)} `;
      return origin.source === anchor.source && origin.offset > anchor.offset && startsLine(origin) ? this.#relative(offset, item.start) : this.#indentationAt(item.start);
    }
    if (block.kind === 'file') return this.#isNative(offset, block) ? indentationOf(this.#originOf(offset)) : '';
    if (this.#isNative(offset, block)) return this.#relative(offset, block.start);
    if (offset === block.end - 1) return this.#indentationAt(block.start);
    if (!this.#natives.has(block)) this.#natives.set(block, block.items.find(({ start, kind }) => kind === 'statement' && this.#isNative(start, block)));
    const sibling = this.#natives.get(block);
    return sibling ? this.#relative(sibling.start, block.start) : this.#indentationAt(block.start) + this.#step;
  }

  #indentationAt(offset: number): string {
    return lastFrom(this.#lines, offset)?.indentation ?? '';
  }

  /** As far from the line of `anchor` as it was written, in this file's steps. */
  #relative(offset: number, anchor: number): string {
    const origin = this.#originOf(offset);
    const [own, before, now] = [indentationOf(origin), indentationOf(this.#originOf(anchor)), this.#indentationAt(anchor)];
    if (!own.startsWith(before)) return before === now ? own : now.slice(0, Math.max(0, now.length + own.length - before.length));
    if (!this.#steps.has(origin.source)) this.#steps.set(origin.source, indentationStep(origin.source));
    return now + own.slice(before.length).replaceAll(this.#steps.get(origin.source)!, this.#step);
  }
}

function treeOf(text: string, name: string): t.File | undefined {
  for (const dialect of dialectsOf(name)) {
    const { file } = parseWith(text, dialect);
    if (file) return file;
  }
  return undefined;
}

/** The text of a woven file, laid out for people. `name` is what the file will be called. */
export function layOut(code: Code, unit: Unit, name: string): string {
  const { source } = unit;
  const newline = /\r\n|\n/.exec(source.text)?.[0] ?? '\n';
  const text = textOf(code);
  const tree = treeOf(text, name);
  let result = tree && text !== '' ? new Layout(code, text, outlineOf(tree, text), unit, newline).render() : text;
  result = result.replace(/^\uFEFF/, '');
  // Declarations that are gone leave their blank lines behind.
  if (unit.parsed.declarations.length > 0) result = result.replace(/^\s*\n/, '').replace(/(?<=\S[ \t]*\r?\n)\s+$/, '');
  // Without an import or an export, TypeScript would take the file's names for globals.
  const isModule = (program: t.Program): boolean => program.body.some(({ type }) => /^(?:Import|Export|TSImportEquals|TSExportAssignment)/.test(type));
  const wasModule = isItd(source.file) || (unit.parsed.typescript && isModule(unit.parsed.program));
  if (tree && wasModule && /\.m?tsx?$/.test(name) && !unit.summary.isCommonJs && !isModule(tree.program)) result += `${result === '' || result.endsWith('\n') ? '' : newline}export {};${newline}`;
  return (source.text.startsWith(MARK) ? MARK : '') + result;
}
