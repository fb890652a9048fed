import type * as t from '@babel/types';
import type { Span } from '../diagnostics/source-text';
import { parsePiece } from './babel-parser';
import type { Cursor } from './cursor';
import type { AdviceDeclaration, AspectDeclaration, BlockDeclaration, Body, Name, PointcutDeclaration, TraitDeclaration, TypePattern } from './declarations';
import { endStatement, readParentName } from './declare';
import { MEMBER_MODIFIERS, readAngleBody, readBraceBody, readDottedBody, skipDecorator } from './members';
import { readEnclosedPattern } from './patterns';
import { readParameters, readPointcut } from './pointcuts';

function readExport(cursor: Cursor): TraitDeclaration['exported'] {
  if (!cursor.eat('export')) return undefined;
  return cursor.eat('default') ? 'default' : 'named';
}

/** Passes the keyword, and reads the name that it declares. */
function readDeclaredName(cursor: Cursor): Name {
  cursor.next();
  const { value, start, end } = cursor.identifier('a name');
  // Babel knows which words are reserved.
  parsePiece(cursor.source, cursor.dialect, start, ['const ', value, ' = 0']);
  return { parts: [value], start, end };
}

function readTypeParameters(cursor: Cursor): string[] {
  const span = cursor.angles();
  if (!span) return [];
  const carrier = parsePiece(cursor.source, cursor.dialect, span.start, ['class _', cursor.text(span), '{}']) as t.ClassDeclaration;
  return (carrier.typeParameters as t.TSTypeParameterDeclaration).params.map(({ name }) => name);
}

function named(name: Name): TypePattern {
  return { kind: 'name', name, subtypes: false, start: name.start, end: name.end };
}

export function readTrait(cursor: Cursor): TraitDeclaration {
  cursor.example = 'trait Nameable extends Identified { … }';
  const first = cursor.peek();
  const exported = readExport(cursor);
  const name = readDeclaredName(cursor);
  const typeParameters = readTypeParameters(cursor);
  const parents = ['extends', 'implements'].flatMap((word) => (cursor.eat(word) ? cursor.list(() => readParentName(cursor)) : []));
  return { kind: 'trait', name, exported, typeParameters, parents, body: readBraceBody(cursor), ...cursor.since(first) };
}

/** `<…>` after the target holds type parameters only if a block follows it. */
function hasTypeParameters(cursor: Cursor): boolean {
  const second = cursor.peek(2);
  return (second.kind === 'name' || /^[,=>]$/.test(second.value)) && cursor.lookAhead(() => cursor.angles() !== undefined && (cursor.is('{') || cursor.is('<')));
}

export function readBlock(cursor: Cursor): BlockDeclaration {
  cursor.example = 'intertype Flight { … }, or with a pattern in parentheses: intertype (@Entity * && !Legacy) { … }';
  const first = cursor.next();
  const target = cursor.is('(') ? readEnclosedPattern(cursor) : named(cursor.name('a name, or a type pattern in parentheses'));
  const typeParameters = hasTypeParameters(cursor) ? readTypeParameters(cursor) : [];
  const body = cursor.is('<') ? readAngleBody(cursor) : readBraceBody(cursor);
  return { kind: 'intertype', target, typeParameters, body, ...cursor.since(first) };
}

/** Passes the decorators and modifiers of a member, and tells whether there were any. */
export function skipMemberPrefix(cursor: Cursor): boolean {
  const from = cursor.index;
  for (;;) {
    if (cursor.is('@')) skipDecorator(cursor);
    else if (MEMBER_MODIFIERS.has(cursor.peek().value) && !cursor.peek(1).startsLine && (cursor.peek(1).kind === 'name' || /^[*@]$/.test(cursor.peek(1).value))) cursor.next();
    else break;
  }
  if (cursor.index > from && !cursor.is('get', -1) && !cursor.is('set', -1)) cursor.eat('*');
  return cursor.index > from;
}

export function startsDottedMember(cursor: Cursor): boolean {
  return cursor.lookAhead(() => skipMemberPrefix(cursor) && isTarget(cursor));
}

function isTarget(cursor: Cursor): boolean {
  if (cursor.next().kind !== 'name') return false;
  cursor.angles();
  return cursor.is('.') || (cursor.is('[') && cursor.touches() && !/^(?:const|let|var)$/.test(cursor.peek(-1).value));
}

