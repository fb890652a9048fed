import type * as t from '@babel/types';
import { closest } from 'fastest-levenshtein';
import { Abort, finding } from '../diagnostics/finding';
import { parsePiece } from './babel-parser';
import type { Cursor } from './cursor';
import type { Declaration, ParentName } from './declarations';
import { MEMBER_MODIFIERS, skipDecorator } from './members';
import { readNamePattern, readSignature, readTypePattern } from './patterns';
import { readPointcut } from './pointcuts';

const EXAMPLES = new Map([
  ['parents', 'declare parents: Person implements Nameable;'],
  ['precedence', 'declare precedence: Security, Logging, *;'],
  ['warning', 'declare warning: call(console.*(..)): "No console";'],
  ['error', 'declare error: import("src/ui/**") && within("src/domain/**"): "No UI in the domain";'],
  ['@type', 'declare @type: Flight: @Entity();'],
  ['@field', "declare @field: Date Flight.*Time: @Column('datetime');"],
  ['@method', 'declare @method: public * *Controller.get*(..): @Cached();'],
]);

/** The word after `declare`, if the cursor is at a `declare` of this language. */
export function declareKind(cursor: Cursor): string | undefined {
  if (!cursor.is('declare') || cursor.peek(1).startsLine) return undefined;
  const kind = cursor.is('@', 1) ? `@${cursor.peek(2).value}` : cursor.peek(1).value;
  return EXAMPLES.has(kind) ? kind : undefined;
}

/** For `declare word:` with a word that this language does not have. */
export function refuseDeclare(cursor: Cursor): never {
  const first = cursor.next();
  const kind = (cursor.eat('@') ? '@' : '') + cursor.next().value;
  const place = cursor.source.place(cursor.since(first));
  if (kind === 'soft' || kind === '@constructor') throw new Abort(finding('unsupportedDeclare', place, { kind }));
  const nearest = closest(kind, [...EXAMPLES.keys()]);
  throw new Abort(finding('unknownDeclare', place, { kind, nearest, example: EXAMPLES.get(nearest)! }));
}

export function readParentName(cursor: Cursor): ParentName {
  return { name: cursor.name('the name of a trait, an interface or a class'), typeArguments: cursor.angles() };
}

function readDecorators(cursor: Cursor): t.Decorator[] {
  cursor.expect(':');
  const first = cursor.peek();
  do skipDecorator(cursor);
  while (cursor.is('@') && !startsDecoratedClass(cursor));
  const carrier = parsePiece(cursor.source, cursor.dialect, first.start, ['', cursor.text(cursor.since(first)), ' class _ {}']);
  return (carrier as t.ClassDeclaration).decorators!;
}

/** Without semicolons, the decorators on the next line may belong to a class or to a member in the dotted form. */
function startsDecoratedClass(cursor: Cursor): boolean {
  if (!cursor.peek().startsLine) return false;
  return cursor.lookAhead(() => {
    while (cursor.is('@')) skipDecorator(cursor);
    const { value, startsLine } = cursor.peek();
    const startsMember = MEMBER_MODIFIERS.has(value) && value !== 'declare' && value !== 'async';
    return startsMember || value === 'class' || value === 'export' || (!startsLine && cursor.peek().kind === 'name');
  });
}

function readDelegate(cursor: Cursor): t.Expression {
  const name = cursor.name('the name of a function');
  return (parsePiece(cursor.source, cursor.dialect, name.start, ['(', cursor.text(name), ')']) as t.ExpressionStatement).expression;
}

type Parts<Whole> = Whole extends unknown ? Omit<Whole, 'start' | 'end'> : never;

function readParts(cursor: Cursor, kind: string): Parts<Declaration> {
  switch (kind) {
    case 'parents': {
      const target = readTypePattern(cursor);
      const relation = cursor.eat('extends') ? 'extends' : cursor.eat('implements') ? 'implements' : cursor.fail('`implements` or `extends`');
      const parents = cursor.list(() => readParentName(cursor));
      const delegates = !cursor.peek().startsLine || (cursor.peek(1).kind === 'name' && !cursor.peek(1).startsLine);
      return { kind, target, relation, parents, delegate: delegates && cursor.eat('by') ? readDelegate(cursor) : undefined };
    }
    case 'precedence':
      return { kind, order: cursor.list(() => readNamePattern(cursor, 'the name of a trait or an aspect')) };
    case '@type':
      return { kind, target: readTypePattern(cursor), decorators: readDecorators(cursor) };
    case '@field': case '@method':
      return { kind, signature: readSignature(cursor, kind === '@field' ? 'field' : 'method'), decorators: readDecorators(cursor) };
    default: {
      const pointcut = readPointcut(cursor);
      cursor.expect(':');
      const message = cursor.list(() => cursor.string('a message in quotes'), '+').join('');
      return { kind: 'guard', severity: kind === 'error' ? 'error' : 'warning', pointcut, message };
    }
  }
}

/** A statement ends as in JavaScript: at a semicolon, a line break or a closing brace. */
export function endStatement(cursor: Cursor): void {
  if (!cursor.eat(';') && !cursor.peek().startsLine && !cursor.is('}')) cursor.fail('`;`');
}

export function readDeclare(cursor: Cursor): Declaration {
  const kind = declareKind(cursor)!;
  cursor.example = EXAMPLES.get(kind)!;
  const first = cursor.next();
  cursor.eat('@');
  cursor.next();
  cursor.expect(':');
  const parts = readParts(cursor, kind);
  endStatement(cursor);
  return { ...parts, ...cursor.since(first) };
}
