/** A `trait` or an ordinary class, as TypeScript sees it. */
export type Trait<Instance = object> = abstract new (...args: never[]) => Instance;

export type Key = string | symbol;

/** What the compiler leaves of a `trait`. */
export interface Descriptor {
  mark: symbol;
  requires: string[];
  parents(): Trait[];
  implement(base: new () => object, versionOf: (trait: Trait) => object): new () => object;
}

export function descriptorOf(trait: Trait): Descriptor | undefined {
  return (trait as unknown as Record<symbol, Descriptor | undefined>)[Symbol.for('intertype.trait')];
}

export function checkTrait(trait: Trait): void {
  const isTrait = typeof trait === 'function' ? trait.prototype !== undefined : typeof trait === 'object' && trait !== null && descriptorOf(trait) !== undefined;
  if (!isTrait) throw new TypeError(`Expected a trait or a class, but got ${trait === null ? 'null' : typeof trait}.`);
}

export function nameOf(trait: Trait): string {
  return trait.name || 'an anonymous class';
}

export function parentsOf(trait: Trait): Trait[] {
  const superclass = Object.getPrototypeOf(trait) as Trait;
  return descriptorOf(trait)?.parents() ?? (superclass.prototype ? [superclass] : []);
}

/** All that a trait extends, nearest first: each comes before its own parents. */
export function ancestorsOf(trait: Trait): Trait[] {
  const order = new Set<Trait>();
  const visit = (each: Trait): void => {
    if (order.has(each)) return;
    parentsOf(each).forEach(visit);
    order.add(each);
  };
  parentsOf(trait).forEach(visit);
  return [...order].reverse();
}

const ids = /*#__PURE__*/ new WeakMap<Trait, object>();

/** Stands for a trait wherever holding the trait itself would keep an unloaded one alive. */
export function idOf(trait: Trait): object {
  if (!ids.has(trait)) ids.set(trait, {});
  return ids.get(trait)!;
}

/** The key by which `instanceof` knows a trait. */
export function isMark(key: Key): boolean {
  return typeof key === 'symbol' && (Symbol.keyFor(key)?.startsWith('intertype:') ?? false);
}
