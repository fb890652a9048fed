import { Host } from './host.js';
import { instantiate } from './implementation.js';
import { membersOf, type Part } from './part.js';
import { Registration } from './registration.js';
import { ancestorsOf, checkTrait, descriptorOf, idOf, nameOf, type Key, type Trait } from './trait.js';
import { hostsOfViews, viewOf } from './views.js';

type Intersection<Traits> = Traits extends readonly [Trait<infer First>, ...infer Rest] ? First & Intersection<Rest> : Traits extends readonly [] ? unknown : object;

/** An object that is being given a trait, as a provider sees it. */
export interface TraitHost {
  /** Gives the host `instance` as its part for `trait`. What the instance lacks comes from the trait's own code. */
  addInstance<Instance extends object>(trait: Trait<Instance>, instance: NoInfer<Partial<Instance>> & object): void;
  /** A view of the host as another trait, which is added if it is missing. */
  ensure<Instance extends object>(trait: Trait<Instance>): Instance;
}

/** Supplies the instances of some traits. */
export interface TraitProvider {
  handles(trait: Trait): boolean;
  /** Must call `host.addInstance(trait, …)` before it returns. */
  augment(host: TraitHost, trait: Trait): void;
}

function hostOf(view: object): Host {
  const host = hostsOfViews.get(view);
  if (!host) throw new TypeError('Expected a view that a TraitManager has made.');
  return host;
}

/** The view has what the traits and their parents have or require. */
function view(host: Host, traits: readonly Trait[]): object {
  const parts = traits.flatMap((trait) => [...ancestorsOf(trait), trait]).flatMap((trait) => host.partOf(idOf(trait)) ?? []);
  const keys = new Set<Key>(parts.flatMap(({ members, requires }) => [...members.keys(), ...requires]));
  return viewOf(host, [...host.slots].filter(([key]) => keys.has(key)).map(([key, { index, member }]) => ({ key, index, isMethod: member.kind === 'method' })));
}

function partFor(trait: Trait, rest: Pick<Part, 'members' | 'own' | 'covers' | 'supplier'>): Part {
  return { name: nameOf(trait), ancestors: ancestorsOf(trait).map(idOf), requires: descriptorOf(trait)?.requires ?? [], isUnloaded: false, ...rest };
}

/** A provider's instance, over the trait's own code. An ordinary class is not constructed for that, so it lends only its methods. */
function suppliedPart(trait: Trait, instance: object, host: Host, supplier: object): Part {
  const descriptor = descriptorOf(trait);
  const own = descriptor ? undefined : (Object.create(trait.prototype as object) as object);
  const defaults = own ? { own, members: membersOf(own, own) } : instantiate(trait, host, () => false);
  const declared = new Set<Key>([trait, ...ancestorsOf(trait)].flatMap((each) => [...(descriptorOf(each)?.requires ?? []), ...(host.partOf(idOf(each))?.members.keys() ?? [])]));
  for (const [key, member] of membersOf(instance, instance)) {
    defaults.members.set(key, { ...member, isWeak: member.isWeak || (descriptor !== undefined && !declared.has(key) && !defaults.members.has(key)) });
  }
  return partFor(trait, { ...defaults, supplier, covers: descriptor ? [] : ancestorsOf(trait).map(idOf) });
}

/** Puts objects together from traits that are known only at run time. */
export class TraitManager {
  readonly #registrations = new Set<Registration<TraitProvider>>();

  /** Of several providers that handle a trait, the first registered is asked. The result unregisters this one, and unloads all that it has supplied. */
  register(provider: TraitProvider): () => void {
    if (typeof provider?.handles !== 'function' || typeof provider.augment !== 'function') throw new TypeError('A provider needs the methods handles and augment.');
    return this.#keep(new Registration(provider));
  }

  /** A view of a new host that has these traits. */
  create<const Traits extends readonly Trait[]>(...traits: Traits): Intersection<Traits> {
    return this.#viewWith(new Host(), traits) as Intersection<Traits>;
  }

  /** A view of the same host as `trait`, which is added only if it is missing. */
  ensure<Instance extends object>(trait: Trait<Instance>, view: object): Instance {
    return this.#viewWith(hostOf(view), [trait]) as Instance;
  }