export function readDottedMember(cursor: Cursor): BlockDeclaration {
  cursor.example = 'public Flight.describe(): string { … }';
  const from = cursor.index;
  skipMemberPrefix(cursor);
  const first = cursor.next();
  const parts = [first.value];
  while (cursor.is('.') && cursor.peek(1).kind === 'name' && cursor.is('.', 2)) {
    cursor.next();
    parts.push(cursor.next().value);
  }
  const target = named({ parts, ...cursor.since(first) });
  const typeParameters = readTypeParameters(cursor);
  if (!cursor.is('[')) cursor.expect('.');
  const body = readDottedBody(cursor, from, cursor.since(first));
  return { kind: 'intertype', target, typeParameters, body, ...cursor.since(cursor.tokens[from]!) };
}

/** Reads the head of an aspect and leaves the cursor at its opening brace, as its body holds ordinary statements. */
export function readAspect(cursor: Cursor): AspectDeclaration {
  cursor.example = 'privileged aspect Persistence { … }';
  const first = cursor.peek();
  const exported = readExport(cursor);
  const privileged = cursor.eat('privileged');
  const name = readDeclaredName(cursor);
  const opener = cursor.index;
  const body = cursor.group('{');
  cursor.index = opener;
  return { kind: 'aspect', name, exported, privileged, body, start: first.start, end: body.end };
}

export function readNamedPointcut(cursor: Cursor): PointcutDeclaration {
  cursor.example = 'pointcut creation(f: Flight): execution(Flight.new(..)) && this(f);';
  const first = cursor.peek();
  const exported = readExport(cursor);
  const name = readDeclaredName(cursor);
  const parameters = readParameters(cursor);
  cursor.expect(':');
  const pointcut = readPointcut(cursor);
  endStatement(cursor);
  return { kind: 'pointcut', name, exported, parameters, pointcut, ...cursor.since(first) };
}

/**
 * What can be told of a malformed trait or pointcut that covers `span`: its name, with nothing behind it. Without
 * that, each use of the name would be reported as well.
 */
export function readOutline(cursor: Cursor, span: Span): TraitDeclaration | PointcutDeclaration {
  const exported = readExport(cursor);
  const isTrait = cursor.is('trait');
  const name = readDeclaredName(cursor);
  const nothing = { start: span.end, end: span.end };
  if (!isTrait) return { kind: 'pointcut', name, exported, parameters: readParameters(cursor), pointcut: { kind: 'or', operands: [], ...nothing }, ...span };
  const body: Body = { node: { type: 'ClassBody', body: [], ...nothing }, finals: [], omitted: [] };
  return { kind: 'trait', name, exported, typeParameters: [], parents: [], body, ...span };
}

export function readAdvice(cursor: Cursor): AdviceDeclaration {
  cursor.example = 'after(f: Flight) returning: execution(Flight.new(..)) && this(f) { … }';
  const first = cursor.peek();
  // `async`, or AspectJ's type before `around`, adds nothing: advice takes both from the method it is compiled into.
  if (!cursor.is('(', 1)) cursor.next();
  const keyword = cursor.next();
  const parameters = readParameters(cursor);
  const qualifier = keyword.value === 'after' && (cursor.is('returning') || cursor.is('throwing')) ? cursor.next() : undefined;
  const [outcome, surplus] = qualifier && cursor.is('(') ? readParameters(cursor) : [];
  if (surplus || parameters.some(({ name }) => name === outcome?.name)) cursor.fail(`one new name after \`${qualifier!.value}\``, qualifier, 'something else');
  cursor.expect(':');
  const pointcut = readPointcut(cursor);
  const span = cursor.group('{');
  const carrier = parsePiece(cursor.source, cursor.dialect, span.start, ['class _ extends _{async *_()', cursor.text(span), '}']) as t.ClassDeclaration;
  const when = (qualifier ?? keyword).value as AdviceDeclaration['when'];
  const params = [...parameters, ...(outcome ? [outcome] : [])].map((parameter) => parameter.node);
  const node: t.FunctionExpression = { type: 'FunctionExpression', params, body: (carrier.body.body[0] as t.ClassMethod).body, generator: true, async: true };
  return { kind: 'advice', when, parameters, outcome, pointcut, node, ...cursor.since(first) };
}
