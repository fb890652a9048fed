import type * as t from '@babel/types';
import { Abort, attempt, type Finding } from '../diagnostics/finding';
import { spanOf, type Span } from '../diagnostics/source-text';
import { parsePiece } from './babel-parser';
import type { Cursor } from './cursor';
import type { Body } from './declarations';
import { blank, isUnclosed, type Token } from './tokens';

export const MEMBER_MODIFIERS = new Set([
  'public', 'protected', 'private', 'static', 'readonly', 'final', 'abstract', 'async', 'override', 'accessor', 'declare', 'get', 'set',
]);

/** How often a misplaced end is tried before a block counts as malformed. It keeps a broken file from costing its square. */
const MOST_ATTEMPTS = 200;

export function skipDecorator(cursor: Cursor): void {
  cursor.expect('@');
  if (!cursor.is('(')) cursor.name("a decorator's name");
  if (cursor.touches()) cursor.angles();
  while (cursor.is('(') && !cursor.peek().startsLine) cursor.group('(');
}

/** Whether an expression or a type is still open after this token. */
function leavesOpen({ kind, value }: Token): boolean {
  return kind === 'punctuator' ? !/^(?:[;{)\]}!?]|>+|\+\+|--)$/.test(value) : /^(?:new|typeof|await|in|instanceof|as|satisfies|keyof|extends)$/.test(value);
}

/** `?`, `!` and `>` end a member only at the end of a line, and there `?` only if it touches the member's name. */
function mayPrecedeModifier(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index]!;
  if (!/^(?:[?!]|>+)$/.test(token.value)) return !leavesOpen(token);
  return tokens[index + 1]!.startsLine && (token.value !== '?' || tokens[index - 1]!.end === token.start);
}

