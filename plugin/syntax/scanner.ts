import { attempt, finding, type Finding } from '../diagnostics/finding';
import type { SourceText, Span } from '../diagnostics/source-text';
import type { Dialect } from './babel-parser';
import { Cursor } from './cursor';
import type { AspectDeclaration, Declaration } from './declarations';
import { declareKind, readDeclare } from './declare';
import { allowsJsx } from './file-kinds';
import { readAdvice, readAspect, readBlock, readDottedMember, readNamedPointcut, readTrait, startsDottedMember } from './statements';
import { tokenise, type Token } from './tokens';

export interface Scan {
  declarations: Declaration[];
  /** What Babel must not see, in order: each declaration, well-formed or not, but of an aspect only its head. */
  foreign: Span[];
  findings: Finding[];
}

/** What a pair of brackets holds. Declarations stand only among statements. */
interface Context {
  closer: number;
  holds: 'file' | 'aspect' | 'statements' | 'other';
  aspect?: AspectDeclaration;
  /** Set between `class`, `interface` or `enum` and the brace that opens its members. */
  awaitsMembers?: boolean;
}

type Reader = (cursor: Cursor) => Declaration;

const INFIX_WORDS = new Set(['as', 'in', 'of', 'instanceof', 'satisfies', 'extends', 'implements', 'from']);
const PREFIX_WORDS = new Set(['yield', 'await', 'typeof', 'new', 'default', 'case', 'const', 'let', 'var', 'import', 'export', 'class', 'function', 'throw']);

function expectsOperand({ kind, value }: Token): boolean {
  if (kind === 'name') return INFIX_WORDS.has(value) || PREFIX_WORDS.has(value);
  return kind === 'punctuator' && !/^(?:[;{})\]!]|>+|\+\+|--)$/.test(value);
}

function startsStatement(cursor: Cursor, scan: Scan): boolean {
  if (cursor.index === 0) return true;
  const previous = cursor.peek(-1);
  if (previous.end === scan.foreign.at(-1)?.end) return true;
  return (previous.kind === 'punctuator' && /^[;{}]$/.test(previous.value)) || (cursor.peek().startsLine && !expectsOperand(previous));
}

