import { attempt, finding, type Finding } from '../diagnostics/finding';
import type { SourceText, Span } from '../diagnostics/source-text';
import type { Dialect } from './babel-parser';
import { Cursor } from './cursor';
import type { AspectDeclaration, Declaration } from './declarations';
import { allowsJsx } from './file-kinds';
import { INFIX_WORDS, readerAt, unmistakableAt, type Reader, type Surroundings } from './openings';
import { readAdvice, readAspect, readDottedMember, readNamedPointcut, readOutline, readTrait, skipMemberPrefix } from './statements';
import { isUnclosed, tokenise, type Token } from './tokens';

export interface Scan {
  declarations: Declaration[];
  /** What Babel must not see, in order: each declaration, well-formed or not, but of an aspect only its head. */
  foreign: Span[];
  findings: Finding[];
}

/** What a pair of brackets holds. Declarations stand only among statements. */
interface Context {
  closer: number;
  holds: Surroundings['holds'];
  aspect?: AspectDeclaration;
  /** Set between `class`, `interface` or `enum` and the brace that opens its members. */
  awaitsMembers?: boolean;
}

const PREFIX_WORDS = new Set(['yield', 'await', 'typeof', 'new', 'default', 'case', 'const', 'let', 'var', 'import', 'export', 'class', 'function', 'throw']);

function expectsOperand({ kind, value }: Token): boolean {
  if (kind === 'name') return INFIX_WORDS.has(value) || PREFIX_WORDS.has(value);
  return kind === 'punctuator' && !/^(?:[;{})\]!]|>+|\+\+|--)$/.test(value);
}

function startsStatement(cursor: Cursor, scan: Scan): boolean {
  if (cursor.index === 0) return true;
  const previous = cursor.peek(-1);
  if (previous.end === scan.foreign.at(-1)?.end) return true;
  if (previous.kind === 'punctuator' && /^[;{}]$/.test(previous.value)) return true;
  // A keyword may end a statement too, as in `module.default`, `as const` or a variable called `from`.
  const endsInWord = previous.kind === 'name' && (/^(?:const|from|of|satisfies)$/.test(previous.value) || cursor.is('.', -2) || cursor.is('?.', -2));
  return cursor.peek().startsLine && (endsInWord || !expectsOperand(previous));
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
  for (let inMembers = false; ; ) {
    // Where nothing closes the members, only the indentation tells where they end.
    inMembers ||= (cursor.is('{') && isUnclosed(cursor.peek())) || (cursor.is('<') && cursor.peek(1).startsLine);
    cursor.skip();
    if (cursor.index >= closer || cursor.atEnd) return;
    if (cursor.index < reached) continue;
    if (!inMembers && (cursor.is(';', -1) || (cursor.is('}', -1) && cursor.peek().kind !== 'punctuator'))) return;
    const next = cursor.peek();
    if (next.startsLine && !/^[{}>)]$/.test(next.value) && source.position(next.start).column <= indentation) return;
  }
}

function salvage(cursor: Cursor, from: number, reader: Reader, context: Context): Declaration | undefined {
  recover(cursor, from, context);
  if (reader !== readTrait && reader !== readNamedPointcut) return undefined;
  const span = cursor.since(cursor.tokens[from]!);
  return cursor.lookAhead(() => {
    cursor.index = from;
    return attempt([], () => readOutline(cursor, span));
  });
}

/** The index of the token after the decorators at the cursor. */
function endOfDecorators(cursor: Cursor): number {
  return cursor.lookAhead(() => {
    attempt([], () => skipMemberPrefix(cursor));
    return cursor.index;
  });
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

/** Whether the tokens declare or import something called `intertype`. */
function bindsIntertype(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, value }, index) => kind === 'name' && value === 'intertype'
    && (/^(?:function|const|let|var|import|as)$/.test(tokens[index - 1]?.value ?? '') || (/^[{(,]$/.test(tokens[index - 1]?.value ?? '') && /^[,:})]$/.test(tokens[index + 1]!.value))));
}

/** Finds the statements of this language among a file's tokens. */
export function scan(source: SourceText, dialect: Dialect): Scan {
  const cursor = new Cursor(source, tokenise(source.text, { jsx: allowsJsx(source.file) }), dialect);
  const isBound = bindsIntertype(cursor.tokens);
  const result: Scan = { declarations: [], foreign: [], findings: cursor.findings };
  const contexts: Context[] = [{ closer: Infinity, holds: 'file' }];
  // Each of a run of decorators starts a line, but only the first a statement.
  let decorated = { context: contexts[0], until: 0 };
  while (!cursor.atEnd) {
    while (cursor.index >= contexts.at(-1)!.closer) contexts.pop();
    const context = contexts.at(-1)!;
    const from = cursor.index;
    const first = cursor.peek();
    const isStart = context.holds !== 'other' && (context !== decorated.context || from >= decorated.until) && startsStatement(cursor, result);
    const reader = isStart ? attempt([], () => readerAt(cursor, { holds: context.holds, bindsIntertype: isBound })) : undefined;
    cursor.index = from;
    const stray = reader ? undefined : unmistakableAt(cursor);
    if (stray) {
      result.findings.push(finding('misplaced', source.place(first), { what: `\`${stray}\``, where: 'among the statements of a file, an aspect or a block' }));
      recover(cursor, from, context);
      result.foreign.push(cursor.since(first));
      continue;
    }
    if (!reader) {
      if (isStart && cursor.is('@')) decorated = { context, until: endOfDecorators(cursor) };
      if (first.closer !== undefined) contexts.push({ aspect: context.aspect, ...contextOf(cursor, context) });
      else if (first.kind === 'name' && /^(?:class|interface|enum)$/.test(first.value) && !cursor.is('.', -1) && (cursor.peek(1).kind === 'name' || /^[{<]$/.test(cursor.peek(1).value))) {
        context.awaitsMembers = true;
        if (cursor.peek(1).kind === 'name') cursor.next();
      }
      cursor.next();
      if (context.awaitsMembers) cursor.angles();
      continue;
    }

    const misplaced = misplacement(reader, context);
    if (misplaced) result.findings.push(finding('misplaced', source.place(first), misplaced));
    const declaration = (misplaced ? undefined : attempt(result.findings, () => reader(cursor))) ?? salvage(cursor, from, reader, context);
    result.foreign.push(cursor.since(first));
    if (declaration) result.declarations.push(Object.assign(declaration, { aspect: context.aspect }));
    if (declaration?.kind === 'aspect') contexts.push({ closer: cursor.next().closer!, holds: 'aspect', aspect: declaration });
  }
  return result;
}
