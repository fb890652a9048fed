import { isMark, type Key } from './trait.js';

export interface Member {
  kind: 'method' | 'accessor' | 'field';
  /** The object that has it. */
  target: object;
  /** Where this very version is found, even if another trait overrides it. */
  holder: object;
  /** It gives way instead of clashing: a mark, or what a provider's instance has beyond its trait. */
  isWeak: boolean;
}

/** What one trait contributes to one host. It never refers to the trait itself. */
export interface Part {
  name: string;
  /** The ids of all that its trait extends. */
  ancestors: object[];
  /** The ids of the superclasses whose members its own instance has. */
  covers: object[];
  requires: string[];
  members: Map<Key, Member>;
  /** The instance of the trait's own implementation, whose `this` must reach the host's other traits. */
  own: object | undefined;
  /** The registration of the provider that supplied it. */
  supplier: object | undefined;
  isUnloaded: boolean;
}

/** The members that `target` has from `first` and its prototypes, short of the first that `isEnd` accepts. */
export function membersOf(target: object, first: object, isEnd: (holder: object) => boolean = () => false): Map<Key, Member> {
  const members = new Map<Key, Member>();
  for (let holder = first as object | null; holder && holder !== Object.prototype && !isEnd(holder); holder = Object.getPrototypeOf(holder) as object | null) {
    for (const key of Reflect.ownKeys(holder)) {
      if (key === 'constructor' || members.has(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(holder, key)!;
      const kind = !('value' in descriptor) ? 'accessor' : typeof descriptor.value === 'function' ? 'method' : 'field';
      members.set(key, { kind, target, holder, isWeak: isMark(key) });
    }
  }
  return members;
}

/** Lets go of a part's instances. Each of its members then throws. */
export function unload(part: Part): void {
  const { name, members } = part;
  const stone = {};
  for (const [key, { kind }] of members) {
    const fail = (): never => {
      throw new Error(`Cannot use ${String(key)}: the provider of ${name} was unregistered. Call ensure(${name}, view) to supply it anew.`);
    };
    Object.defineProperty(stone, key, isMark(key) ? { value: false } : { get: fail, set: fail });
    members.set(key, { kind, target: stone, holder: stone, isWeak: true });
  }
  Object.assign(part, { own: undefined, supplier: undefined, isUnloaded: true });
}
