import { unload, type Member, type Part } from './part.js';
import type { Key } from './trait.js';

/** Where a host keeps one member. The index never changes, so a view goes on working when another trait takes the member over. */
export interface Slot {
  index: number;
  part: Part;
  member: Member;
}

/** The instances of traits' own implementations, each with its host. */
export const hostsOfInstances = /*#__PURE__*/ new WeakMap<object, Host>();

const connections = /*#__PURE__*/ new Map<Key, Record<'method' | 'property', PropertyDescriptor>>();

/** All instances share these. With accessors of its own, each would get a shape of its own, and every call on it would be slow. */
function connectionsFor(key: Key): Record<'method' | 'property', PropertyDescriptor> {
  const targetOf = (instance: object): Record<Key, unknown> => {
    const { targets, slots } = hostsOfInstances.get(instance)!;
    return targets[slots.get(key)!.index] as Record<Key, unknown>;
  };
  function forward(this: object, ...args: unknown[]): unknown {
    const target = targetOf(this);
    const result = (target[key] as (...args: unknown[]) => unknown)(...args);
    return result === target ? this : result;
  }
  const hidden = { configurable: true, enumerable: false };
  if (!connections.has(key)) {
    connections.set(key, {
      method: { ...hidden, writable: true, value: forward },
      property: { ...hidden, get() { return targetOf(this)[key]; }, set(value: unknown) { targetOf(this)[key] = value; } },
    });
  }
  return connections.get(key)!;
}

/** Of two parts that have `key`, whether the first's is the one to use. */
function prevails([part, id]: [Part, object], [other, otherId]: [Part, object], key: Key): boolean {
  const [member, rival] = [part.members.get(key)!, other.members.get(key)!];
  const mayOverride = (child: Part): boolean => child.supplier !== undefined || child.isUnloaded || (member.kind !== 'field' && rival.kind !== 'field');
  if (part.ancestors.includes(otherId) && mayOverride(part)) return true;
  if (other.ancestors.includes(id) && mayOverride(other)) return false;
  if (member.isWeak || rival.isWeak || member.target === rival.target) return rival.isWeak && !member.isWeak;
  throw new Error(`${other.name} and ${part.name} clash: both have ${String(key)}.`);
}

/** One object whose traits are known only at run time. Its views share it. */
export class Host {
  /** By the id of the trait, in the order in which they came. */
  parts = new Map<object, Part>();
  slots = new Map<Key, Slot>();
  /** For each slot, the object that has the member. Views hold this very array. */
  readonly targets: object[] = [];
  #isChanging = false;

  get isChanging(): boolean {
    return this.#isChanging;
  }

  /** The part that gives the host a trait, unless its provider is gone. */
  partOf(id: object): Part | undefined {
    const part = this.parts.get(id) ?? [...this.parts.values()].find(({ covers }) => covers.includes(id));
    return part?.isUnloaded ? undefined : part;
  }

  /** Runs `work`, which adds parts. If it throws, or a requirement is left unmet, the host is as it was. */
  change(work: () => void): void {
    const { parts, slots, isChanging } = this;
    const targets = [...this.targets];
    this.parts = new Map(parts);
    this.#isChanging = true;
    try {
      work();
      if (isChanging) return;
      for (const [id, part] of this.parts) if (parts.get(id) !== part) this.#checkRequirements(part);
    } catch (error) {
      Object.assign(this, { parts, slots });
      this.targets.splice(0, Infinity, ...targets);
      throw error;
    } finally {
      this.#isChanging = isChanging;
    }
    if (this.slots !== slots) this.#connectAll();
  }

  add(id: object, part: Part): void {
    this.parts.set(id, part);
    this.#assignSlots();
  }

  unloadAllOf(supplier: object): void {
    for (const part of this.parts.values()) if (part.supplier === supplier) unload(part);
    this.#assignSlots();
  }

  /** Gives an instance a way to a member that another has. It is not enumerable, which tells it from the instance's fields. */
  connect(instance: object, key: Key): void {
    hostsOfInstances.set(instance, this);
    Reflect.defineProperty(instance, key, connectionsFor(key)[this.slots.get(key)!.member.kind === 'method' ? 'method' : 'property']);
  }

  #connectAll(): void {
    for (const { own } of this.parts.values()) {
      for (const [key, { member }] of own ? this.slots : []) {
        if (member.target !== own) this.connect(own!, key);
        else if (member.holder !== own) Reflect.deleteProperty(own, key);
      }
    }
  }

  #assignSlots(): void {
    const winners = new Map<Key, [Part, object]>();
    for (const [id, part] of this.parts) {
      for (const key of part.members.keys()) if (!winners.has(key) || prevails([part, id], winners.get(key)!, key)) winners.set(key, [part, id]);
    }
    // A member that only an unloaded trait had keeps its slot, and goes on throwing.
    const slots = new Map(this.slots);
    for (const [key, [part]] of winners) slots.set(key, { index: slots.get(key)?.index ?? slots.size, part, member: part.members.get(key)! });
    for (const { index, member } of slots.values()) this.targets[index] = member.target;
    this.slots = slots;
  }

  #checkRequirements({ name, requires }: Part): void {
    const missing = requires.filter((key) => (this.slots.get(key)?.part.isUnloaded ?? true) && !(key in Object.prototype));
    if (missing.length > 0) throw new Error(`${name} requires ${missing.join(' and ')}, which none of the host's traits has (${Array.from(this.parts.values(), (part) => part.name).join(', ')}).`);
  }
}
