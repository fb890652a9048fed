import type * as t from '@babel/types';
import { annotationOf } from '../../project/member-info';

/** Where an argument is found among a method's parameters. */
export interface Slot {
  index: number;
  /** Its place in the rest parameter at `index`. Absent if it is that parameter, whole. */
  element?: number;
}

/** The parameters of a method as written, less TypeScript's `this`. */
export function parametersOf(node: t.Node): t.Node[] {
  return (node as t.ClassMethod).params.filter((each) => each.type !== 'Identifier' || each.name !== 'this');
}

function isOptional(parameter: t.Node): boolean {
  const node = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  return node.type === 'AssignmentPattern' || node.type === 'RestElement' || ('optional' in node && node.optional === true);
}

/**
 * The slot of each name in `args(…)` but `..`, or nothing if the method does not take so many arguments. A rest
 * parameter is one array, as in AspectJ, unless `wantsElement` says that a name there stands for a single value.
 */
export function slotsOf(names: readonly string[], parameters: readonly t.Node[], wantsElement: (position: number) => boolean): (Slot | undefined)[] | undefined {
  const gap = names.indexOf('..');
  const count = gap < 0 ? names.length : names.length - 1;
  const rest = parameters.at(-1)?.type === 'RestElement' ? parameters.length - 1 : Infinity;
  const hasTail = gap >= 0 && gap < count;
  if (count > parameters.length && (rest === Infinity || hasTail)) return undefined;
  if (gap < 0 && !parameters.slice(count).every(isOptional)) return undefined;
  const slots = names.map((name, position): Slot | undefined => {
    const index = gap >= 0 && position > gap ? parameters.length - (names.length - position) : position;
    if (name === '..') return undefined;
    return index < rest || (count <= parameters.length && !wantsElement(position)) ? { index } : { index: rest, element: index - rest };
  });
  return hasTail && slots.at(-1)!.element !== undefined ? undefined : slots;
}

/** The annotation that a slot's value has in the method. */
export function annotationAt({ index, element }: Slot, parameters: readonly t.Node[]): t.TSType | undefined {
  const whole = annotationOf(parameters[index]);
  return element === undefined ? whole : whole?.type === 'TSArrayType' ? whole.elementType : undefined;
}
