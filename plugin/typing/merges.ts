import type { Composition, Gift } from '../plan/composition';
import type { TakenParent } from '../plan/hierarchy';
import type { Planner } from '../plan/planner';
import { declared } from '../plan/rulebook';
import { isHashName, keyOf } from '../plan/versions';
import type { Meaning } from '../project/meaning';
import type { Unit } from '../project/unit';
import { scopeInside } from '../syntax/walk';
import { angled } from '../weave/layout';
import type { TypeNames } from './type-names';

/** Members of one name meet by the language's rules, which the weaver has checked. This form of the comment survives in declaration files. */
export const UNCHECKED = '/** @ts-ignore */';

function isTrait({ kind }: Meaning): boolean {
  return kind === 'trait';
}

/** The types of what one class takes and receives, as one file names them. */
export class Merges {
  /** `unit` is the class's file. */
  constructor(private readonly composition: Composition, private readonly unit: Unit, private readonly names: TypeNames, private readonly planner: Planner) {}

  /** A parent with its type arguments. Those that nobody gave are `any`. */
  parent(parent: Pick<TakenParent, 'meaning' | 'reference' | 'typeArguments' | 'site'>): string | undefined {
    const name = this.names.of(parent.meaning, parent.reference);
    return name && name + angled(this.#typeArguments(parent, this.#arityOf(parent.meaning)));
  }

  /** What an interface must extend to give the class its traits, its interfaces' default members and its delegates' methods. */
  bases(withBlocks: boolean): string[] {
    const { lineage, gifts, forwards } = this.composition;
    const hasTrait = (meaning: Meaning): boolean => isTrait(meaning) || this.planner.written.supertypes(meaning).some(isTrait, isTrait);
    const parents = lineage.parents.filter(({ meaning, site }) => hasTrait(meaning) || forwards.some(({ rule }) => rule === site));
    // Of two bases with one member the first decides its type, so the one whose version the class holds must lead.
    const losses = ({ meaning }: TakenParent): number => ('members' in meaning ? meaning.members : []).filter((member) =>
      this.composition.held.get(keyOf(member, this.planner.names) ?? '')?.some(({ donor }) => donor && donor.host?.id !== meaning.id)).length;
    const blocks = gifts.filter(({ donor, instanceMembers }) => instanceMembers && donor.declaration.kind === 'intertype' && donor.host?.kind !== 'trait' && (withBlocks || donor.host));
    const superclass = withBlocks && lineage.declaredSuperclass ? [{ ...lineage.declaredSuperclass.parent, site: lineage.declaredSuperclass.site }] : [];
    return [...new Set([
      ...parents.toSorted((a, b) => losses(a) - losses(b)).map((parent) => this.parent(parent)),
      ...blocks.toReversed().map((gift) => this.#holder(gift) ?? (gift.taken && this.parent(gift.taken))),
      ...superclass.map((parent) => this.parent(parent)),
    ])].filter((each) => each !== undefined);
  }

  /** The declarations that a namespace needs to give the class its public static members. */
  statics(): string[] {
    const declarations = new Map<string, string>();
    for (const { donor, members, taken } of this.composition.gifts) {
      const statics = members.filter((member) => member.static && member.access === 'public' && member.kind !== 'static-block' && !isHashName(member) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(member.name));
      const owner = statics.length === 0 ? undefined : donor.declaration.kind === 'trait' ? this.names.of(donor.host!, taken?.reference) : this.names.ofHolder(donor);
      for (const { name, kind, modifiers } of owner ? statics : []) {
        const isWritable = kind === 'set' || (kind === 'field' && !modifiers.includes('readonly')) || statics.some((other) => other.name === name && other.kind === 'set');
        if (!this.composition.type.members.some((own) => own.static && own.name === name)) declarations.set(name, `${isWritable ? 'let' : 'const'} ${name}: typeof ${owner!}.${name};`);
      }
    }
    return [...declarations.values()];
  }

  #arityOf(meaning: Meaning): number {
    const described = declared(meaning, this.planner.names);
    return 'typeParameters' in described ? described.typeParameters.length : 0;
  }

  #typeArguments({ typeArguments, site }: Pick<TakenParent, 'typeArguments' | 'site'>, arity: number): string[] {
    const scope = site?.scope ?? scopeInside(this.unit.classPaths.get(this.composition.type)!);
    return typeArguments.length > 0 ? typeArguments.map((span) => this.names.translate(span, site?.unit ?? this.unit, scope)) : Array<string>(arity).fill('any');
  }

  #holder({ donor, taken }: Gift): string | undefined {
    const name = this.names.ofHolder(donor);
    const given = !taken ? this.composition.type.typeParameters : taken.through ? [] : this.#typeArguments(taken, 0);
    return name && name + angled(donor.declaration.typeParameters.map((_, index) => given[index] ?? 'any'));
  }
}
