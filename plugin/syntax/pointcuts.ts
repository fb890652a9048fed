import type * as t from '@babel/types';
import { Abort, finding } from '../diagnostics/finding';
import { parsePiece } from './babel-parser';
import type { Cursor } from './cursor';
import type { Parameter, Pointcut } from './declarations';
import { readLogic } from './logic';
import { readEnclosedPattern, readGlob, readSignature } from './patterns';

/** AspectJ's other designators. They get `unsupported` rather than `unresolved`. */
export const ASPECTJ_ONLY = new Set([
  'cflow', 'cflowbelow', 'handler', 'target', 'if', 'initialization', 'preinitialization', 'staticinitialization', 'adviceexecution',
]);

function readBindings(cursor: Cursor): string[] {
  return cursor.parenthesised(() => (cursor.eatRest() ? '..' : cursor.eat('*') ? '*' : cursor.identifier("a parameter's name, `*` or `..`").value));
}

function readDesignator(cursor: Cursor): Pointcut {
  const first = cursor.peek();
  const annotation = cursor.eat('@');
  const name = cursor.name('a pointcut, such as `execution(…)`');
  const kind = name.parts.join('.');
  if (!cursor.is('(')) cursor.fail('`(`');
  switch (annotation ? '' : kind) {
    case 'execution': case 'call': case 'withincode': case 'get': case 'set': {
      cursor.next();
      const signature = readSignature(cursor, kind === 'get' || kind === 'set' ? 'field' : 'method');
      cursor.expect(')');
      return { kind: kind as 'execution', signature, ...cursor.since(first) };
    }
    case 'within': case 'construction':
      return { kind: kind as 'within', pattern: readEnclosedPattern(cursor), ...cursor.since(first) };
    case 'import': {
      cursor.next();
      const valuesOnly = cursor.eat('!') && Boolean(cursor.expect('type'));
      const glob = readGlob(cursor);
      cursor.expect(')');
      return { kind: 'import', glob, valuesOnly, ...cursor.since(first) };
    }
    case 'this': case 'args': {
      const names = readBindings(cursor);
      if (kind === 'this' && (names.length !== 1 || names[0] === '..')) cursor.fail('one name in `this(…)`', first, `${names.length}`);
      if (names.filter((each) => each === '..').length > 1) cursor.fail('at most one `..` in `args(…)`', first, 'more');
      return { kind: kind as 'this', names, ...cursor.since(first) };
    }
  }
  // A pointcut of the user's own may have one of AspectJ's names, and is told by arguments that are plain names.
  const from = cursor.index;
  try {
    if (!annotation) return { kind: 'named', name, names: readBindings(cursor), ...cursor.since(first) };
  } catch (error) {
    if (!ASPECTJ_ONLY.has(kind)) throw error;
  }
  cursor.index = from;
  throw new Abort(finding('unsupportedDesignator', cursor.source.place(cursor.since(first)), { name: cursor.text(cursor.since(first)) }));
}

export function readPointcut(cursor: Cursor): Pointcut {
  return readLogic(cursor, () => readDesignator(cursor));
}

/** `(name: Type, …)`, as on a named pointcut or on advice. */
export function readParameters(cursor: Cursor): Parameter[] {
  const seen = new Set<string>();
  return cursor.parenthesised(() => {
    const name = cursor.identifier("a parameter's name");
    if (seen.has(name.value)) throw new Abort(finding('declaredTwice', cursor.source.place(name), { name: name.value }));
    seen.add(name.value);
    if (cursor.eat(':')) {
      const type = cursor.peek();
      cursor.skipItem();
      if (cursor.peek() === type) cursor.fail('a type');
    }
    const carrier = parsePiece(cursor.source, cursor.dialect, name.start, ['function _(', cursor.text(cursor.since(name)), ') {}']) as t.FunctionDeclaration;
    return { name: name.value, node: carrier.params[0] as t.Identifier, ...cursor.since(name) };
  });
}
