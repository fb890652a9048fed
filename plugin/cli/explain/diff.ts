import { diffLines } from 'diff';
import type { SourceText } from '../../diagnostics/source-text';
import { textOf, type Code } from '../../weave/code';

const CONTEXT_LINES = 3;
/** A diff takes time by the square of the changes, so a long file is compared in stretches of about this many characters. */
const STRETCH = 4000;
/** A stretch with more changed lines is shown as replaced. */
const MOST_EDITS = 2000;

/** The source and the woven text in pairs of stretches, cut at line breaks that the weaver copied. */
function stretches({ file, text }: SourceText, code: Code): [string, string][] {
  const woven = textOf(code);
  const pairs: [string, string][] = [];
  let [from, wovenFrom, position] = [0, 0, 0];
  for (const piece of code) {
    const cut = piece.verbatim && piece.source.file === file && piece.offset >= from ? piece.text.lastIndexOf('\n') + 1 : 0;
    if (cut > 0 && position + cut - wovenFrom > STRETCH && text[piece.offset + cut - 1] === '\n') {
      pairs.push([text.slice(from, piece.offset + cut), woven.slice(wovenFrom, position + cut)]);
      [from, wovenFrom] = [piece.offset + cut, position + cut];
    }
    position += piece.text.length;
  }
  return [...pairs, [text.slice(from), woven.slice(wovenFrom)]];
}

/** Every line of both, with its line break, after ` `, `-` or `+`. */
function markedLines([before, after]: [string, string]): string[] {
  const marked = (mark: string, text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g)?.map((line) => mark + line) ?? [];
  const changes = diffLines(before, after, { maxEditLength: MOST_EDITS });
  return changes?.flatMap(({ added, removed, value }) => marked(added ? '+' : removed ? '-' : ' ', value)) ?? [...marked('-', before), ...marked('+', after)];
}

/** The hunks of a unified diff of the source against its woven text. */
export function hunksOf(source: SourceText, code: Code): string {
  const lines = stretches(source, code).flatMap(markedLines);
  const ranges: { start: number; end: number }[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith(' ')) continue;
    const range = { start: Math.max(0, index - CONTEXT_LINES), end: index + 1 + CONTEXT_LINES };
    const last = ranges.at(-1);
    if (last && range.start <= last.end) last.end = range.end;
    else ranges.push(range);
  }
  let added = 0;
  let removed = 0;
  const span = (start: number, count: number): string => `${count === 0 ? start : start + 1},${count}`;
  return ranges.map(({ start, end }) => {
    const hunk = lines.slice(start, end);
    const [plus, minus] = ['+', '-'].map((mark) => hunk.filter((line) => line.startsWith(mark)).length) as [number, number];
    const header = `@@ -${span(start - added, hunk.length - plus)} +${span(start - removed, hunk.length - minus)} @@\n`;
    added += plus;
    removed += minus;
    return header + hunk.map((line) => (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`)).join('');
  }).join('');
}
