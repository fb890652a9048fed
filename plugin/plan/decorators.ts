import type * as t from '@babel/types';
import { decoratorInfo } from '../project/member-info';
import type { Names } from '../project/names';
import type { DecoratorInfo } from '../project/summary';
import { usageOf } from '../project/usage';
import { comparableText } from './matcher';
import type { Site } from './site';

/** A decorator that `declare @…` gives to a class or a member. */
export interface AddedDecorator {
  node: t.Decorator;
  info: DecoratorInfo;
  site: Site;
}

const infos = new WeakMap<t.Decorator, DecoratorInfo>();

export function addedDecorator(node: t.Decorator, site: Site): AddedDecorator {
  let info = infos.get(node);
  if (!info) infos.set(node, (info = decoratorInfo(node, site.scope, site.unit)));
  return { node, info, site };
}

/** Whether two decorators are one function, with whatever arguments. */
export function isSameDecorator({ name: first }: DecoratorInfo, { name: second }: DecoratorInfo, names: Names): boolean {
  return first !== undefined && second !== undefined && names.same(names.resolve(first), names.resolve(second));
}

/** The arguments as text, with what each name in them stands for, since one spelling may mean two things in two files. */
function argumentsKey({ node, info, site: { scope, unit } }: AddedDecorator, names: Names): string {
  const uses = usageOf(node, scope).names;
  return JSON.stringify(info.arguments?.map(({ place, name }) => {
    if (name) return names.resolve(name).id;
    const inside = uses.filter(({ path }) => place.start <= path.node.start! && path.node.end! <= place.end);
    return [comparableText(place, place.source), ...inside.map((use) => names.resolve(unit.refer([use.name], use.path.node, use.path.scope, 'any')).id)];
  }) ?? null);
}

/** Identical decorators are added once. */
export function distinctDecorators(added: readonly AddedDecorator[], names: Names): AddedDecorator[] {
  return added.filter((each, index) =>
    !added.slice(0, index).some((earlier) => isSameDecorator(earlier.info, each.info, names) && argumentsKey(earlier, names) === argumentsKey(each, names)));
}
