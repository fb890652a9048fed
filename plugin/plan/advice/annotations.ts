import type * as t from '@babel/types';
import { BUILT_INS } from '../../project/builtins';
import type { Meaning } from '../../project/meaning';
import { hintOf } from '../../project/member-info';
import type { TypeHint } from '../../project/summary';
import type { Unit } from '../../project/unit';
import type { Scope } from '../../syntax/scope';
import type { Planner } from '../planner';

/** An annotation, with the place that gives its names their meaning. */
export interface Annotation {
  node: t.TSType | undefined;
  unit: Unit;
  scope: Scope;
}

/** A primitive, `array`, a class, or `object`, which may be any array or any class's. */
type Category = string | Meaning;

/** What a value may be. Nothing if it may be anything. */
type Categories = Category[] | undefined;

const PRIMITIVES: Partial<Record<t.Node['type'], string>> = {
  TSStringKeyword: 'String', TSNumberKeyword: 'Number', TSBooleanKeyword: 'Boolean', TSBigIntKeyword: 'BigInt', TSSymbolKeyword: 'Symbol', TSVoidKeyword: 'void',
  StringLiteral: 'String', NumericLiteral: 'Number', BooleanLiteral: 'Boolean', BigIntLiteral: 'BigInt',
};
const WRAPPERS = new Set(Object.values(PRIMITIVES));

function union(each: Categories[]): Categories {
  return each.length > 0 && each.every((categories) => categories !== undefined) ? each.flat() : undefined;
}

/** A string fits `{ length: number }`, so only a member that no primitive has makes a type an object's. */
function ofMembers(names: string[]): Categories {
  return names.some((name) => !name.startsWith('[') && !(name in String.prototype) && !(name in Number.prototype)) ? ['object'] : undefined;
}

function ofMeaning(meaning: Meaning, planner: Planner, aliases: Map<string, Categories>): Categories {
  switch (meaning.kind) {
    case 'class': return [meaning];
    case 'interface': case 'trait': return ofMembers(meaning.members.map(({ name }) => name));
    case 'global':
      if (/^(?:Readonly)?Array$/.test(meaning.name)) return ['array'];
      // `Promise<T>` is also what people write for the result of an async method.
      return WRAPPERS.has(meaning.name) ? [meaning.name] : BUILT_INS.has(meaning.name) && !/^(?:Object|Promise)$/.test(meaning.name) ? ['object'] : undefined;
    case 'type':
      // The first entry ends an alias that leads back to itself.
      if (!aliases.has(meaning.id)) aliases.set(meaning.id, undefined).set(meaning.id, ofHint(meaning.hint, planner, aliases));
      return aliases.get(meaning.id);
    default: return undefined;
  }
}

function ofHint(hint: TypeHint | undefined, planner: Planner, aliases: Map<string, Categories>): Categories {
  switch (hint?.kind) {
    case 'instance': return ofMeaning(planner.names.resolve(hint.type), planner, aliases);
    case 'either': {
      const all = union(hint.options.map((each) => ofHint(each, planner, aliases)));
      return all && [...new Set(all)];
    }
    case 'object': return ofMembers([...hint.properties.keys()]);
    case 'function': return ['object'];
    default: return undefined;
  }
}

function categoriesOf({ node, unit, scope }: Annotation, planner: Planner): Categories {
  if (!node) return undefined;
  const primitive = PRIMITIVES[node.type === 'TSLiteralType' ? node.literal.type : node.type];
  if (primitive) return [primitive];
  if (node.type === 'TSObjectKeyword') return ['object'];
  if (node.type !== 'TSUnionType') return ofHint(hintOf(node, scope, unit), planner, new Map());
  return union(node.types.filter(({ type }) => type !== 'TSNullKeyword' && type !== 'TSUndefinedKeyword').map((each) => categoriesOf({ node: each, unit, scope }, planner)));
}

export function isBelow(low: Meaning, high: Meaning, { hierarchy }: Planner): boolean {
  return low.id === high.id || hierarchy.supertypes(low).has(high);
}

function overlap(first: Category, second: Category, planner: Planner): boolean {
  if (typeof first !== 'string' && typeof second !== 'string') return isBelow(first, second, planner) || isBelow(second, first, planner);
  const both = [first, second];
  return first === second || (both.includes('object') && both.every((each) => typeof each !== 'string' || !WRAPPERS.has(each)));
}

/** False only where the two annotations rule each other out. Nothing is tested at run time. */
export function mayAgree(wanted: Annotation, actual: Annotation, planner: Planner): boolean {
  const first = categoriesOf(wanted, planner);
  const second = first && categoriesOf(actual, planner);
  return !second || first.some((one) => second.some((other) => overlap(one, other, planner)));
}

/** Whether the annotation names `type` or a subtype of it. */
export function namesSubtype({ node, unit, scope }: Annotation, type: Meaning, planner: Planner): boolean {
  const named = hintOf(node, scope, unit)?.type;
  return named !== undefined && isBelow(planner.names.resolve(named), type, planner);
}

/** Whether a name with this annotation, met at a rest parameter, means one of its values, as a primitive or a class does. */
export function namesElement(annotation: Annotation, planner: Planner): boolean {
  return categoriesOf(annotation, planner)?.every((each) => each !== 'array' && each !== 'object') ?? false;
}
