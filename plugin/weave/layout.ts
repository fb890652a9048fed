import type { SourceText, Span } from '../diagnostics/source-text';
import { quote, type Rewrite } from './code';

/** Removes a statement or a member, with its line if it has one to itself. Where its neighbours would run together, a semicolon stays. */
export function removeStatement({ start, end }: Span, rewrite: Rewrite, mayJoin = true): void {
  const { text } = rewrite.source;
  const after = /([ \t]*)(\r\n?|\n|$)?((?:\s|\/\/.*|\/\*[^]*?\*\/)*)([^]?)/y;
  after.lastIndex = end;
  const [, space = '', lineBreak, , next = ''] = after.exec(text)!;
  const indentation = rewrite.source.indentation(start);
  const startsLine = rewrite.source.startsLine(start);
  if (mayJoin && /[([`+\-/<*]/.test(next)) rewrite.replace({ start, end }, ';');
  else if (startsLine && lineBreak !== undefined) rewrite.remove({ start: start - indentation.length, end: end + space.length + lineBreak.length });
  else rewrite.replace({ start, end: end + space.length }, !startsLine && lineBreak === undefined ? '\n' : '');
}

/** One step of indentation, as the file has it. */
export function indentationStep({ text }: SourceText): string {
  return /^(?:\t| {2,8})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}

/** Writes specifiers with the quotes that the file prefers. */
export function quoteLike(...sources: SourceText[]): (specifier: string) => string {
  const preferred = sources.map(({ text }) => /(?:from|import|require\()\s*(['"])/.exec(text)?.[1]).find(Boolean) ?? "'";
  return (specifier) => (preferred === "'" && !/['"]/.test(specifier) ? `'${quote(specifier).slice(1, -1)}'` : quote(specifier));
}

/** `span` with the white space after it. */
export function withTrailingSpace({ start, end }: Span, text: string): Span {
  const space = /\s*/y;
  space.lastIndex = end;
  return { start, end: end + space.exec(text)![0].length };
}

/** Type parameters or type arguments, with their brackets if there are any. */
export function angled(names: readonly string[]): string {
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}