/** The uses of `final` as a modifier among the tokens from `from` up to `to`, outside all brackets. */
function findFinals(tokens: readonly Token[], from: number, to: number): Span[] {
  const finals: Span[] = [];
  for (let index = from; index < to; index = (tokens[index]!.closer ?? index) + 1) {
    const token = tokens[index]!;
    if (token.value !== 'final' || (index > from && !mayPrecedeModifier(tokens, index - 1))) continue;
    const next = tokens[index + 1]!;
    const startsMember = next.kind === 'punctuator' ? /^[*[@]$/.test(next.value) : next.kind !== 'end';
    if (startsMember && !next.startsLine) finals.push({ start: token.start, end: next.start });
  }
  return finals;
}

/** Has Babel parse `span`, which holds the tokens from `from` up to `to`, as the members of a class. */
function parseMembers(cursor: Cursor, span: Span, from: number, to: number, foreign: Span[] = []): Body {
  const finals = findFinals(cursor.tokens, from, to);
  const omitted = [...finals, ...foreign].sort((a, b) => a.start - b.start);
  const text = blank(cursor.text(span), omitted, { offset: span.start });
  const carrier = parsePiece(cursor.source, cursor.dialect, span.start, ['abstract class _ extends _{', text, '\n}']);
  return { node: (carrier as t.ClassDeclaration).body, finals, omitted };
}

export function readBraceBody(cursor: Cursor): Body {
  const from = cursor.index + 1;
  const { start, end } = cursor.group('{');
  const to = cursor.index - 1;
  const failures: Finding[] = [];
  const body = attempt(failures, () => parseMembers(cursor, { start: start + 1, end: end - 1 }, from, to));
  return body ?? refuseMembers(cursor, from, to, failures[0]!);
}

/** Babel stops at its first mistake, so the members after that one are tried one by one. */
function refuseMembers(cursor: Cursor, from: number, to: number, first: Finding): never {
  // An overflow has no position, so there is no telling which members come after it.
  if (first.code === 'limit') throw new Abort(first);
  cursor.lookAhead(() => {
    cursor.index = from;
    for (let member = from; cursor.index < to; ) {
      cursor.skip();
      const next = cursor.peek();
      if (cursor.index < to && !cursor.is(';', -1) && !(cursor.is('}', -1) && next.startsLine && !continues(next))) continue;
      const span = cursor.since(cursor.tokens[member]!);
      if (span.start > first.place.start) attempt(cursor.findings, () => parseMembers(cursor, span, member, cursor.index));
      // After an unclosed bracket there is no telling where members start.
      if (cursor.tokens.slice(member, cursor.index).some(isUnclosed)) return;
      member = cursor.index;
    }
  });
  throw new Abort(first);
}

/** Passes type arguments that the rest of their line depends on. Cut at its `>`, `f<{ a: 1 }>()` would read as a comparison. */
function skipTypeArguments(cursor: Cursor): boolean {
  const areTypes = cursor.touches() && cursor.lookAhead(() => cursor.angles() && !cursor.peek().startsLine && /^[({[=|&]$/.test(cursor.peek().value));
  return Boolean(areTypes && cursor.angles());
}

/** `< members >`. A `>` may also compare or close a type, so each one that could end the block is tried in turn. */
export function readAngleBody(cursor: Cursor): Body {
  const opener = cursor.expect('<');
  const from = cursor.index;
  const failures: Finding[] = [];
  const openingLine = cursor.source.position(opener.start).line;
  let resume = from;
  for (let firstLine = true; !cursor.atEnd && !cursor.is('}') && failures.length < MOST_ATTEMPTS; ) {
    const token = cursor.peek();
    const previous = cursor.peek(-1);
    if (!skipTypeArguments(cursor)) cursor.skip();
    firstLine &&= cursor.source.position(cursor.peek(-1).start).line === openingLine;
    if (token.kind !== 'punctuator' || !/^>+$/.test(token.value)) continue;
    const endsLine = cursor.peek(cursor.is(';') ? 1 : 0).startsLine;
    if (previous.value !== ';' && previous.value !== '}' && previous !== opener && !token.startsLine && !(firstLine && endsLine)) continue;
    const body = attempt(failures, () => parseMembers(cursor, { start: opener.end, end: token.end - 1 }, from, cursor.index - 1));
    if (body) return body;
    // An error before this `>` is there whichever `>` ends the block.
    if (failures.at(-1)!.place.start < previous.start) {
      resume = cursor.index;
      if (previous.value === ';' || (token.startsLine && endsLine)) break;
    }
  }
  if (failures.length === 0) cursor.fail('a `>` that closes this block, after `;` or `}` or at the start of a line', opener, 'none');
  if (resume === from) throw new Abort(failures.at(-1)!);
  cursor.index = resume;
  return refuseMembers(cursor, from, resume - 1, failures.at(-1)!);
}

/** Whether a member may end before the cursor, which is outside all of its brackets. */
function mayEndMember(cursor: Cursor): boolean {
  const previous = cursor.peek(-1);
  const next = cursor.peek();
  if (previous.value === ';' || cursor.atEnd || cursor.is('}')) return true;
  if (previous.value === '}') return !cursor.is(';');
  return next.startsLine && !leavesOpen(previous) && !continues(next);
}

function continues({ kind, value }: Token): boolean {
  return kind === 'punctuator' ? !/^(?:[@}!~]|\+\+|--)$/.test(value) : kind === 'template' || value === 'in' || value === 'instanceof';
}

/** One member in the dotted form. It starts at the token `from`, and the cursor is past `target`, the `Foo.` in it. */
export function readDottedBody(cursor: Cursor, from: number, target: Span): Body {
  const failures: Finding[] = [];
  // The form needs a modifier, and `private` is the obvious one for a `#name`, although a class body would refuse it.
  const surplus = cursor.peek().kind === 'private' ? cursor.tokens.slice(from, cursor.index).findLast(({ value }) => /^(?:private|protected|public)$/.test(value)) : undefined;
  const foreign = surplus ? [spanOf(surplus), target] : [target];
  let firstEnd: number | undefined;
  do {
    cursor.skip();
    if (!mayEndMember(cursor)) continue;
    firstEnd ??= cursor.index;
    const body = attempt(failures, () => parseMembers(cursor, cursor.since(cursor.tokens[from]!), from, cursor.index, foreign));
    const member = body?.node.body[0];
    const isComplete = member && (cursor.peek(-1).value === ';' || 'body' in member || (cursor.peek().startsLine && !continues(cursor.peek())) || cursor.is('}'));
    if (isComplete) return withoutInline(cursor, body, member);
  } while (!cursor.atEnd && !cursor.is('}') && cursor.peek(-1).value !== ';' && failures.length < MOST_ATTEMPTS);
  if (failures.length === 0) cursor.fail('the end of the member');
  cursor.index = firstEnd!;
  throw new Abort(failures[0]!);
}

function withoutInline(cursor: Cursor, body: Body, member: t.ClassBody['body'][number]): Body {
  if (!('decorators' in member) || !member.decorators) return body;
  member.decorators = member.decorators.filter((decorator) => {
    if (!/^@Inline(?:\(\))?$/.test(cursor.source.slice(decorator))) return true;
    body.omitted.push(spanOf(decorator));
    return false;
  });
  return body;
}
