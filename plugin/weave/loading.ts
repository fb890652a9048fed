import type * as t from '@babel/types';
import type { Place } from '../diagnostics/source-text';
import type { Planner } from '../plan/planner';
import { isType } from '../project/meaning';
import { bindingOf, type Mention } from '../project/mentions';
import { unitOf } from '../project/reread';
import type { Snapshot } from '../project/snapshot';
import type { Reference } from '../project/summary';
import type { Unit } from '../project/unit';
import { dottedName, isEager, isMemberAccess } from '../syntax/references';
import type { Binding } from '../syntax/scope';
import { ancestor, type Path } from '../syntax/walk';

const loaded = new WeakMap<Snapshot, Map<string, Set<string>>>();

/** The files of the project that loading `file` loads, itself included. */
export function filesLoadedBy(file: string, snapshot: Snapshot): Set<string> {
  let byFile = loaded.get(snapshot);
  if (!byFile) loaded.set(snapshot, (byFile = new Map<string, Set<string>>()));
  let files = byFile.get(file);
  if (!files) {
    byFile.set(file, (files = new Set([file])));
    for (const each of files) {
      for (const specifier of snapshot.summaryOf(each).loads) {
        const { kind, file: target } = snapshot.resolver.resolve(specifier, each);
        if (kind === 'source' && snapshot.reaches(target)) files.add(target);
      }
    }
  }
  return files;
}

/** The top-level function, class or variable whose code holds `path`. */
function holderOf(path: Path, unit: Unit): Binding | undefined {
  const holder = ancestor(path, ({ node, scope }) => unit.isTopLevel(scope) && /^(?:Function|Class)Declaration$|^VariableDeclarator$/.test(node.type));
  const id = (holder?.node as t.FunctionDeclaration | undefined)?.id;
  return id?.type === 'Identifier' ? holder!.scope.lookup(id.name, 'value') : undefined;
}

/** Whether the code runs while the file loads: at its top level, or in a function that is called from there. */
function runsOnLoad({ path }: Mention, unit: Unit, visited = new Set<Binding>()): boolean {
  if (isEager(path)) return true;
  const holder = holderOf(path, unit);
  const isCallable = holder?.kind === 'function' || (holder?.node?.type === 'VariableDeclarator' && /Function/.test(holder.node.init?.type ?? ''));
  if (!holder || !isCallable || visited.has(holder)) return false;
  visited.add(holder);
  return unit.mentions(holder.name).some((call) => call.path.key === 'callee' && bindingOf(call) === holder && runsOnLoad(call, unit, visited));
}

const eagerUses = new WeakMap<Unit, Reference[]>();

/** The uses of imports that the file makes while it loads. */
function eagerImports(unit: Unit): Reference[] {
  let uses = eagerUses.get(unit);
  if (!uses) {
    const imports = [...unit.scope.bindings.values()].flat().filter((binding) => /^(?:import|alias)$/.test(unit.entities.localOf(binding).kind));
    uses = imports.flatMap((binding) => unit.mentions(binding.name)
      .filter((mention) => mention.role === 'read' && mention.path.parent!.node.type !== 'ExportSpecifier' && bindingOf(mention) === binding && runsOnLoad(mention, unit))
      .map(({ path }) => {
        const whole = path.key === 'object' && isMemberAccess(path.parent!.node) ? path.parent!.node : path.node;
        return unit.refer(dottedName(whole) ?? [binding.name], path.node, path.scope, 'value');
      }));
    eagerUses.set(unit, uses);
  }
  return uses;
}

/** Where `unit`, while it loads, uses something that is not there until `receiver` has loaded. */
export function usesOnLoad(unit: Unit, receiver: Unit, planner: Planner, visited = new Set([unit.source.file])): Place | undefined {
  const { names, written, snapshot } = planner;
  const { file, text } = receiver.source;
  return eagerImports(unit).find((reference) => {
    let meaning = names.resolve(reference);
    while (meaning.kind === 'property') meaning = meaning.owner;
    if (meaning.kind === 'class' && [meaning, ...written.superclasses(meaning)].some((each) => isType(each) && each.summary.source.file === file)) return true;
    if (meaning.kind === 'trait' || !('summary' in meaning)) return false;
    const home = meaning.summary.source.file;
    if (home !== file) {
      if (visited.has(home) || !snapshot.reaches(home) || !filesLoadedBy(home, snapshot).has(file)) return false;
      snapshot.memory.studied.add(home);
      return usesOnLoad(unitOf(meaning.summary), receiver, planner, visited.add(home)) !== undefined;
    }
    // A function declaration exists before its file runs, and can be called unless it needs one of the classes.
    const declaration = receiver.scope.own(meaning.name, 'value');
    return declaration?.kind !== 'function' || receiver.summary.classes.some(({ name }) => text.slice(declaration.node!.start!, declaration.node!.end!).includes(name));
  })?.place;
}
