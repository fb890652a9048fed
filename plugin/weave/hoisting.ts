import type { Planner } from '../plan/planner';
import { bindingOf } from '../project/mentions';
import type { Unit } from '../project/unit';
import type { Binding } from '../syntax/scope';
import { piecesOf } from './pieces';

/** `wanted`, or `wanted` with a number if `isTaken` says so. */
export function distinctName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}

/** An aspect's statements move to the file's top level. These are the new names of those that would meet another there. */
export function hoistedNames(unit: Unit, planner: Planner): Map<Binding, string> {
  const renamed = new Map<Binding, string>();
  const { declarations } = unit.parsed;
  const aspects = declarations.filter((each) => each.kind === 'aspect');
  if (aspects.length === 0) return renamed;
  const globals = new Set(declarations.flatMap((each) => piecesOf(each, unit, planner)).flatMap(({ names }) => names.filter(({ binding }) => !binding).map(({ name }) => name)));
  const taken = new Set([...unit.scope.bindings.keys(), ...globals, 'Symbol', 'globalThis']);
  for (const aspect of aspects) {
    const scope = unit.scopeInside(aspect);
    for (const [name, bindings] of scope === unit.scope ? [] : scope.bindings) {
      const isExported = bindings.some(({ statement }) => statement?.type === 'ExportNamedDeclaration');
      const meetsAnother = taken.has(name) || unit.mentions(name).some((mention) => !bindingOf(mention));
      const hoisted = meetsAnother && !isExported ? distinctName(`${name}$${aspect.name.parts[0]!}`, (each) => taken.has(each) || unit.source.text.includes(each)) : name;
      taken.add(hoisted);
      if (hoisted !== name) for (const binding of bindings) renamed.set(binding, hoisted);
    }
  }
  return renamed;
}
