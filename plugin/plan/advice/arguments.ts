import type * as t from '@babel/types';
import { annotationOf, hintOf } from '../../project/member-info';
import type { Meaning } from '../../project/meaning';
import type { Unit } from '../../project/unit';
import type { Scope } from '../../syntax/scope';
import type { Planner } from '../planner';

/** Where an argument is found among a method's parameters. */
export interface Slot {
  index: number;
  /** Its place in the rest parameter at `index`. Absent if it is that parameter, whole. */
  element?: number;
}

/** An annotation, with the place that gives its names their meaning. */
export interface Annotation {
  node: t.TSType | undefined;
  unit: Unit;
  scope: Scope;
}

/** The parameters of a method as written, less TypeScript's `this`. */
export function parametersOf(node: t.Node): t.Node[] {
  return (node as t.ClassMethod).params.filter((each) => each.type !== 'Identifier' || each.name !== 'this');
}

const PRIMITIVES = /^TS(?:String|Number|Boolean|BigInt|Symbol|Void)Keyword$/;

/** What an annotation surely is: a primitive's keyword, `array`, or a class. Nothing for any other type. */
function categoryOf({ node, unit, scope }: Annotation, { names }: Planner): string | Meaning | undefined {
  if (!node || PRIMITIVES.test(node.type)) return node?.type;
  const hint = node.type === 'TSUnionType' ? undefined : hintOf(node, scope, unit);
  const meaning = hint?.type && names.resolve(hint.type);
  if (meaning?.id === 'global:Array' || meaning?.id === 'global:ReadonlyArray') return 'array';
  return meaning?.kind === 'class' ? meaning : undefined;
}

/** False only where the two annotations rule each other out. Nothing is tested at run time. */
export function mayAgree(wanted: Annotation, actual: Annotation, planner: Planner): boolean {
  const [first, second] = [categoryOf(wanted, planner), categoryOf(actual, planner)];
  if (first === undefined || second === undefined) return true;
  if (typeof first === 'string' || typeof second === 'string') return first === second;
  const isBelow = (low: Meaning, high: Meaning): boolean => low.id === high.id || planner.hierarchy.supertypes(low).has(high);
  return isBelow(first, second) || isBelow(second, first);
}

function isOptional(parameter: t.Node): boolean {
  const node = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  return node.type === 'AssignmentPattern' || node.type === 'RestElement' || ('optional' in node && node.optional === true);
}

/**
 * The slot of each name in `args(…)` but `..`, or nothing if the method does not take so many arguments. A rest
 * parameter is one array, as in AspectJ, unless `wantsElement` says that a name there stands for a single value.
 */
export function slotsOf(names: readonly string[], parameters: readonly t.Node[], wantsElement: (name: string) => boolean): (Slot | undefined)[] | undefined {
  const gap = names.indexOf('..');
  const count = gap < 0 ? names.length : names.length - 1;
  const rest = parameters.at(-1)?.type === 'RestElement' ? parameters.length - 1 : Infinity;
  const hasTail = gap >= 0 && gap < count;
  if (count > parameters.length && (rest === Infinity || hasTail)) return undefined;
  if (gap < 0 && !parameters.slice(count).every(isOptional)) return undefined;
  const slots = names.map((name, position): Slot | undefined => {
    const index = gap >= 0 && position > gap ? parameters.length - (names.length - position) : position;
    if (name === '..') return undefined;
    return index < rest || (count <= parameters.length && !wantsElement(name)) ? { index } : { index: rest, element: index - rest };
  });
  return hasTail && slots.at(-1)!.element !== undefined ? undefined : slots;
}

/** Whether a name with this annotation, met at a rest parameter, means one of its values. */
export function namesElement(annotation: Annotation, planner: Planner): boolean {
  return (categoryOf(annotation, planner) ?? 'array') !== 'array';
}

/** The annotation that a slot's value has in the method. */
export function annotationAt({ index, element }: Slot, parameters: readonly t.Node[]): t.TSType | undefined {
  const whole = annotationOf(parameters[index]);
  return element === undefined ? whole : whole?.type === 'TSArrayType' ? whole.elementType : undefined;
}
