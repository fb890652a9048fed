import { Abort, finding } from '../diagnostics/finding';
import type { Cursor } from './cursor';
import type { Declaration } from './declarations';
import { declareKind, readDeclare, refuseDeclare } from './declare';
import { readAdvice, readAspect, readBlock, readDottedMember, readNamedPointcut, readTrait, skipMemberPrefix, startsDottedMember } from './statements';

export type Reader = (cursor: Cursor) => Declaration;

export interface Surroundings {
  holds: 'file' | 'aspect' | 'statements' | 'other';
  /** Whether the file has a function of that name, so that `intertype(x) < y` is a call. */
  bindsIntertype: boolean;
}

export const INFIX_WORDS = new Set(['as', 'in', 'of', 'instanceof', 'satisfies', 'extends', 'implements', 'from']);

/** Whether the keyword stands `at` tokens ahead, with something on its line that could not follow a variable. */
function introduces(cursor: Cursor, keyword: string, at: number): boolean {
  const { kind, value, startsLine } = cursor.peek(at + 1);
  if (!cursor.is(keyword, at) || startsLine) return false;
  return kind === 'name' ? !INFIX_WORDS.has(value) || value === 'extends' : kind === 'number' || kind === 'string' || value === '{';
}

function namedReaderAt(cursor: Cursor, at: number): Reader | undefined {
  if (introduces(cursor, 'trait', at)) return readTrait;
  if (introduces(cursor, 'pointcut', at)) return readNamedPointcut;
  return introduces(cursor, 'aspect', at) || (introduces(cursor, 'privileged', at) && introduces(cursor, 'aspect', at + 1)) ? readAspect : undefined;
}

function startsBlock(cursor: Cursor, { bindsIntertype }: Surroundings): boolean {
  if (!cursor.is('intertype') || cursor.peek(1).startsLine) return false;
  if (cursor.is('(', 1)) {
    const next = cursor.afterGroup(1);
    if (bindsIntertype) return next?.value === '{' && !next.startsLine;
    return !next || next.value === '{' || next.value === '<';
  }
  // A pattern without its parentheses deserves a better message than Babel's.
  const isBarePattern = /^[*!]$/.test(cursor.peek(1).value) && [2, 3, 4].some((ahead) => cursor.is('{', ahead) && !cursor.peek(ahead).startsLine);
  return (isBarePattern && !bindsIntertype) || cursor.is('@', 1) || introduces(cursor, 'intertype', 0);
}

function startsAdvice(cursor: Cursor, { holds }: Surroundings): boolean {
  const isPrefixed = !cursor.peek(1).startsLine && (cursor.is('async') || (holds !== 'statements' && cursor.peek().kind === 'name' && cursor.is('around', 1) && !cursor.is('function')));
  const at = isPrefixed ? 1 : 0;
  if (cursor.is('after') && /^(?:returning|throwing)$/.test(cursor.peek(1).value)) return !cursor.peek(1).startsLine;
  if (!/^(?:before|after|around)$/.test(cursor.peek(at).value) || !cursor.is('(', at + 1)) return false;
  const next = cursor.afterGroup(at + 1);
  if (!next) return false;
  if (/^(?:returning|throwing)$/.test(next.value)) return !next.startsLine || holds === 'aspect';
  if (next.value !== ':') return next.kind === 'name' && !next.startsLine && !INFIX_WORDS.has(next.value);
  // The braces after `=>` may be a type's, with a method called `before`.
  const pointcut = cursor.peek(at + 1).closer! + 2 - cursor.index;
  return holds !== 'statements' || (cursor.peek(pointcut).kind === 'name' && cursor.is('(', pointcut + 1) && !cursor.is('import', pointcut));
}

/** `public aspect`, `abstract trait`, `export intertype` and the like. */
function strayPrefixAt(cursor: Cursor, surroundings: Surroundings): Reader | undefined {
  const first = cursor.peek();
  if (cursor.eat('export')) cursor.eat('default');
  if (introduces(cursor, 'privileged', 0)) cursor.next();
  skipMemberPrefix(cursor);
  const keyword = cursor.peek(cursor.is('export') ? 1 : 0);
  if (cursor.peek() === first || !(namedReaderAt(cursor, cursor.is('export') ? 1 : 0) ?? (startsBlock(cursor, surroundings) || declareKind(cursor)))) return undefined;
  const prefix = cursor.since(first);
  return () => {
    throw new Abort(finding('strayPrefix', cursor.source.place(prefix), { prefix: cursor.text(prefix), keyword: keyword.value }));
  };
}

/** In an aspect: a member that lacks its class, as AspectJ allows, or its modifier. */
function halfMemberAt(cursor: Cursor): Reader | undefined {
  const first = cursor.peek();
  const isPrefixed = /^(?:public|protected|private|static)$/.test(first.value) && skipMemberPrefix(cursor);
  const prefix = cursor.text(cursor.since(first));
  if (cursor.peek().kind !== 'name') return undefined;
  const name = cursor.name('a name');
  const next = cursor.is('(') ? cursor.afterGroup() : cursor.peek();
  if (!isPrefixed && (name.parts.length < 2 || !next || next.startsLine || !/^[:{]$/.test(next.value))) return undefined;
  return () => {
    throw new Abort(finding(isPrefixed ? 'memberWithoutTarget' : 'dottedWithoutModifier', cursor.source.place(name), { prefix, member: cursor.text(name) }));
  };
}

/** The keyword of a declaration that could be nothing else even where no statement may stand, as among a class's members. */
export function unmistakableAt(cursor: Cursor): string | undefined {
  const { kind, value } = cursor.peek();
  if (kind !== 'name') return undefined;
  if (value === 'declare') return declareKind(cursor) === 'parents' && cursor.is('implements', 4) && !cursor.peek(4).startsLine ? 'declare parents' : undefined;
  const isKeyword = /^(?:trait|aspect|intertype)$/.test(value) && introduces(cursor, value, 0);
  return isKeyword && cursor.peek(1).kind === 'name' && !/^(?:is|extends)$/.test(cursor.peek(1).value) && cursor.is('{', 2) ? value : undefined;
}

/** The reader for the declaration at the cursor. Each test here holds for no valid JavaScript or TypeScript statement. */
export function readerAt(cursor: Cursor, surroundings: Surroundings): Reader | undefined {
  const named = namedReaderAt(cursor, cursor.is('export') ? (cursor.is('default', 1) ? 2 : 1) : 0);
  if (named) return named;
  if (declareKind(cursor)) return readDeclare;
  if (cursor.is('declare') && !cursor.peek(1).startsLine && cursor.is(':', cursor.is('@', 1) ? 3 : 2)) return refuseDeclare;
  if (startsBlock(cursor, surroundings)) return readBlock;
  if (startsAdvice(cursor, surroundings)) return readAdvice;
  if (startsDottedMember(cursor)) return readDottedMember;
  return cursor.lookAhead(() => strayPrefixAt(cursor, surroundings)) ?? (surroundings.holds === 'aspect' ? cursor.lookAhead(() => halfMemberAt(cursor)) : undefined);
}
