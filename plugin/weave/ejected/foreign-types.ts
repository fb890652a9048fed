import type * as t from '@babel/types';
import { spanOf } from '../../diagnostics/source-text';
import { importOf } from '../../project/imports';
import type { Unit } from '../../project/unit';
import type { Binding } from '../../syntax/scope';
import { walk, type Path } from '../../syntax/walk';
import { quote, Rewrite, textOf } from '../code';
import type { Landing } from '../linker';
import { stemOf } from '../outlets';
import type { Weaver } from '../weaver';

/** Spelling a type may add an import, so it waits until the type is known to be used. */
export type Spelling = () => string;

const NO_NAMES = new Set<string>();

function headOf(name: t.Node): t.Node {
  return name.type === 'TSQualifiedName' ? headOf(name.left) : name;
}

/** Nothing if the receiving file has no way to the name. */
function reach(name: string, binding: Binding | undefined, from: Unit, landing: Landing, { unit, linker }: Weaver): Spelling | undefined {
  const need = { name, binding, from, isValue: false, declared: NO_NAMES };
  const imported = binding && importOf(binding);
  if (!binding || from === unit || imported) {
    const isLost = imported && from !== unit && linker.specifiers.translate(imported.specifier, from.source.file) === undefined;
    return isLost ? undefined : () => linker.link(need, landing) ?? 'any';
  }
  const exported = binding.scope === from.scope ? [...from.summary.exports].find(([, { path }]) => path.length === 1 && path[0] === name)?.[0] : undefined;
  const specifier = linker.specifiers.of(from.source.file);
  if (exported === undefined || specifier === undefined) return undefined;
  const isIt = (each: Binding): boolean => importOf(each)?.imported === exported && importOf(each)!.specifier === specifier && landing.scope.lookup(each.name, 'any') === each;
  const present = [...unit.scope.bindings.values()].flat().find(isIt);
  if (present) return () => linker.link({ ...need, name: present.name, binding: present, from: unit }, landing)!;
  return () => linker.imports.add(specifier, exported, true, { name, suffix: stemOf(from.source.file), isUsable: (each) => !landing.scope.lookup(each, 'any') });
}

/**
 * The type syntax under `root`, from `start` on, as it is to stand at `landing`. Its file offers no outlets,
 * so there is nothing if it names something that the file does not export.
 */
export function foreignType(root: Path, start: number, from: Unit, typeArguments: ReadonlyMap<string, Spelling>, landing: Landing, weaver: Weaver): Spelling | undefined {
  const inferred = new Set<string>();
  const edits = new Map<t.Node, Spelling | undefined>();
  walk(root, ({ node, scope }) => {
    if (node.type === 'TSInferType') inferred.add(node.typeParameter.name);
    if (node.type === 'TSImportType') {
      const specifier = weaver.linker.specifiers.translate(node.argument.value, from.source.file);
      edits.set(node.argument, specifier === undefined ? undefined : () => quote(specifier));
    }
    const head = node.type === 'TSTypeReference' ? headOf(node.typeName) : node.type === 'TSTypeQuery' ? headOf(node.exprName) : undefined;
    if (head?.type !== 'Identifier' || head.name === 'this' || head.start! < start || inferred.has(head.name)) return;
    const binding = scope.lookup(head.name, 'any');
    if (binding && binding.scope !== root.scope && binding.scope.isWithin(root.scope)) return;
    edits.set(head, binding?.kind === 'type-parameter' ? typeArguments.get(head.name) : reach(head.name, binding, from, landing, weaver));
  });
  if ([...edits.values()].includes(undefined)) return undefined;
  return () => {
    const rewrite = new Rewrite(from.source);
    for (const [node, spelling] of edits) rewrite.replace(spanOf(node), spelling!());
    return textOf(rewrite.render({ start, end: root.node.end! }));
  };
}
