import { finding } from '../diagnostics/finding';
import type { Meaning } from '../project/meaning';
import type { MemberInfo } from '../project/summary';
import { closure } from './ancestry';
import { withAncestors, type Composition } from './composition';
import { aspectOf, idOf } from './donor';
import type { Planner } from './planner';
import { declared, type ParentsRule } from './rulebook';
import { isField, isFinal, keyOf } from './versions';

/** A method that `declare parents … by` makes a class pass on to its delegate. */
export interface Forward {
  key: string;
  /** As the interface declares it. */
  member: MemberInfo;
  rule: ParentsRule;
}

function isCallable({ kind, type, place }: MemberInfo): boolean {
  return kind === 'method' || (kind === 'field' && type !== undefined && /^(?:<[^]*>\s*)?\([^]*\)\s*=>/.test(place.source.slice(type)));
}

/** A computed name would have to be imported, which a type's file need not allow. The well-known symbols need no import. */
function hasPortableName({ computed }: MemberInfo): boolean {
  return !computed || (computed !== 'opaque' && !computed.local && computed.path[0] === 'Symbol');
}

function offersOf(rule: ParentsRule, { names, written }: Planner): Forward[] {
  const described = (meanings: readonly Meaning[]): Meaning[] => meanings.map((each) => declared(each, names));
  const types = closure(described(rule.parents.map(({ meaning }) => meaning)), (each) => described(written.direct(each)));
  return types.flatMap((type) => ('members' in type ? type.members : []))
    .filter((member) => (member.status === 'required' || member.status === 'present') && !member.static && member.access === 'public' && isCallable(member) && hasPortableName(member))
    .flatMap((member) => {
      const key = keyOf(member, names);
      return key === undefined ? [] : [{ key, member, rule }];
    });
}

/** The methods that the class forwards: those of the interfaces that it neither defines nor receives. */
export function forwardsOf(composition: Composition, planner: Planner): Forward[] {
  const { type, lineage, above, held, findings } = composition;
  const rules = lineage.matched.flatMap(({ kind, site }) => (kind === 'parents' && site.declaration.delegate ? [site] : []));
  if (rules.length === 0) return [];
  const ancestors = [...withAncestors(above)];
  const inherited = new Set(ancestors.flatMap((each) => each.lineage.matched.map(({ site }) => idOf(site))));
  const isFixed = (key: string): boolean => ancestors.some((each) => each.held.get(key)?.some((version) => isField(version) || isFinal(version)));
  const precedence = planner.precedenceIn(type.summary);
  const contender = (rule: ParentsRule): Meaning[] => [...rule.parents.map(({ meaning }) => meaning), ...[aspectOf(rule) ?? []].flat()];
  const describe = (rule: ParentsRule): string => `the delegate ${rule.unit.source.slice(rule.declaration.delegate!)}`;

  const offers = rules.filter((rule) => !inherited.has(idOf(rule))).flatMap((rule) => offersOf(rule, planner)).filter(({ key }) => !held.has(key) && !isFixed(key));
  return [...new Set(offers.map(({ key }) => key))].map((key) => {
    const rivals = offers.filter((offer) => offer.key === key);
    const unbeaten = rivals.filter(({ rule }) => !rivals.some((other) => other.rule !== rule && precedence.precedes(contender(other.rule), contender(rule))));
    const first = unbeaten[0] ?? rivals[0]!;
    const second = unbeaten.find(({ rule }) => rule !== first.rule);
    if (second) {
      const notes = [first, second].map(({ rule }) => ({ place: rule.unit.source.place(rule.declaration), label: 'declared here' }));
      findings.push(finding('methodClash', type.place, { type: type.name, member: first.member.name, first: describe(first.rule), second: describe(second.rule) }, ...notes));
    }
    return first;
  });
}
