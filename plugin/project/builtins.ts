const ERRORS = ['AggregateError', 'EvalError', 'RangeError', 'ReferenceError', 'SuppressedError', 'SyntaxError', 'TypeError', 'URIError'];
const TYPED_ARRAYS = ['Int8', 'Uint8', 'Uint8Clamped', 'Int16', 'Uint16', 'Int32', 'Uint32', 'Float16', 'Float32', 'Float64', 'BigInt64', 'BigUint64'];

/** ECMAScript's own classes and namespaces. A list, not the running engine's globals, so that output is the same on every Node. */
export const BUILT_INS = new Set([
  'Object', 'Function', 'Boolean', 'Symbol', 'Error', 'Number', 'BigInt', 'Date', 'String', 'RegExp', 'Array', 'Map', 'Set', 'WeakMap', 'WeakSet',
  'ArrayBuffer', 'SharedArrayBuffer', 'DataView', 'WeakRef', 'FinalizationRegistry', 'Iterator', 'Promise', 'Proxy', 'DisposableStack',
  'AsyncDisposableStack', 'Math', 'JSON', 'Reflect', 'Atomics', 'Intl', ...ERRORS, ...TYPED_ARRAYS.map((kind) => `${kind}Array`),
]);

/** Globals outside ECMAScript that classes commonly extend or implement, and so are no misspelling. */
export function isWellKnownParent(name: string): boolean {
  return BUILT_INS.has(name) || /^(?:(?:Async)?(?:Iterable|Iterator|IterableIterator|Disposable)|(?:Array|Promise)Like|Event(?:Target)?|(?:HTML|SVG)\w*Element)$/.test(name);
}

export function builtInSuperclass(name: string): string | undefined {
  return ERRORS.includes(name) ? 'Error' : undefined;
}

/** What every object inherits. */
export const OBJECT_MEMBERS = new Set(['constructor', 'hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable', 'toLocaleString', 'toString', 'valueOf']);

/** Node's modules that are a class, which they also export by name. */
export const CLASS_MODULES = new Map([['node:events', 'EventEmitter'], ['node:stream', 'Stream']]);
