import type { Host } from './host.js';

/** Knows the hosts that a provider has supplied, without keeping them alive. */
export class Registration<Provider> {
  readonly #hosts = new Set<WeakRef<Host>>();
  readonly #known = new WeakSet<Host>();
  readonly #forgetter = new FinalizationRegistry<WeakRef<Host>>((reference) => this.#hosts.delete(reference));

  /** It is let go of at the end, since the caller may keep the function that ends this. */
  constructor(public provider: Provider | undefined) {}

  remember(host: Host): void {
    if (this.#known.has(host)) return;
    const reference = new WeakRef(host);
    this.#known.add(host);
    this.#hosts.add(reference);
    this.#forgetter.register(host, reference);
  }

  end(): void {
    this.provider = undefined;
    for (const reference of this.#hosts) reference.deref()?.unloadAllOf(this);
    this.#hosts.clear();
  }
}
