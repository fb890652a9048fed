import type { Host } from './host.js';
import type { Key } from './trait.js';

type Targets = Record<Key, unknown>[];
type ViewClass = new (targets: object[]) => object;

export interface Forwarded {
  key: Key;
  index: number;
  isMethod: boolean;
}

/** Each view, with its host. Nothing on the view itself leads there. */
export const hostsOfViews = /*#__PURE__*/ new WeakMap<object, Host>();

const classes = /*#__PURE__*/ new Map<string, ViewClass>();
const numbers = /*#__PURE__*/ new Map<symbol, number>();
let mayCompile = true;

/** Engines learn about each function apart, so a view is as quick as a hand-written one only with functions of its own. */
function compiled(members: Forwarded[]): ViewClass {
  const lines = members.map(({ key, index, isMethod }, position) => {
    const name = typeof key === 'string' ? `[${JSON.stringify(key)}]` : `[keys[${position}]]`;
    // Comparing a number with an object is slow, so the type is tested first.
    const give = (call: string): string => `{ const target = this.#targets[${index}], result = target${name}${call}; return typeof result === 'object' && result === target ? this : result; }`;
    return isMethod ? `${name}(...args) ${give('(...args)')}` : `get ${name}() ${give('')} set ${name}(value) { this.#targets[${index}]${name} = value; }`;
  });
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing of the user's but quoted names
  const make = new Function('keys', `return class View { #targets; constructor(targets) { this.#targets = targets; }\n${lines.join('\n')} }`) as (keys: Key[]) => ViewClass;
  return make(members.map(({ key }) => key));
}

/** The same class from closures, for a page whose content security policy forbids compiling. */
function closed(members: Forwarded[]): ViewClass {
  return class View {
    readonly #targets: Targets;

    constructor(targets: object[]) {
      this.#targets = targets as Targets;
    }

    static {
      for (const { key, index, isMethod } of members) {
        function give(this: View, ...args: unknown[]): unknown {
          const target = this.#targets[index]!;
          const result = isMethod ? (target[key] as (...args: unknown[]) => unknown)(...args) : target[key];
          return result === target ? this : result;
        }
        function set(this: View, value: unknown): void {
          this.#targets[index]![key] = value;
        }
        Object.defineProperty(this.prototype, key, { configurable: true, ...(isMethod ? { value: give, writable: true } : { get: give, set }) });
      }
    }
  };
}

function classFor(members: Forwarded[]): ViewClass {
  try {
    if (mayCompile) return compiled(members);
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    mayCompile = false;
  }
  return closed(members);
}

function spell(key: Key): string | number {
  if (typeof key === 'symbol' && !numbers.has(key)) numbers.set(key, numbers.size);
  return typeof key === 'string' ? key : numbers.get(key)!;
}

/** Views with the same members share a class. A view takes no new properties, as the host's other views would not see them. */
export function viewOf(host: Host, members: Forwarded[]): object {
  const shape = JSON.stringify(members.map(({ key, index, isMethod }) => [spell(key), index, isMethod]));
  if (!classes.has(shape)) classes.set(shape, classFor(members));
  const view = Object.preventExtensions(new (classes.get(shape)!)(host.targets));
  hostsOfViews.set(view, host);
  return view;
}
