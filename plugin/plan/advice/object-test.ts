import { isBuiltin } from 'node:module';
import type * as t from '@babel/types';
import { BUILT_INS } from '../../project/builtins';
import type { Meaning } from '../../project/meaning';
import type { TypeHint, TypeInfo } from '../../project/summary';
import type { Name } from '../../syntax/declarations';
import { dottedName } from '../../syntax/references';
import { withAncestors, type Composition } from '../composition';
import type { Planner } from '../planner';
import { declared, isUnbound } from '../rulebook';
import { meaningOf, type Site } from '../site';
import { keyOf } from '../versions';
import { isBelow } from './annotations';
import { implementersBelow } from './implementers';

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

/** TypeScript's types that keep an object what it is. */
const SAME_OBJECT = /^global:(?:Readonly|Required|NonNullable)$/;

/** `aliases` holds the answers for the type aliases met so far. */
function hintTest(hint: TypeHint | undefined, composition: Composition, planner: Planner, aliases: Map<string, Test>): Test {
  if (hint?.kind === 'either') return some([...new Set(hint.options.map((each) => hintTest(each, composition, planner, aliases)))]);
  if (hint?.kind !== 'instance') return true;
  const meaning = planner.names.resolve(hint.type);
  if (SAME_OBJECT.test(meaning.id)) return hintTest(hint.arguments[0], composition, planner, aliases);
  // Only the matcher follows a library's ancestors, and it needs a name.
  return meaning.kind === 'external' || meaning.kind === 'global' || isBelow(composition.type, meaning, planner) || unrelatedTest(meaning, composition, planner, aliases);
}

/** For a type that the class neither is nor has among its ancestors. */
function unrelatedTest(meaning: Meaning, composition: Composition, planner: Planner, aliases: Map<string, Test>): Test {
  const { type } = composition;
  const described = declared(meaning, planner.names);
  const isImplemented = (): Test => some(implementersBelow(type, meaning, planner).map((mark) => ({ mark })));
  switch (described.kind) {
    case 'trait': return described === meaning ? { mark: described } : true;
    case 'class': return described === meaning && planner.hierarchy.supertypes(described).has(type) && { mark: described };
    case 'interface': return hasMembersOf(described, composition, planner) || isImplemented();
    case 'marker': return isImplemented();
    case 'type':
      // The first entry ends an alias that leads back to itself.
      if (!aliases.has(described.id)) aliases.set(described.id, true).set(described.id, hintTest(described.hint, composition, planner, aliases));
      return aliases.get(described.id)!;
    // A class of Node's may be further up than can be seen, but not above a class that extends nothing.
    case 'external': return !isBuiltin(described.specifier) || [...withAncestors(composition)].at(-1)!.lineage.superclass !== undefined;
    default: return !(described.kind === 'global' && BUILT_INS.has(described.name));
  }
}

/** Whether the object that runs a method of a class is of the type `name`. */
export function objectTest(name: Name, site: Site, composition: Composition, planner: Planner): Test {
  const { matcher, hierarchy, names, census } = planner;
  if (matcher.type({ kind: 'name', name, subtypes: true, start: name.start, end: name.end }, composition.type, site, hierarchy)) return true;
  const meaning = meaningOf(name, site, names);
  const namesakes: Meaning[] = isUnbound(meaning) ? [...census.classesDeclaredAs(meaning.name)] : [];
  return some((namesakes.length > 0 ? namesakes : [meaning]).map((each) => unrelatedTest(each, composition, planner, new Map())));
}

const typeNames = new WeakMap<t.Node, Name>();

/** Names are resolved once each, by identity. */
function typeName(node: t.Node): Name {
  let name = typeNames.get(node);
  if (!name) typeNames.set(node, (name = { parts: dottedName(node)!, start: node.start!, end: node.end! }));
  return name;
}

/** Whether the object fits an annotation. For `typeof C` the object is a class, and the test is one of its prototype. */
export function annotationTest(node: t.TSType | undefined, site: Site, composition: Composition, planner: Planner): Test {
  const test = (inner: t.TSType | undefined): Test => annotationTest(inner, site, composition, planner);
  switch (node?.type) {
    case 'TSUnionType': return some(node.types.map(test));
    case 'TSIntersectionType': return every(node.types.map(test));
    case 'TSParenthesizedType': return test(node.typeAnnotation);
    case 'TSNullKeyword': case 'TSUndefinedKeyword': return false;
    case 'TSTypeQuery': return node.exprName.type === 'TSImportType' || objectTest(typeName(node.exprName), site, composition, planner);
    case 'TSTypeReference': {
      const name = typeName(node.typeName);
      return SAME_OBJECT.test(meaningOf(name, site, planner.names).id) ? test(node.typeParameters?.params[0]) : objectTest(name, site, composition, planner);
    }
    default: return true;
  }
}
