import { builtInSuperclass } from '../project/builtins';
import { EXPRESSES, globalNamed, isType, type Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { DecoratorInfo, ParentInfo, TypeInfo } from '../project/summary';
import type { WrittenView } from './matcher';

export interface Parent extends ParentInfo {
  meaning: Meaning;
}

/** `start` and all that `next` leads to from there, each once. */
export function closure(start: readonly Meaning[], next: (meaning: Meaning) => readonly Meaning[]): Meaning[] {
  const found = new Map(start.map((meaning) => [meaning.id, meaning]));
  for (const meaning of found.values()) for (const each of next(meaning)) if (!found.has(each.id)) found.set(each.id, each);
  return [...found.values()];
}

/** The hierarchy as the source spells it, before any declaration. */
export class Written implements WrittenView {
  readonly #parents = new WeakMap<TypeInfo, Parent[]>();
  readonly #supertypes = new WeakMap<Meaning, Meaning[]>();

  constructor(private readonly names: Names) {}

  isExpresses({ name }: DecoratorInfo): boolean {
    return name !== undefined && this.names.resolve(name) === EXPRESSES;
  }

  /** The traits that `@Expresses(…)` lists. */
  expressed(decorator: DecoratorInfo): Parent[] {
    const listed = decorator.arguments?.flatMap(({ name }) => name ?? []) ?? [];
    // A decorator without names among its arguments is no `@Expresses`, and its import need not be followed.
    if (listed.length === 0 || !this.isExpresses(decorator)) return [];
    return listed.map((reference) => ({ reference, typeArguments: [], meaning: this.names.resolve(reference) }));
  }

  /** What a class expresses and implements, or what a trait or an interface extends. */
  parents(type: TypeInfo): Parent[] {
    let parents = this.#parents.get(type);
    if (!parents) {
      const listed = type.parents.map((parent) => ({ ...parent, meaning: this.names.resolve(parent.reference) }));
      this.#parents.set(type, (parents = [...type.decorators.flatMap((decorator) => this.expressed(decorator)), ...listed]));
    }
    return parents;
  }

  superclass(subject: Meaning): Meaning | undefined {
    const builtIn = subject.kind === 'global' ? builtInSuperclass(subject.name) : undefined;
    if (builtIn) return globalNamed(builtIn);
    if (subject.kind !== 'class' || !subject.superclass) return undefined;
    return subject.superclass === 'opaque' ? { kind: 'missing', id: `${subject.id}:superclass`, name: 'an expression', findings: [] } : this.names.resolve(subject.superclass);
  }

  direct(subject: Meaning): Meaning[] {
    const superclass = this.superclass(subject);
    return [...(superclass ? [superclass] : []), ...(isType(subject) ? this.parents(subject).map(({ meaning }) => meaning) : [])];
  }

  supertypes(subject: Meaning): readonly Meaning[] {
    let supertypes = this.#supertypes.get(subject);
    if (!supertypes) this.#supertypes.set(subject, (supertypes = closure(this.direct(subject), (each) => this.direct(each))));
    return supertypes;
  }

  librarySupertypes(subject: Meaning): readonly Meaning[] {
    if (subject.kind !== 'external') return [];
    // A declaration may have the id of what it stands behind, so the step to it is not one of the closure's.
    const declared = (each: Meaning): Meaning => (each.kind === 'external' && this.names.declarationOf(each)) || each;
    return closure([subject], (each) => this.direct(declared(each)));
  }

  decorators(subject: Meaning): readonly DecoratorInfo[] {
    return isType(subject) ? subject.decorators : [];
  }

  superclasses(type: TypeInfo): TypeInfo[] {
    return closure([type], (each) => [this.superclass(each) ?? []].flat()).filter(isType);
  }
}