/** The reader for the declaration at the cursor. Each test here holds for no valid JavaScript or TypeScript statement. */
function readerAt(cursor: Cursor, { holds }: Context): Reader | undefined {
  const exported = cursor.is('export') ? (cursor.is('default', 1) ? 2 : 1) : 0;
  const introduces = (keyword: string, at = exported): boolean => {
    const name = cursor.peek(at + 1);
    return cursor.is(keyword, at) && name.kind === 'name' && !name.startsLine && !INFIX_WORDS.has(name.value);
  };
  const afterGroup = (): Token => cursor.tokens[cursor.peek(1).closer! + 1] ?? cursor.tokens.at(-1)!;

  if (introduces('trait')) return readTrait;
  if (introduces('pointcut')) return readNamedPointcut;
  if (introduces('aspect') || (introduces('privileged') && introduces('aspect', exported + 1))) return readAspect;
  if (declareKind(cursor)) return readDeclare;
  if (cursor.is('intertype') && !cursor.peek(1).startsLine) {
    const isPattern = cursor.is('(', 1) ? /^[{<]?$/.test(afterGroup().value) : /^[@"'{]/.test(cursor.peek(1).value) || isBareWildcard(cursor);
    if (isPattern || introduces('intertype', 0)) return readBlock;
  }
  if (/^(?:before|after|around)$/.test(cursor.peek().value) && cursor.is('(', 1)) {
    const { value, startsLine } = afterGroup();
    if (value === ':' || (/^(?:returning|throwing)$/.test(value) && (!startsLine || holds === 'aspect'))) return readAdvice;
  }
  return startsDottedMember(cursor) ? readDottedMember : undefined;
}

/** `intertype *Service {`: a pattern without its parentheses, which deserves a better message than Babel's. */
function isBareWildcard(cursor: Cursor): boolean {
  return cursor.is('*', 1) && [2, 3].some((ahead) => cursor.is('{', ahead) && !cursor.peek(ahead).startsLine);
}

function misplacement(reader: Reader, { holds }: Context): { what: string; where: string } | undefined {
  if (reader === readAspect && holds !== 'file') return { what: 'An aspect', where: "at a file's top level" };
  if (reader === readDottedMember && holds !== 'aspect') return { what: 'A member in the dotted form', where: 'in an aspect' };
  return reader === readAdvice && holds === 'statements' ? { what: 'Advice', where: "in an aspect or at a file's top level" } : undefined;
}

/** Moves past a malformed declaration, so that the mistakes after it are found as well. */
function recover(cursor: Cursor, from: number, { closer }: Context): void {
  const { source, tokens } = cursor;
  const reached = cursor.index;
  const indentation = source.indentation(tokens[from]!.start).length;
  cursor.index = from;
  for (;;) {
    cursor.skip();
    if (cursor.index >= closer || cursor.atEnd) return;
    if (cursor.index < reached) continue;
    if (cursor.is(';', -1) || (cursor.is('}', -1) && cursor.peek().kind !== 'punctuator')) return;
    const next = cursor.peek();
    if (next.startsLine && !/^[{>]$/.test(next.value) && source.position(next.start).column <= indentation) return;
  }
}

function contextOf(cursor: Cursor, outer: Context): Context {
  const closer = cursor.peek().closer!;
  const previous = cursor.peek(-1);
  if (!cursor.is('{')) return { closer, holds: 'other' };
  const holdsMembers = outer.awaitsMembers;
  outer.awaitsMembers = false;
  const isBlock = cursor.index === 0 || previous.value === '=>' || isCaseBlock(cursor, outer) || !(expectsOperand(previous) || previous.value === 'return' || previous.value.endsWith('${'));
  return { closer, holds: isBlock && !holdsMembers ? 'statements' : 'other', aspect: outer.aspect };
}

/** A brace after a colon opens a block only after the label of a `case`. */
function isCaseBlock(cursor: Cursor, outer: Context): boolean {
  return outer.holds === 'statements' && cursor.is(':', -1) && (cursor.is('default', -2) || cursor.is('case', -3));
}

/** Finds the statements of this language among a file's tokens. */
export function scan(source: SourceText, dialect: Dialect): Scan {
  const cursor = new Cursor(source, tokenise(source.text, { jsx: allowsJsx(source.file) }), dialect);
  const result: Scan = { declarations: [], foreign: [], findings: [] };
  const contexts: Context[] = [{ closer: Infinity, holds: 'file' }];
  while (!cursor.atEnd) {
    while (cursor.index >= contexts.at(-1)!.closer) contexts.pop();
    const context = contexts.at(-1)!;
    const from = cursor.index;
    const first = cursor.peek();
    const reader = context.holds !== 'other' && startsStatement(cursor, result) ? attempt([], () => readerAt(cursor, context)) : undefined;
    cursor.index = from;
    if (!reader) {
      if (first.closer !== undefined) contexts.push({ aspect: context.aspect, ...contextOf(cursor, context) });
      else if (/^(?:class|interface|enum)$/.test(first.value) && !cursor.is('.', -1) && (cursor.peek(1).kind === 'name' || /^[{<]$/.test(cursor.peek(1).value))) {
        context.awaitsMembers = true;
        if (cursor.peek(1).kind === 'name') cursor.next();
      }
      cursor.next();
      if (context.awaitsMembers) cursor.angles();
      continue;
    }

    const misplaced = misplacement(reader, context);
    if (misplaced) result.findings.push(finding('misplaced', source.place(first), misplaced));
    const declaration = misplaced ? undefined : attempt(result.findings, () => reader(cursor));
    if (!declaration) recover(cursor, from, context);
    result.foreign.push(cursor.since(first));
    if (declaration) result.declarations.push(Object.assign(declaration, { aspect: context.aspect }));
    if (declaration?.kind === 'aspect') contexts.push({ closer: cursor.next().closer!, holds: 'aspect', aspect: declaration });
  }
  return result;
}
