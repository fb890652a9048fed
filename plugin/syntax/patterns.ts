import type { Cursor } from './cursor';
import type { ArgumentPattern, DecoratorPattern, Name, Negatable, Signature, TypePattern } from './declarations';
import { readLogic } from './logic';
import { isType, parseString } from './babel-parser';
import { isUnclosed, type Token } from './tokens';

const MODIFIERS = new Set(['public', 'protected', 'private', 'static', 'async', 'readonly', 'abstract', 'final', 'override', 'accessor', 'get', 'set']);

function isNamePart({ kind, value }: Token): boolean {
  return kind === 'name' || kind === 'number' || kind === 'private' || value === '*' || value === '**' || value === '#';
}

/** A name that may hold `*`. White space ends it. */
export function readWildcard(cursor: Cursor, what: string): string {
  if (!isNamePart(cursor.peek()) || cursor.peek().kind === 'number') cursor.fail(what);
  let text = cursor.next().value;
  while (cursor.touches() && isNamePart(cursor.peek())) text += cursor.next().value;
  return text;
}

export function readNamePattern(cursor: Cursor, what: string, limit = Infinity): Name {
  const first = cursor.peek();
  const parts = [readWildcard(cursor, what)];
  while (cursor.index < limit && cursor.is('.') && !parts.at(-1)!.includes('*') && isNamePart(cursor.peek(1))) {
    cursor.next();
    parts.push(readWildcard(cursor, what));
  }
  return { parts, ...cursor.since(first) };
}

/** The text up to the next comma or closing parenthesis, in the form in which types and arguments are compared. */
function readText(cursor: Cursor, what: string): string {
  const from = cursor.index;
  cursor.skipItem();
  if (cursor.index === from) cursor.fail(what);
  return comparable(cursor.tokens.slice(from, cursor.index));
}

/** Tokens as one text, the same whatever the white space, the comments, the kind of quotes and a trailing comma. */
export function comparable(tokens: readonly Token[]): string {
  return tokens.map(({ kind, value }, index) => {
    if (value === ',' && /^[)\]}]$/.test(tokens[index + 1]?.value ?? '')) return '';
    return kind === 'string' || kind === 'template' ? JSON.stringify(parseString(value) ?? value) : value;
  }).join('');
}

function readArgument(cursor: Cursor): ArgumentPattern {
  if (cursor.eatRest()) return { kind: 'rest' };
  if (cursor.eat('*')) return { kind: 'any' };
  const from = cursor.index;
  if (cursor.peek().kind === 'name') {
    const name = cursor.name('a name');
    if (cursor.is(',') || cursor.is(')')) return { kind: 'name', name };
    cursor.index = from;
  }
  return { kind: 'text', text: readText(cursor, 'an argument') };
}

function readDecorator(cursor: Cursor): DecoratorPattern {
  const name = cursor.name("a decorator's name");
  const called = cursor.is('(') && cursor.touches();
  return { name, arguments: called ? cursor.parenthesised(() => readArgument(cursor)) : undefined };
}

/** What follows `@`: one decorator, or as in AspectJ a choice such as `(Entity || View)`. */
function readDecorated(cursor: Cursor): TypePattern {
  const at = cursor.expect('@');
  const one = (first: Token): TypePattern => ({ kind: 'decorated', decorator: readDecorator(cursor), ...cursor.since(first) });
  if (!cursor.eat('(')) return one(at);
  const choice = readLogic(cursor, () => one(cursor.peek()));
  cursor.expect(')');
  return choice;
}

/** `limit` is the index of a dot at which a name must end, because the name of a member follows it. */
function readPrimary(cursor: Cursor, limit = Infinity): TypePattern {
  const first = cursor.peek();
  if (cursor.is('@')) {
    return { kind: 'and', operands: [readDecorated(cursor), cursor.nested(() => readPrimary(cursor, limit))], ...cursor.since(first) };
  }
  if (cursor.eat('!')) return { kind: 'not', operand: cursor.nested(() => readPrimary(cursor, limit)), ...cursor.since(first) };
  if (cursor.is('(')) return cursor.nested(() => readEnclosedPattern(cursor));
  if (first.kind === 'string') return { kind: 'file', glob: readGlob(cursor), ...cursor.since(first) };
  if ((first.value === 'hasmethod' || first.value === 'hasfield') && cursor.is('(', 1)) {
    cursor.index += 2;
    const signature = cursor.nested(() => readSignature(cursor, first.value === 'hasmethod' ? 'method' : 'field'));
    cursor.expect(')');
    return { kind: first.value, signature, ...cursor.since(first) };
  }
  if ((cursor.is('implements') || cursor.is('extends')) && !cursor.is('*', 1)) cursor.fail('a type pattern');
  const name = readNamePattern(cursor, 'a type pattern', limit);
  // `Box<T>` is the class Box, whatever its type arguments.
  if (cursor.touches()) cursor.angles();
  return { kind: 'name', name, subtypes: cursor.eat('+'), ...cursor.since(first) };
}

