import path from 'node:path';
import { codeFrameColumns } from '@babel/code-frame';
import { codes } from './codes';
import type { Diagnostic } from './diagnostic';
import { locate, toDiagnostic, type Finding } from './finding';
import { printable } from './printable';
import type { Place } from './source-text';

const WIDEST_FRAME = 160;
/** Babel's pointer to the line in question, which says nothing in a frame of one line. */
const GUTTER_MARK = '> ';

export function address(place: Place, base: string): string {
  const { file, line, column } = locate(place);
  return `${printable(path.relative(base, file).replaceAll(path.sep, '/'))}:${line}:${column}`;
}

export function frame({ source, start, end }: Place): string[] {
  const { line, column } = source.position(start);
  const lineStart = line === 1 && column > 0 && source.text.startsWith('\uFEFF') ? 1 : start - column;
  const from = Math.max(lineStart, start - WIDEST_FRAME / 2);
  const shown = source.text.slice(from, from + WIDEST_FRAME).split(/[\r\n\u2028\u2029]/)[0]!.replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, ' ');
  if (shown.trim() === '') return [];
  const marker = { start: { line, column: start - from + 1 }, end: { line, column: Math.min(end - from, shown.length) + 1 } };
  const options = { startLine: line, linesAbove: 0, linesBelow: 0 };
  return codeFrameColumns(shown, marker, options).split('\n').map((row) => row.slice(GUTTER_MARK.length));
}

/** The rule, each place in a code frame, and the fix. Paths are given from `base`. */
export function print({ code, cause, fix, place, notes }: Finding, base: string): string {
  const details = [
    ...frame(place),
    ...notes.flatMap((note) => [`${address(note.place, base)} ${printable(note.label)}`, ...frame(note.place)]),
    ...(fix ? [printable(fix)] : []),
  ];
  return [`${address(place, base)} ${codes[code].severity} ${code}: ${printable(cause)}`, ...details].join('\n  ');
}

/** What a file with errors throws. */
export class WeavingError extends Error {
  override readonly name = 'WeavingError';
  readonly diagnostics: Diagnostic[];

  constructor(findings: Finding[], base: string) {
    super(`\n${findings.map((each) => print(each, base)).join('\n\n')}`);
    // Build tools print an error's stack, and the compiler's frames say nothing about the user's mistake.
    this.stack = `${this.name}: ${this.message}`;
    // Not enumerable, or tools that inspect the error would repeat the whole report as data.
    this.diagnostics = findings.map(toDiagnostic);
    Object.defineProperty(this, 'diagnostics', { enumerable: false });
  }
}
