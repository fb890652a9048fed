import type * as t from '@babel/types';
import type { Binding, Scope } from './scope';

/** The namespaces under one scope. A name is the way from there: `S` and `Round` for `namespace S.Round { … }`. */
interface Namespaces {
  names: Map<Scope, string[]>;
  /** The exported interfaces and type aliases, by their dotted names. */
  types: Map<string, Binding>;
}

const known = new WeakMap<Scope, Namespaces>();

function collect(scope: Scope, outer: string[], into: Namespaces): Namespaces {
  for (const binding of [...scope.bindings.values()].flat()) {
    const { name, kind, node, statement } = binding;
    if ((kind === 'interface' || kind === 'type') && statement?.type === 'ExportNamedDeclaration') into.types.set([...outer, name].join('.'), scope.own(name, 'type')!);
    const names = [...outer];
    let inner: t.Node | null | undefined = node;
    for (; inner?.type === 'TSModuleDeclaration' && inner.id.type === 'Identifier'; inner = inner.body) names.push(inner.id.name);
    if (inner?.type !== 'TSModuleBlock') continue;
    into.names.set(scope.child(inner), names);
    collect(scope.child(inner), names, into);
  }
  return into;
}

/** The blocks of one namespace merge, so code in `block` sees the types that the others export. Babel carries no values from one to another. */
export function mergedType(name: string, block: Scope): Binding | undefined {
  let top = block;
  while (top.node.type === 'TSModuleBlock' && top.parent) top = top.parent;
  let namespaces = known.get(top);
  if (!namespaces) known.set(top, (namespaces = collect(top, [], { names: new Map(), types: new Map() })));
  const names = namespaces.names.get(block) ?? [];
  // The namespaces around this block's statement have their turn after their own blocks.
  const around = namespaces.names.get(block.parent!)?.length ?? 0;
  for (let length = names.length; length > around; length--) {
    const found = namespaces.types.get([...names.slice(0, length), name].join('.'));
    if (found) return found;
  }
  return undefined;
}