export function readGlob(cursor: Cursor): string {
  const token = cursor.peek();
  return cursor.string('a path in quotes') || cursor.fail('a path between the quotes', token, 'none');
}

export function readTypePattern(cursor: Cursor): TypePattern {
  return readLogic(cursor, () => readPrimary(cursor));
}

export function readEnclosedPattern(cursor: Cursor): TypePattern {
  cursor.expect('(');
  const pattern = readTypePattern(cursor);
  cursor.expect(')');
  return pattern;
}

/** The indices at which the parts of `[type] [Type.]name[(parameters)]` start. They can only be told apart from the end. */
function partsOfSignature(cursor: Cursor, kind: 'method' | 'field'): { owner: number; name: number } {
  const from = cursor.index;
  const items: number[] = [];
  while (!cursor.atEnd && !/^(?:[):;}]|&&|\|\|)$/.test(cursor.peek().value)) {
    if (isUnclosed(cursor.peek())) cursor.fail(`a bracket that closes this \`${cursor.peek().value}\``, cursor.peek(), 'none');
    items.push(cursor.index);
    if (!cursor.angles()) cursor.skip();
  }
  if (kind === 'method' && cursor.tokens[items.pop() ?? from]!.value !== '(') cursor.fail('the parameters, such as `(..)`');
  if (items.length === 0) cursor.fail(`the name of a ${kind}`);
  cursor.index = from;

  const token = (item: number): Token => cursor.tokens[items[item]!]!;
  const joins = (item: number): boolean => item > 0 && cursor.tokens[items[item]! - 1]!.end === token(item).start;
  let item = items.length - 1;
  while (joins(item) && isNamePart(token(item - 1))) item--;
  const name = items[item]!;
  if (item > 1 && token(item - 1).value === '.') {
    item -= 2;
    if (token(item).value === '+' && item > 0) item--;
    while (token(item).value !== '(' && joins(item) && (isNamePart(token(item - 1)) || token(item - 1).value === '.')) item--;
    // No type holds these, apart from the `!` that may start it.
    const prefix = items.findIndex((_, each) => each > 0 && each < item && /^[@!]$/.test(token(each).value));
    if (prefix > 0) item = prefix;
  }
  return { owner: items[item]!, name };
}

/** The type that stands before the token `end`. Left unchecked, a misspelt modifier would pass for part of it and never match. */
function readType(cursor: Cursor, end: number): Negatable<string> {
  const negated = cursor.eat('!');
  const tokens = cursor.tokens.slice(cursor.index, end);
  const span = { start: cursor.peek().start, end: cursor.tokens[end - 1]!.end };
  const text = cursor.text(span);
  if (!isType(text.replaceAll('*', '_'))) cursor.fail('modifiers and at most one type before the name', cursor.peek(), `\`${text || '!'}\``);
  cursor.index = end;
  return { negated, value: comparable(tokens) };
}

function readParameterType(cursor: Cursor): string {
  if (cursor.eatRest()) return '..';
  // A parameter copied from its method, as `name: Type`, stands for its type.
  const colon = cursor.is('?', 1) ? 2 : 1;
  if (cursor.peek().kind === 'name' && cursor.is(':', colon)) cursor.index += colon + 1;
  return readText(cursor, "a parameter's type");
}

/** A word such as `get` is the member's name if nothing but parameters follows it. */
function isModifierAt(cursor: Cursor, ahead: number): boolean {
  const next = cursor.is('(', ahead + 1) ? cursor.afterGroup(ahead + 1) : cursor.peek(ahead + 1);
  return MODIFIERS.has(cursor.peek(ahead).value) && !cursor.touches(ahead + 1) && !/^[):]?$/.test(next?.value ?? '');
}

export function readSignature(cursor: Cursor, kind: 'method' | 'field'): Signature {
  const first = cursor.peek();
  const decorators: Signature['decorators'] = [];
  const modifiers: Signature['modifiers'] = [];
  for (;;) {
    const ahead = cursor.is('!') ? 1 : 0;
    const isModifier = isModifierAt(cursor, ahead);
    if (!isModifier && !cursor.is('@', ahead)) break;
    const negated = cursor.eat('!');
    const { value } = cursor.next();
    if (isModifier) modifiers.push({ value, negated });
    else decorators.push({ value: readDecorator(cursor), negated });
  }

  const starts = partsOfSignature(cursor, kind);
  const negatesOwner = cursor.is('!') && cursor.index + 1 === starts.owner && starts.owner < starts.name;
  const type = cursor.index < starts.owner && !negatesOwner ? readType(cursor, starts.owner) : undefined;
  const owner = starts.owner < starts.name ? readPrimary(cursor, starts.name - 1) : undefined;
  if (owner) cursor.expect('.');
  const name = readWildcard(cursor, `the name of a ${kind}`);
  const parameters = kind === 'method' ? cursor.parenthesised(() => readParameterType(cursor)) : undefined;
  return { decorators, modifiers, type, owner, name, parameters, ...cursor.since(first) };
}
