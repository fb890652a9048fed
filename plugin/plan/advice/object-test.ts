import { BUILT_INS } from '../../project/builtins';
import type { Meaning } from '../../project/meaning';
import type { TypeInfo } from '../../project/summary';
import type { Name } from '../../syntax/declarations';
import { withAncestors, type Composition } from '../composition';
import type { Planner } from '../planner';
import { declared, isUnbound } from '../rulebook';
import { meaningOf, type Site } from '../site';
import { keyOf } from '../versions';

/** What is left of a pointcut for the running program to decide: whether `this` has the mark of a trait or a subclass. */
export type Test = boolean | { mark: TypeInfo } | { not: Test } | { every: Test[] } | { some: Test[] };

export function negate(test: Test): Test {
  return typeof test === 'boolean' ? !test : { not: test };
}

export function every(tests: Test[]): Test {
  const open = tests.filter((test) => test !== true);
  return open.includes(false) ? false : open.length > 1 ? { every: open } : (open[0] ?? true);
}

export function some(tests: Test[]): Test {
  const open = tests.filter((test) => test !== false);
  return open.includes(true) ? true : open.length > 1 ? { some: open } : (open[0] ?? false);
}

export function marksIn(test: Test): TypeInfo[] {
  if (typeof test === 'boolean') return [];
  return 'mark' in test ? [test.mark] : ('not' in test ? [test.not] : 'every' in test ? test.every : test.some).flatMap(marksIn);
}

/** An interface leaves no trace at run time, so a class has it if it has its members. */
function hasMembersOf(type: TypeInfo, composition: Composition, { names }: Planner): boolean {
  const chain = [...withAncestors(composition)];
  const required = type.members.filter(({ optional }) => !optional);
  return required.length > 0 && required.every((member) => chain.some(({ held, type: each }) => held.has(keyOf(member, names) ?? '') || each.assigned.has(member.name)));
}

/** Whether the object that runs a method of a class is of the type `name`. */
export function objectTest(name: Name, site: Site, composition: Composition, planner: Planner): Test {
  const { matcher, hierarchy, names, census } = planner;
  const { type } = composition;
  if (matcher.type({ kind: 'name', name, subtypes: true, start: name.start, end: name.end }, type, site, hierarchy)) return true;
  const meaning = meaningOf(name, site, names);
  const namesakes: Meaning[] = isUnbound(meaning) ? [...census.classesDeclaredAs(meaning.name)] : [];
  return some((namesakes.length > 0 ? namesakes : [meaning]).map((each): Test => {
    if (each.kind === 'trait') return { mark: each };
    if (each.kind === 'class') return hierarchy.supertypes(each).has(type) && { mark: each };
    const described = declared(each, names);
    if (described.kind === 'interface') return hasMembersOf(described, composition, planner);
    return described.kind !== 'class' && described.kind !== 'marker' && !(described.kind === 'global' && BUILT_INS.has(described.name));
  }));
}
