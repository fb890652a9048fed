import { builtInSuperclass } from '../project/builtins';
import { EXPRESSES, globalNamed, isType, type Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { DecoratorInfo, ParentInfo, TypeInfo } from '../project/summary';
import { Ancestries, closure, type Ancestry } from './ancestry';
import type { WrittenView } from './matcher';

export interface Parent extends ParentInfo {
  meaning: Meaning;
}

/** The hierarchy as the source spells it, before any declaration. */
export class Written implements WrittenView {
  readonly #parents = new WeakMap<TypeInfo, Parent[]>();
  readonly #supertypes = new Ancestries((subject) => this.direct(subject));
  readonly #superclasses = new Ancestries((subject) => [this.superclass(subject) ?? []].flat());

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

  supertypes(subject: Meaning): Ancestry {
    return this.#supertypes.of(subject);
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

  superclasses(subject: Meaning): Ancestry {
    return this.#superclasses.of(subject);
  }
}
