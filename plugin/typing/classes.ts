import type * as t from '@babel/types';
import type { Span } from '../diagnostics/source-text';
import { usageOfMember } from '../plan/donor';
import type { ClassPlan } from '../plan/plan';
import { declared } from '../plan/rulebook';
import { keyOf } from '../plan/versions';
import { weaveClass } from '../weave/classes';
import { generated } from '../weave/code';
import { angled } from '../weave/layout';
import type { Weaver } from '../weave/weaver';
import { typeConstructor } from './access';
import { familyOf, membersIn } from './family';
import { Merges, UNCHECKED } from './merges';
import { silent } from './scaffold';
import type { TypeNames } from './type-names';

/** Merges an interface, and a namespace for the statics, with a class of the same file. */
function mergeWith({ type }: ClassPlan, bases: string[], statics: string[], { unit, rewrite }: Weaver): void {
  const { node, parent } = unit.classPaths.get(type)!;
  const isDefault = parent!.node.type === 'ExportDefaultDeclaration';
  const prefix = isDefault ? 'export default ' : parent!.node.type === 'ExportNamedDeclaration' ? 'export ' : '';
  const lines = [
    ...(bases.length > 0 ? [`${prefix}interface ${node.id?.name ?? '$Default'}${angled(type.typeParameters)} extends ${bases.join(', ')} {}`] : []),
    ...(statics.length > 0 && !isDefault ? [`${prefix}declare namespace ${type.name} { ${statics.join(' ')} }`] : []),
  ];
  if (lines.length > 0) rewrite.close(node.end!, silent(`${lines.map((line) => `\n${UNCHECKED}\n${line}`).join('')}\n`, type.place));
}

/** With these in `implements`, TypeScript checks the class's own members against them, each at its line. */
function implement({ type, composition }: ClassPlan, merges: Merges, { unit, rewrite, planner }: Weaver): void {
  const { implements: clauses, body } = unit.classPaths.get(type)!.node;
  const added = composition.lineage.parents
    .filter(({ reference, meaning }) => !type.parents.some((own) => own.reference === reference) && /^(?:trait|interface)$/.test(declared(meaning, planner.names).kind))
    .flatMap((parent) => merges.parent(parent) ?? []);
  const last = (clauses as t.Node[] | null | undefined)?.at(-1);
  if (added.length > 0) rewrite.insert(last?.end ?? body.start!, generated(`${last ? ',' : ' implements'} ${[...new Set(added)].join(', ')} `, type.place));
}

/**
 * A class as the checker sees it in its own file. The members of blocks are copied in by the weaver, so each is
 * checked in every class that gets it. Those of traits are merged in, so that the class has the trait's type.
 */
export function wovenClass(plan: ClassPlan, names: TypeNames, weaver: Weaver): Span[] {
  const { type, composition } = plan;
  if (!composition.lineage.parents.length && !composition.gifts.length && !plan.additions.size && !plan.decorators.length && !composition.lineage.declaredSuperclass) return [];
  const { node } = weaver.unit.classPaths.get(type)!;
  const canMerge = node.type === 'ClassDeclaration';
  const merges = new Merges(composition, weaver.unit, names, weaver.planner);
  const hasMember = membersIn(() => familyOf([type], undefined, weaver.planner));
  const introductions = plan.introductions
    .filter(({ gift, member, keptAs }) => !canMerge || (!keptAs && (!gift.donor.host || member.static)))
    .map((each) => ({
      ...each,
      substitutions: [
        ...each.substitutions.filter(({ text }) => !canMerge || text.startsWith('#')),
        ...typeConstructor(usageOfMember(each.gift.donor, each.member), hasMember, node.id ? `typeof ${node.id.name}` : 'any'),
      ],
    }));
  const isCopied = (key: string | undefined): boolean => introductions.some(({ member }) => keyOf(member, weaver.planner.names) === key);
  const additions = [...plan.additions].filter(([, { origin, decorators }]) => origin !== 'implicit' && decorators.length > 0);
  const gone = weaveClass({
    ...plan, introductions, marks: [], substitutions: [],
    composition: canMerge ? { ...composition, forwards: [] } : composition,
    delegates: canMerge ? new Map<never, never>() : plan.delegates,
    additions: new Map(additions.map(([member, each]) => [member, { ...each, layers: [] }])),
    superseded: plan.superseded.filter((member) => member.status === 'required' || isCopied(keyOf(member, weaver.planner.names))),
    dropped: { decorators: plan.dropped.decorators, parents: canMerge ? [] : plan.dropped.parents },
  }, weaver);
  if (canMerge) {
    implement(plan, merges, weaver);
    mergeWith(plan, merges.bases(false), [], weaver);
  }
  return gone;
}

/** A class as the checker sees it where no member may be copied, since other files' classes cannot be changed either. */
export function mergedClass(plan: ClassPlan, names: TypeNames, weaver: Weaver): Span[] {
  if (weaver.unit.classPaths.get(plan.type)!.node.type !== 'ClassDeclaration') return [];
  const merges = new Merges(plan.composition, weaver.unit, names, weaver.planner);
  mergeWith(plan, merges.bases(true), merges.statics(), weaver);
  return [];
}
