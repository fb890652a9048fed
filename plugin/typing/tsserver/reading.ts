import { SourceText } from '../../diagnostics/source-text';
import { isItd } from '../../syntax/file-kinds';
import { mayDeclare, parseFile } from '../../syntax/parse-file';

/** What the weaver's parser makes of an editor's text. */
export interface Reading {
  isReadable: boolean;
  /** Whether it has declarations, in comments or not. */
  isOurs: boolean;
  /** Whether TypeScript's parser cannot be trusted with it. */
  isForeign: boolean;
}

let last: { file: string; text: string; reading: Reading } | undefined;

export function readingOf(file: string, text: string): Reading {
  if (last?.file === file && last.text === text) return last.reading;
  const { declarations, findings, unreadable } = parseFile(new SourceText(file, text));
  const isMalformed = findings.some(({ code }) => code === 'syntax');
  const isForeign = isItd(file) || declarations.some(({ comment }) => !comment) || (isMalformed && declarations.length === 0);
  last = { file, text, reading: { isReadable: !unreadable && !isMalformed, isOurs: isForeign || declarations.length > 0, isForeign } };
  return last.reading;
}

/** As `readingOf`, but spares most files the parser. */
export function syntaxOf(file: string, text: string): Pick<Reading, 'isOurs' | 'isForeign'> {
  return isItd(file) || mayDeclare(text) ? readingOf(file, text) : { isOurs: false, isForeign: false };
}

export const PLACEHOLDER = '$cursor';
const CLOSERS = ['', ';', ')', ');', '))', ']', '}', '})', ') {}', '() {}'];

/** The text with a name at the cursor, and what closes the brackets before it, if only that makes it readable. */
export function finished(file: string, text: string, offset: number): string | undefined {
  if (readingOf(file, text).isReadable) return undefined;
  const name = /[\p{ID_Continue}$]$/u.test(text.slice(Math.max(0, offset - 2), offset)) ? '' : PLACEHOLDER;
  return CLOSERS.map((closer) => text.slice(0, offset) + name + closer + text.slice(offset)).find((each) => readingOf(file, each).isReadable);
}
