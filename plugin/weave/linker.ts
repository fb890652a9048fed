import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import type { Place } from '../diagnostics/source-text';
import type { Taken } from '../plan/linearise';
import type { Planner } from '../plan/planner';
import { importOf } from '../project/imports';
import type { Import } from '../project/summary';
import type { Unit } from '../project/unit';
import { isTypeScript } from '../syntax/file-kinds';
import type { Binding, Scope } from '../syntax/scope';
import { quote } from './code';
import { ImportList, type Wish } from './import-list';
import { filesLoadedBy, usesOnLoad } from './loading';
import { Outlets, stemOf, type Outlet } from './outlets';
import type { WeaveSettings } from './settings';
import { Specifiers } from './specifiers';
import { DESCRIPTOR_KEY } from './trait-format';

/** Where a piece of code lands in the receiving file. */
export interface Landing {
  scope: Scope;
  /** The class, or the trait whose run-time value is being written. */
  type: { name: string; place: Place };
  /** Further names that are bound around the code, as by the method that advice goes into. */
  shadows?: ReadonlySet<string>;
  /** The way by which the class takes the trait that the code belongs to. */
  taken?: Taken;
}

/** A name, as some code of the file `from` means it. */
export interface Need {
  name: string;
  binding: Binding | undefined;
  from: Unit;
  isValue: boolean;
  /** The names that the code declares itself. They would capture any new name that equals one. */
  declared: ReadonlySet<string>;
  isJsx?: boolean;
}

/** Finds, for each name in woven code, an expression that means in the receiving file what the name meant where it was written. */
export class Linker {
  readonly specifiers: Specifiers;
  readonly imports: ImportList;
  readonly outlets: Outlets;
  /** The file's own imports that woven code uses. */
  readonly used = new Set<Binding>();
  /** The file's own variables that a name hides where woven code needs them, with the cell that reaches each. */
  readonly cells = new Map<Binding, string>();
  readonly #checked = new Set<Unit>();

  constructor(readonly unit: Unit, private readonly planner: Planner, private readonly settings: WeaveSettings, private readonly findings: Finding[]) {
    this.specifiers = new Specifiers(unit.source.file, planner.snapshot, settings);
    this.outlets = Outlets.of(unit, planner);
    const hoisted = new Set(unit.parsed.declarations.flatMap((each) =>
      (each.kind === 'aspect' ? [...unit.scopeInside(each).bindings.values()].map(([binding]) => this.outlets.localName(binding!)) : [])));
    this.imports = new ImportList(unit, unit.summary.isCommonJs || settings.script, (name) => hoisted.has(name) || this.outlets.has(name));
  }

  /** Nothing if there is no way to it. */
  link(need: Need, landing: Landing): string | undefined {
    const { binding, from } = need;
    if (!binding) return this.global(need.name, landing, need);
    if (from === this.unit) return this.#own(binding, need, landing);
    // The disk's reading of the very file that is being compiled, reached through an import cycle.
    const twin = from.source.file === this.unit.source.file && binding.scope === from.scope ? this.unit.scope.own(binding.name, need.isValue ? 'value' : 'any') : undefined;
    if (twin) return this.#own(twin, need, landing);
    const imported = importOf(binding);
    const direct = imported && this.#import(imported, binding, need, landing);
    if (direct !== undefined) return direct;
    const outlets = Outlets.of(from, this.planner);
    const outlet = need.isValue ? outlets.forValue(binding) : outlets.forType(binding);
    return outlet && this.#outlet(outlet, need, landing);
  }

