import type * as t from '@babel/types';
import { attempt, type Finding } from '../diagnostics/finding';
import { spanOf, type SourceText, type Span } from '../diagnostics/source-text';
import type { Dialect } from './babel-parser';
import { Cursor } from './cursor';
import type { Declaration } from './declarations';
import { declareKind, readDeclare } from './declare';
import { blank, isUnclosed, tokenise } from './tokens';

/** How many `//` lines one declaration may take. */
const MOST_LINES = 100;

/** A cursor over the text of consecutive comments, with the comments' own marks turned to spaces. */
function cursorOver(comments: t.Comment[], source: SourceText, dialect: Dialect): Cursor {
  const offset = comments[0]!.start!;
  const marks = comments.flatMap((comment) => marksOf(comment, source));
  const text = blank(source.text.slice(offset, comments.at(-1)!.end), marks, { offset });
  return new Cursor(source, tokenise(text, { offset }), dialect, { text, offset });
}

function marksOf(comment: t.Comment, source: SourceText): Span[] {
  const { start, end } = spanOf(comment);
  if (comment.type === 'CommentLine') return [{ start, end: start + 2 }];
  const opener = /^\/\*+(?!\/)|^\/\*/.exec(source.slice(comment))![0].length;
  const inner = source.text.slice(start + opener, end - 2);
  // A star that starts a line is a margin only if every line has one; otherwise it is a wildcard, as in `*Error`.
  const lines = Array.from(inner.matchAll(/(?<=[\r\n])[^\S\r\n]*(\S)/g));
  const startsBelow = /^[^\S\r\n]*[\r\n]/.test(inner);
  const margins = lines.every((line) => line[1] === '*' && (startsBelow || !/\S/.test(inner[line.index + line[0].length] ?? ''))) ? lines.map((line) => start + opener + line.index + line[0].length) : [];
  return [{ start, end: start + opener }, ...margins.map((after) => ({ start: after - 1, end: after })), { start: end - 2, end }];
}

function startsDeclaration(cursor: Cursor): boolean {
  const kind = declareKind(cursor);
  return kind !== undefined && cursor.is(':', kind.startsWith('@') ? 3 : 2);
}

/** `declare warning:` and `declare error:` also start sentences. A quoted message tells a guard from one. */
function isProse({ tokens }: Cursor): boolean {
  if (tokens[1]!.value !== 'warning' && tokens[1]!.value !== 'error') return false;
  const words = tokens.slice(3);
  const afterName = words.findIndex(({ kind, value }, index) => (kind === 'name' ? words[index + 1]!.value !== '.' : !/^[!(@.]$/.test(value))) + 1;
  const hasPointcut = words[afterName - 1]!.kind === 'name' && words[afterName]!.value === '(';
  const lineEnd = words.findIndex(({ startsLine }, index) => startsLine && index > 0);
  return !(hasPointcut ? words : words.slice(0, lineEnd)).some(({ kind, value, start }, index) => {
    const previous = tokens[index + 2]!;
    const isApostrophe = value.startsWith("'") && previous.kind === 'name' && previous.end === start;
    return kind === 'string' && !isApostrophe && (hasPointcut || previous.value === ':');
  });
}

function followsOnNextLine(comment: t.Comment | undefined, previous: t.Comment, source: SourceText): boolean {
  return comment?.type === 'CommentLine' && /^(?:\r\n?|\n)[^\S\r\n]*$/.test(source.text.slice(previous.end, comment.start));
}

/** The declarations written as comments. */
export function readComments(comments: t.Comment[], source: SourceText, dialect: Dialect, findings: Finding[]): Declaration[] {
  const declarations: Declaration[] = [];
  for (let index = 0; index < comments.length; index++) {
    if (!/^[\s*]*declare\s/.test(comments[index]!.value)) continue;
    for (let last = index; ; last++) {
      const cursor = cursorOver(comments.slice(index, last + 1), source, dialect);
      if (!startsDeclaration(cursor)) break;
      const failures: Finding[] = [];
      const found = attempt(failures, () => readAll(cursor));
      if (found) {
        const comment = { start: comments[index]!.start!, end: comments[last]!.end! };
        declarations.push(...found.map((declaration) => Object.assign(declaration, { comment })));
        index = last;
        break;
      }
      const isUnfinished = cursor.atEnd || cursor.tokens.some(isUnclosed);
      const goesOn = comments[last]!.type === 'CommentLine' && followsOnNextLine(comments[last + 1], comments[last]!, source);
      if (isUnfinished && goesOn && last - index < MOST_LINES && !/^\s*declare\s/.test(comments[last + 1]!.value)) continue;
      if (!isProse(cursor)) findings.push(...failures);
      break;
    }
  }
  return declarations;
}

/** One comment may hold several declarations, and prose after the last semicolon. */
function readAll(cursor: Cursor): Declaration[] {
  const declarations = [readDeclare(cursor)];
  while (startsDeclaration(cursor)) declarations.push(readDeclare(cursor));
  return declarations;
}