  /** Whether the view's host has the trait, whichever traits the view itself shows. */
  has(trait: Trait, view: object): boolean {
    checkTrait(trait);
    const host = hostsOfViews.get(view);
    return host?.partOf(idOf(trait)) !== undefined && !ancestorsOf(trait).some((each) => host.parts.get(idOf(each))?.isUnloaded);
  }

  /** Apart from `register`, whose scope holds the provider. */
  #keep(registration: Registration<TraitProvider>): () => void {
    this.#registrations.add(registration);
    return () => {
      this.#registrations.delete(registration);
      registration.end();
    };
  }

  #registrationFor(trait: Trait): Registration<TraitProvider> | undefined {
    return [...this.#registrations].find(({ provider }) => provider!.handles(trait));
  }

  #viewWith(host: Host, traits: readonly Trait[], pending: Trait[] = []): object {
    traits.forEach(checkTrait);
    // A class's instance includes its superclasses, unless one is supplied apart or asked for before it.
    const isApart = (trait: Trait): boolean => descriptorOf(trait) !== undefined || host.parts.has(idOf(trait)) || this.#registrationFor(trait) !== undefined;
    const wanted = new Set(traits.flatMap((trait) => [...ancestorsOf(trait).filter(isApart).reverse(), trait]));
    const isCovered = (trait: Trait): boolean => !isApart(trait) && traits.some((other) => ancestorsOf(other).includes(trait));
    const missing = [...wanted].filter((trait) => !host.partOf(idOf(trait)) && !isCovered(trait));
    // What providers supply comes first where it can, so that the initialisers of the other traits can use it.
    const isEarly = (trait: Trait): boolean => this.#registrationFor(trait) !== undefined && !ancestorsOf(trait).some((each) => missing.includes(each));
    if (missing.length > 0) host.change(() => new Set([...missing.filter(isEarly), ...missing]).forEach((trait) => this.#supply(host, trait, pending)));
    return view(host, traits);
  }

  #supply(host: Host, trait: Trait, pending: Trait[]): void {
    if (host.partOf(idOf(trait))) return;
    if (pending.includes(trait)) throw new Error(`The providers of ${pending.map(nameOf).join(' and ')} wait for each other.`);
    const registration = this.#registrationFor(trait);
    if (!registration) {
      const ancestors = descriptorOf(trait) ? [] : ancestorsOf(trait);
      const served = ancestors.findIndex((each) => host.partOf(idOf(each)));
      const instance = instantiate(trait, host, (prototype) => prototype === ancestors[served]?.prototype);
      // The fields that a served superclass's constructor has just set again are those of the part that serves it.
      for (const key of served < 0 ? [] : host.partOf(idOf(ancestors[served]!))!.members.keys()) if (instance.members.get(key)?.kind === 'field') instance.members.delete(key);
      return host.add(idOf(trait), partFor(trait, { ...instance, supplier: undefined, covers: ancestors.slice(0, served < 0 ? undefined : served).map(idOf) }));
    }
    registration.remember(host);
    registration.provider!.augment(this.#handle(host, registration, [...pending, trait]), trait);
    if (!host.partOf(idOf(trait))) throw new Error(`The provider that handles ${nameOf(trait)} added no instance of it.`);
  }

  #handle(host: Host, registration: Registration<TraitProvider>, pending: Trait[]): TraitHost {
    return {
      ensure: <Instance extends object>(trait: Trait<Instance>) => this.#viewWith(host, [trait], host.isChanging ? pending : []) as Instance,
      addInstance: (trait, instance) => {
        checkTrait(trait);
        if (!host.isChanging) throw new Error(`The instance of ${nameOf(trait)} comes too late: a provider must add it before augment returns.`);
        if (Object(instance) !== instance) throw new TypeError(`The instance of ${nameOf(trait)} must be an object.`);
        if (host.partOf(idOf(trait))) return;
        for (const parent of descriptorOf(trait) ? ancestorsOf(trait).reverse() : []) this.#supply(host, parent, pending);
        host.add(idOf(trait), suppliedPart(trait, instance, host, registration));
      },
    };
  }
}