  global(name: string, landing: Landing, need?: Need): string {
    const hider = landing.scope.lookup(name, need?.isValue === false ? 'any' : 'value');
    // A block that names no type parameters of its own may use those of its class.
    const isHidden = (hider && !hider.ambient && hider.kind !== 'type-parameter' && !this.outlets.hoisted.has(hider))
      || landing.shadows?.has(name) || this.imports.isAdded(name) || (need && need.name !== name && need.declared.has(name));
    if (!isHidden) {
      this.imports.reserve(name);
      return name;
    }
    if (name !== 'globalThis') return `${this.global('globalThis', landing, need)}.${name}`;
    const wish = this.#wish(need ?? { name, binding: undefined, from: this.unit, isValue: true, declared: new Set() }, landing, 'globalThis$');
    // Where the top level hides that name too, only a sloppy function still knows the global object.
    const isHiddenAtTop = this.unit.scope.own(name, 'value') !== undefined || this.imports.isAdded(name);
    return this.imports.constant(isHiddenAtTop ? '(() => {}).constructor("return this")()' : name, wish);
  }

  /** The function that evaluates `node`, an expression such as `import.meta.url`, in the file of the code that holds it. */
  thunk(node: t.Node, need: Need, landing: Landing): string | undefined {
    const outlet = Outlets.of(need.from, this.planner).forValue(node);
    return outlet && this.#outlet(outlet, { ...need, name: outlet.name }, landing);
  }

