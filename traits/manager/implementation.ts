import { hostsOfInstances, type Host } from './host.js';
import { membersOf, type Member } from './part.js';
import { ancestorsOf, descriptorOf, idOf, type Key, type Trait } from './trait.js';

interface Implementation {
  make: new () => object;
  /** The prototype above its own. */
  base: object;
  /** Its methods and accessors. */
  kinds: Map<Key, Member['kind']>;
}

const implementations = /*#__PURE__*/ new WeakMap<Trait, Implementation>();

/** The host for which an instance is being made. A class's fields are set before its maker gets to see it. */
let building: Host | undefined;

/** An object whose members, used on an instance, are the versions that the first of `traits` to have them gives its host. */
function versionsOf(traits: Trait[], into: object = {}): object {
  const ids = traits.map(idOf);
  const find = (instance: object, key: Key): Member | undefined => ids.map((id) => hostsOfInstances.get(instance)!.parts.get(id)?.members.get(key)).find(Boolean);
  for (const trait of traits.toReversed()) {
    const required = descriptorOf(trait)!.requires.map((key): [Key, Member['kind']] => [key, 'accessor']);
    for (const [key] of [...required, ...implementationOf(trait).kinds]) {
      Object.defineProperty(into, key, {
        configurable: true,
        get(this: object): unknown {
          const call = function (this: object, ...args: unknown[]): unknown {
            const { holder, target } = find(this, key)!;
            const result: unknown = Reflect.apply(Reflect.get(holder, key, target) as () => unknown, target, args);
            return result === target ? this : result;
          };
          // `Trait.prototype.m.call(this)` reads the method before it names the instance.
          const member = this === into ? undefined : find(this, key);
          return this === into || member?.kind === 'method' ? call : member && Reflect.get(member.holder, key, member.target);
        },
        set(this: object, value: unknown): void {
          const member = find(this, key);
          if (member) Reflect.set(member.holder, key, value, member.target);
        },
      });
    }
  }
  return into;
}

function implementationOf(trait: Trait): Implementation {
  let implementation = implementations.get(trait);
  if (implementation) return implementation;
  const descriptor = descriptorOf(trait)!;
  class Base {
    constructor() {
      const host = building!;
      hostsOfInstances.set(this, host);
      for (const key of host.slots.keys()) if (!implementation!.kinds.has(key)) host.connect(this, key);
    }
  }
  versionsOf(ancestorsOf(trait), Base.prototype);
  const make = descriptor.implement(Base, (other) => versionsOf([other, ...ancestorsOf(other)]));
  const prototype = make.prototype as object;
  Object.defineProperty(make, 'name', { value: trait.name });
  Object.defineProperty(prototype, descriptor.mark, { get: () => true, configurable: true });
  const kinds = new Map(Array.from(membersOf(prototype, prototype, (holder) => holder === Base.prototype), ([key, { kind }]) => [key, kind]));
  implementations.set(trait, (implementation = { make, base: Base.prototype, kinds }));
  return implementation;
}

function withFields(instance: object, members: Map<Key, Member>): Map<Key, Member> {
  for (const key of Reflect.ownKeys(instance)) {
    if (Object.prototype.propertyIsEnumerable.call(instance, key)) members.set(key, { kind: 'field', target: instance, holder: instance, isWeak: false });
  }
  return members;
}

/** An instance of a trait's own code. A class's superclasses are part of it, short of those that `isServed` accepts. */
export function instantiate(trait: Trait, host: Host, isServed: (prototype: object) => boolean): { own: object; members: Map<Key, Member> } {
  const implementation = descriptorOf(trait) && implementationOf(trait);
  const outer = building;
  building = host;
  try {
    const own = new (implementation?.make ?? (trait as new () => object))();
    return { own, members: withFields(own, membersOf(own, Object.getPrototypeOf(own) as object, implementation ? (holder) => holder === implementation.base : isServed)) };
  } finally {
    building = outer;
  }
}
