import { spanOf, type SourceText, type Span } from '../../diagnostics/source-text';
import type { Snapshot } from '../../project/snapshot';
import type { Unit } from '../../project/unit';
import type { BlockDeclaration, Declaration, TraitDeclaration } from '../../syntax/declarations';
import { generated, type Code, type Piece } from '../../weave/code';
import { lastFrom } from './outline';

/** The comments of one file that belong to code which moves, but that the weaver does not copy with it. */
interface Remarks {
  /** By the offset at which the code starts. */
  above: Map<number, Span>;
  /** By the offset at which a body's last member ends. */
  below: Map<number, Span>;
  /** What would stay behind with nothing to describe, in order. */
  leaving: Span[];
}

const NONE: Remarks = { above: new Map(), below: new Map(), leaving: [] };
const known = new WeakMap<Unit, Remarks>();

const lineStart = (source: SourceText, offset: number): number => offset - source.position(offset).column;
const copyOf = (source: SourceText, span: Span): Piece => ({ text: source.slice(span), source, offset: span.start, verbatim: true });

/** The comment lines directly above a declaration. Those that open the file are taken for its header. */
function commentsAbove({ start: end }: Declaration, comments: Span[], source: SourceText): Span | undefined {
  const run: Span[] = [];
  for (let start = end, each; (each = lastFrom(comments, start - 1)); start = each.start) {
    if (!source.startsLine(each.start) || !/^[ \t]*\r?\n[ \t]*$/.test(source.text.slice(each.end, start))) break;
    run.unshift(each);
  }
  return run[0] && source.text.slice(0, run[0].start).trim() !== '' ? { start: run[0].start, end: run.at(-1)!.end } : undefined;
}

/** Where the copy of a member in the dotted form starts, which is after an `@Inline`. Nothing for a block. */
function dottedStart({ start, body: { node, omitted }, target }: BlockDeclaration, { text }: SourceText): number | undefined {
  if (node.body[0] === undefined || node.body[0].start! > target.start) return undefined;
  const dropped = omitted.find((each) => each.start === start);
  return dropped ? dropped.end + /^\s*/.exec(text.slice(dropped.end, target.start))![0].length : start;
}

function commentsBelow({ body: { node } }: BlockDeclaration | TraitDeclaration, source: SourceText): Span | undefined {
  const comments = (node.body.at(-1)?.trailingComments ?? []).map(spanOf).filter(({ start, end }) => source.startsLine(start) && end < node.end!);
  return comments[0] && { start: comments[0].start, end: comments.at(-1)!.end };
}

function remarksOf(unit: Unit | undefined): Remarks {
  if (!unit || unit.parsed.declarations.length === 0) return NONE;
  if (known.has(unit)) return known.get(unit)!;
  const { source, parsed: { declarations } } = unit;
  const comments = unit.parsed.comments.map(spanOf).filter(({ start }) => !declarations.some(({ comment }) => comment && comment.start <= start && start < comment.end));
  const remarks: Remarks = { above: new Map(), below: new Map(), leaving: [] };
  for (const each of declarations) {
    const dotted = each.kind === 'intertype' ? dottedStart(each, source) : undefined;
    const start = each.kind === 'advice' ? each.node.body.start! : dotted;
    const above = start === undefined ? undefined : commentsAbove(each, comments, source);
    if (above) {
      remarks.above.set(start!, above);
      remarks.leaving.push({ start: lineStart(source, above.start), end: lineStart(source, each.start) });
    }
    const beside = dotted === undefined ? undefined : /^([ \t]*)(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*(?:[\r\n]|$)))/.exec(source.text.slice(each.end));
    if (beside) remarks.leaving.push({ start: each.end + beside[1]!.length, end: each.end + beside[0].length });
    if (dotted !== undefined || (each.kind !== 'intertype' && each.kind !== 'trait')) continue;
    const below = commentsBelow(each, source);
    if (below) remarks.below.set(each.body.node.body.at(-1)!.end!, below);
  }
  remarks.leaving.sort((a, b) => a.start - b.start);
  known.set(unit, remarks);
  return remarks;
}

/** What is left of a copy without the spans. A piece that ends with a comment is that comment on its way to a class. */
function without(piece: Piece, spans: Span[]): Piece[] {
  const { source, offset, text } = piece;
  const end = offset + text.length;
  const inner = spans.filter((span) => offset <= span.start && (span.end < end || (span.end === end && text.endsWith('\n'))));
  return inner.length === 0 ? [piece] : [...inner, { start: end }].map(({ start }, index) => copyOf(source, { start: inner[index - 1]?.end ?? offset, end: start }));
}

/** Moves the comments above advice and dotted members, and those that end a block, to where their code has gone. */
export function carryComments(code: Code, unit: Unit, snapshot: Snapshot): Code {
  const result: Piece[] = [];
  let waiting: Piece[] = [];
  for (const piece of code) {
    const { source, offset, text, verbatim } = piece;
    const isOwn = source.file === unit.source.file;
    const { above, below, leaving } = verbatim ? remarksOf(isOwn ? unit : snapshot.summaryOf(source.file).unit) : NONE;
    const lineBreak = generated('\n', { source, start: offset });
    if (/^\r?\n/.test(text)) result.push(...waiting.splice(0));
    if (above.has(offset)) result.push(copyOf(source, above.get(offset)!), ...lineBreak);
    result.push(...(isOwn ? without(piece, leaving) : [piece]));
    const last = below.get(offset + text.length);
    if (last) waiting = [...lineBreak, copyOf(source, last)];
  }
  return result;
}