  #wish(need: Need, landing: Landing, name = need.name): Wish {
    const isUsable = (each: string): boolean => (each === need.name || !need.declared.has(each)) && !landing.shadows?.has(each)
      && !(need.isJsx && /^[a-z]/.test(each)) && !this.#isBoundBelowTop(each, landing);
    return { name, suffix: stemOf(need.from.source.file), isUsable };
  }

  #isBoundBelowTop(name: string, { scope }: Landing): boolean {
    const binding = scope.lookup(name, 'any');
    return binding !== undefined && !this.unit.isTopLevel(binding.scope);
  }

  /** A binding of the receiving file itself. */
  #own(binding: Binding, need: Need, landing: Landing): string | undefined {
    const name = this.outlets.localName(binding);
    const wish = this.#wish(need, landing);
    const isTopLevel = this.unit.isTopLevel(binding.scope);
    const imported = importOf(binding);
    const isVisible = isTopLevel ? wish.isUsable(name) : landing.scope.lookup(name, need.isValue ? 'value' : 'any') === binding && !landing.shadows?.has(name);
    if (isVisible && !(need.isValue && imported?.typeOnly)) {
      this.used.add(binding);
      return name;
    }
    if (imported) return this.imports.add(this.specifiers.spell(imported.specifier), imported.imported, !need.isValue, wish);
    const canHoldCell = isTopLevel || (landing.scope.isWithin(binding.scope) && cellOffset(binding.scope) !== undefined);
    if (!need.isValue || !canHoldCell) return undefined;
    if (!this.cells.has(binding)) this.cells.set(binding, this.imports.fresh({ ...wish, name: `${name}$cell` }));
    return `${this.cells.get(binding)!}.value`;
  }

  /** An import of the file that the code comes from, made anew in the receiving file. */
  #import({ specifier, imported }: Import, binding: Binding, need: Need, landing: Landing): string | undefined {
    const { snapshot, names } = this.planner;
    const { file } = this.unit.source;
    const from = need.from.source.file;
    const target = snapshot.resolver.resolve(specifier, from);
    const hops = imported === '*' ? [] : names.hops(need.from.refer([binding.name], binding.node!, binding.scope, 'any'));
    const home = hops.find(({ to }) => to === file);
    const exported = home && this.unit.summary.exports.get(home.imported);
    const own = exported?.path.length === 1 && exported.local?.kind !== 'import' ? this.unit.scope.own(exported.path[0]!, need.isValue ? 'value' : 'any') : undefined;
    if (own) return this.#own(own, need, landing);

    const wish = this.#wish(need, landing);
    const present = [...this.unit.scope.bindings.values()].flat().find((each) => {
      const other = importOf(each);
      return other?.imported === imported && !(need.isValue && other.typeOnly) && wish.isUsable(each.name)
        && (snapshot.resolver.resolve(other.specifier, file).file ?? other.specifier) === (target.file ?? this.specifiers.translate(specifier, from));
    });
    if (present) return this.#own(present, need, landing);

    // A barrel that leads back here may load a subclass before this class exists. The file behind it does not.
    const last = hops.at(-1);
    const avoidsBarrel = need.isValue && hops.length > 1 && hops.every(({ to }) => !snapshot.isPackaged(to, file)) && filesLoadedBy(hops[0]!.to, snapshot).has(file);
    const [translated, name] = avoidsBarrel ? [this.specifiers.of(last!.to), last!.imported] : [this.specifiers.translate(specifier, from), imported];
    const attributes = binding.statement?.type === 'ImportDeclaration' ? binding.statement.attributes : undefined;
    if (translated !== undefined && attributes?.length) this.imports.attributes.set(translated, ` with { ${attributes.map((each) => need.from.source.slice(each)).join(', ')} }`);
    return translated && this.imports.add(translated, name, !need.isValue, wish);
  }

  #outlet(outlet: Outlet, need: Need, landing: Landing): string | undefined {
    const specifier = this.specifiers.of(need.from.source.file);
    const suffix = outlet.kind === 'cell' ? '.value' : '';
    if (specifier === undefined) {
      const trait = need.isValue && landing.taken ? this.#traitValue(landing.taken, need, landing) : undefined;
      const scope = trait && this.imports.constant(`${this.#descriptorOf(trait)}.scope`, this.#wish(need, landing, `${landing.taken!.meaning.name}$scope`));
      return scope && `${scope}.${outlet.name}${suffix}`;
    }
    if (need.isValue) this.#checkLoading(need.from, landing);
    return this.imports.add(specifier, outlet.name, !need.isValue, this.#wish(need, landing)) + suffix;
  }

  #descriptorOf(trait: string): string {
    const symbol = this.global('Symbol', { scope: this.unit.scope, type: { name: '', place: this.unit.source.place({}) } });
    const isChecked = this.settings.eject !== undefined && isTypeScript(this.unit.source.file);
    return `${isChecked ? `(${trait} as any)` : trait}[${symbol}.for(${quote(DESCRIPTOR_KEY)})]`;
  }

  /** A package need not export the file of a trait. What the trait's code uses is then reached through the trait's value. */
  #traitValue({ meaning, reference, through }: Taken, need: Need, landing: Landing): string | undefined {
    const { snapshot, names, written } = this.planner;
    if (meaning.kind !== 'trait') return undefined;
    if (through?.meaning.kind === 'trait' && snapshot.isPackaged(through.meaning.summary.source.file, this.unit.source.file)) {
      const child = this.#traitValue(through, need, landing);
      const index = written.parents(through.meaning).filter((parent) => parent.meaning.kind === 'trait').findIndex((parent) => parent.meaning.id === meaning.id);
      return child && `${this.#descriptorOf(child)}.parents()[${index}]`;
    }
    const entry = names.hops(reference).find(({ to }) => snapshot.isPackaged(to, this.unit.source.file));
    const specifier = entry && this.specifiers.translate(entry.specifier, entry.from);
    return specifier && this.imports.add(specifier, entry.imported, false, this.#wish(need, landing, `${meaning.name}$trait`));
  }

  #checkLoading(from: Unit, { type }: Landing): void {
    const place = this.#checked.has(from) ? undefined : usesOnLoad(from, this.unit, this.planner);
    this.#checked.add(from);
    if (!place) return;
    const fillings = { type: type.name, file: this.planner.snapshot.relative(from.source.file), name: place.source.slice(place) };
    this.findings.push(finding('loadingCycle', place, fillings, { place: type.place, label: 'the class that receives its code' }));
  }
}

/** Where a statement can be put so that it runs first in a scope. */
export function cellOffset({ node }: Scope): number | undefined {
  const block = node.type === 'BlockStatement' || node.type === 'TSModuleBlock' ? node : 'params' in node && 'body' in node ? node.body : undefined;
  if (block?.type !== 'BlockStatement' && block?.type !== 'TSModuleBlock') return undefined;
  return (block.type === 'BlockStatement' ? block.directives.at(-1)?.end : undefined) ?? block.start! + 1;
}
