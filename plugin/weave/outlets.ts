import path from 'node:path';
import type * as t from '@babel/types';
import type { Planner } from '../plan/planner';
import { declared } from '../plan/rulebook';
import { importOf } from '../project/imports';
import type { Unit } from '../project/unit';
import { isGlobImport, type NameUse, type Usage } from '../project/usage';
import { stringValue } from '../syntax/babel-parser';
import type { Binding } from '../syntax/scope';
import { ancestor, type Path } from '../syntax/walk';
import { distinctName, hoistedNames } from './hoisting';
import { piecesOf, travellers } from './pieces';
import { needsRelay } from './specifiers';

/**
 * An export through which code that has moved to another file still reaches something of its own.
 * - `public`: the user exports it anyway.
 * - `value`, `type`: a binding under a second name.
 * - `cell`: an object whose `value` reads and writes a variable.
 * - `thunk`: a function that evaluates an expression such as `import.meta.url` where it was written.
 */
export type Outlet = { name: string } & ({ kind: 'public' | 'value' | 'type' | 'cell'; binding: Binding } | { kind: 'thunk'; path: Path });

export function stemOf(file: string): string {
  return path.basename(file).replace(/\..*/, '').replace(/[^\p{ID_Continue}$]/gu, '_').replace(/^(?![\p{ID_Start}$_])/u, '_');
}

/** Whether a type is named where decorator metadata would read it: in the annotations of a decorated member. */
function feedsMetadata({ path: use }: NameUse, { root: { node } }: Usage): boolean {
  const parameters = 'params' in node ? (node.params as t.Node[]) : [];
  const isDecorated = [node, ...parameters].some((each) => 'decorators' in each && (each.decorators?.length ?? 0) > 0);
  return isDecorated && !ancestor(use, ({ key }) => key === 'body' || key === 'value' || key === 'decorators');
}

/** Whether the woven program needs the name at run time. */
export function needsValue(use: NameUse, usage: Usage, unit: Unit, { names }: Planner): boolean {
  const { role, binding } = use;
  if (role !== 'type' && role !== 'typeof') return true;
  if (role === 'typeof' || !binding || importOf(binding)?.typeOnly || !feedsMetadata(use, usage)) return false;
  const { kind } = declared(names.resolve(unit.refer([binding.name], use.path.node, binding.scope, 'any')), names);
  return kind === 'class' || kind === 'enum' || kind === 'module' || kind === 'value';
}

const known = new WeakMap<Planner, WeakMap<Unit, Outlets>>();

/**
 * The outlets of one file. They follow from that file alone, never from who receives its code, so the file and its
 * receivers agree although they are compiled apart. Published libraries hold them: their names must not change.
 */
export class Outlets {
  readonly all: Outlet[] = [];
  readonly hoisted: Map<Binding, string>;
  readonly #values = new Map<Binding | t.Node, Outlet>();
  readonly #types = new Map<Binding, Outlet>();
  readonly #names = new Set<string>();

  private constructor(private readonly unit: Unit, private readonly planner: Planner) {
    this.hoisted = hoistedNames(unit, planner);
    for (const usage of travellers(unit, planner).flatMap((each) => piecesOf(each, unit, planner))) {
      for (const use of usage.names) if (use.binding) this.#addBinding(use.binding, needsValue(use, usage, unit, planner));
      for (const each of usage.moduleBound) this.#addThunk(each);
    }
  }

  static of(unit: Unit, planner: Planner): Outlets {
    // Most files have none. Remembering them would keep their trees alive until the next full collection.
    if (!unit.summary.unit) return new Outlets(unit, planner);
    let byUnit = known.get(planner);
    if (!byUnit) known.set(planner, (byUnit = new WeakMap()));
    let outlets = byUnit.get(unit);
    if (!outlets) byUnit.set(unit, (outlets = new Outlets(unit, planner)));
    return outlets;
  }

  forValue(what: Binding | t.Node): Outlet | undefined {
    return this.#values.get(what);
  }

  forType(binding: Binding): Outlet | undefined {
    return this.#types.get(binding);
  }

  /** What the binding is called in its own compiled file. */
  localName(binding: Binding): string {
    return this.hoisted.get(binding) ?? binding.name;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  #name(what: string): string {
    const { source } = this.unit;
    const name = distinctName(`${stemOf(source.file)}$${what}`, (each) => this.#names.has(each) || source.text.includes(each));
    this.#names.add(name);
    return name;
  }

  #addBinding(binding: Binding, isValue: boolean): void {
    const outlets = isValue ? this.#values : this.#types;
    const imported = importOf(binding);
    if (outlets.has(binding) || !this.unit.isTopLevel(binding.scope)) return;
    if (imported && (!isValue || !needsRelay(imported.specifier, this.unit.source.file, this.planner.snapshot))) return;
    const isPublic = binding.statement?.type === 'ExportNamedDeclaration' || (binding.declaration?.exported === 'named' && !this.hoisted.has(binding));
    const kind = isValue && (binding.kind === 'let' || binding.kind === 'var') ? 'cell' : isPublic ? 'public' : isValue ? 'value' : 'type';
    const outlet: Outlet = { kind, binding, name: kind === 'public' ? binding.name : this.#name(kind === 'type' ? `type$${binding.name}` : binding.name) };
    outlets.set(binding, outlet);
    this.all.push(outlet);
  }

  #addThunk(path: Path): void {
    const { node } = path;
    const specifier = node.type === 'ImportExpression' ? stringValue(node.source) : undefined;
    if (specifier !== undefined && !needsRelay(specifier, this.unit.source.file, this.planner.snapshot)) return;
    const outlet: Outlet = { kind: 'thunk', path, name: this.#name(node.type === 'ImportExpression' ? 'import' : node.type === 'CallExpression' && !isGlobImport(node) ? 'require' : 'module') };
    this.#values.set(node, outlet);
    this.all.push(outlet);
  }
}

/** The parts of `import(…)` or `require(…)` that only the moved code can evaluate. A template's fixed text stays with the thunk, for bundlers to read. */
export function holesOf({ node }: Path): t.Node[] {
  const given = node.type === 'ImportExpression' ? [node.source, ...(node.options ? [node.options] : [])] : node.type === 'CallExpression' && !isGlobImport(node) ? node.arguments : [];
  return given.flatMap((each): t.Node[] => (each.type === 'StringLiteral' ? [] : each.type === 'TemplateLiteral' ? each.expressions : [each]));
}
