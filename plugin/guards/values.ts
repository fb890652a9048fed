import { SourceText } from '../diagnostics/source-text';
import type { Planner } from '../plan/planner';
import { globalNamed, type External, type Meaning } from '../project/meaning';
import type { TypeHint } from '../project/summary';
import { findMember } from './member-lookup';

/** One thing that an expression is known to be. It may be several at once, such as a variable and an instance of a class. */
export type Value =
  | { kind: 'instance'; meaning: Meaning; arguments: Value[][]; isSelf?: boolean }
  /** A class, a function, a variable, a module or a global. */
  | { kind: 'named'; meaning: Meaning; isSelf?: boolean }
  | { kind: 'member'; of: Value[]; name: string }
  | { kind: 'function'; returns: TypeHint | undefined; context: Context }
  | { kind: 'object'; properties: Map<string, TypeHint | undefined>; context: Context };

export type Receiver = Extract<Value, { meaning: Meaning }>;

/** What gives `this` and type parameters their meaning. */
export interface Context {
  self: Receiver | undefined;
  typeArguments?: Map<string, Value[]>;
}

const GLOBAL_OBJECTS = /^(?:globalThis|window|self|global)$/;
const SAME_MEMBERS = /^(?:Readonly|Partial|Required|NonNullable|Pick|Omit)$/;
const SEQUENCES = /^(?:(?:Readonly)?(?:Array|Set)|ArrayLike|(?:Async)?(?:Iterable|IterableIterator|Generator))$/;
const TABLES = /^(?:(?:Readonly|Weak)?Map|Record)$/;
const GIVES_ELEMENT = /^(?:at|find|findLast|pop|shift|get)$/;
const GIVES_ELEMENTS = /^(?:filter|slice|splice|concat|sort|reverse|toSorted|toReversed|values)$/;

/** Past these, a value counts as unknown. They keep generated code from exhausting the stack or the clock. */
const DEEPEST = 200;
const MOST_VALUES = 32;

export function isReceiver(value: Value): value is Receiver {
  return 'meaning' in value;
}

export function instanceOf(meaning: Meaning, ...held: Value[][]): Receiver {
  return { kind: 'instance', meaning, arguments: held };
}

export function isGlobalObject(meaning: Meaning): boolean {
  return meaning.kind === 'global' && GLOBAL_OBJECTS.test(meaning.name);
}

/** Another export of the same library. */
export function externalAt(external: External, path: string[]): External {
  const name = path.findLast((part) => part !== 'default') ?? external.specifier.replace(/^node:/, '');
  return { ...external, id: `${external.id.slice(0, external.id.lastIndexOf('#'))}#${path.join('.')}`, name, path };
}

function heldBy(value: Value, types: RegExp, index: number): Value[] | undefined {
  return value.kind === 'instance' && value.meaning.kind === 'global' && types.test(value.meaning.name) ? (value.arguments[index] ?? []) : undefined;
}

function elementsOf(value: Value): Value[] {
  return heldBy(value, SEQUENCES, 0) ?? heldBy(value, TABLES, 1) ?? [];
}

/** Works out what expressions are, from what the source says. Nothing is known of an empty result. */
export class Values {
  readonly #known = new WeakMap<Context, Map<TypeHint, Value[]>>();
  readonly #open = new Set<TypeHint>();

  constructor(private readonly planner: Planner) {}

  of(hint: TypeHint | undefined, context: Context): Value[] {
    if (!hint || this.#open.has(hint) || this.#open.size > DEEPEST) return [];
    const known = this.#known.get(context) ?? new Map<TypeHint, Value[]>();
    this.#known.set(context, known);
    let values = known.get(hint);
    if (!values) {
      this.#open.add(hint);
      known.set(hint, (values = [...new Set(this.#evaluate(hint, context))].slice(0, MOST_VALUES)));
      this.#open.delete(hint);
    }
    return values;
  }

  /** What a module, a namespace or the global object holds under a name. Nothing for any other value. */
  exported(value: Value, name: string): Meaning | undefined {
    if (value.kind !== 'named') return undefined;
    const { meaning } = value;
    const { names } = this.planner;
    switch (meaning.kind) {
      case 'module':
        return names.resolve({ path: [name], local: { kind: 'import', specifier: meaning.file, imported: name, typeOnly: false }, place: new SourceText(meaning.file, '').place({}) });
      case 'namespace': return meaning.exports.has(name) ? names.resolve(meaning.exports.get(name)!) : undefined;
      case 'external': return meaning.path.every((part) => part === 'default') ? externalAt(meaning, [name]) : undefined;
      default: return isGlobalObject(meaning) ? globalNamed(name) : undefined;
    }
  }

  ofMeaning(meaning: Meaning, context: Context): Value[] {
    if (meaning.kind === 'property') return this.#property(this.ofMeaning(meaning.owner, context), meaning.name, context);
    if (meaning.kind === 'external' && meaning.path.length > 1) {
      return [{ kind: 'named', meaning }, ...this.#property(this.ofMeaning(externalAt(meaning, meaning.path.slice(0, -1)), context), meaning.name, context)];
    }
    const declaration = meaning.kind === 'external' ? this.planner.names.declarationOf(meaning) : meaning;
    return [{ kind: 'named', meaning }, ...(declaration?.kind === 'value' ? this.of(declaration.hint, context) : [])];
  }

  #evaluate(hint: TypeHint, context: Context): Value[] {
    switch (hint.kind) {
      case 'instance': return [...this.#instances(this.planner.names.resolve(hint.type), hint.arguments.map((each) => this.of(each, context)), context), ...this.of(hint.original, context)];
      case 'name': return this.ofMeaning(this.planner.names.resolve(hint.reference), context);
      case 'this': case 'super': return this.#self(hint, context);
      case 'property': return this.#property(this.of(hint.of, context), hint.name, context);
      case 'function': return [{ kind: 'function', returns: hint.of, context }];
      case 'object': return [{ kind: 'object', properties: hint.properties, context }];
      case 'either': return hint.options.flatMap((each) => this.of(each, context));
      case 'element': return this.of(hint.of, context).flatMap(elementsOf);
      case 'awaited': return this.of(hint.of, context).flatMap((value) => heldBy(value, /^Promise(?:Like)?$/, 0) ?? [value]);
      case 'result': return this.of(hint.of, context).flatMap((value) => this.#result(value));
    }
  }

  #instances(type: Meaning, held: Value[][], context: Context): Value[] {
    if (type.kind === 'type') return context.typeArguments?.get(type.name) ?? this.of(type.hint, context);
    if (type.kind === 'global' && SAME_MEMBERS.test(type.name)) return held[0] ?? [];
    if (type.kind === 'global' && type.name === 'Console') return [{ kind: 'named', meaning: globalNamed('console') }, instanceOf(type)];
    const classes = type.kind === 'value' || type.kind === 'property' ? this.ofMeaning(type, context).flatMap((each) => (each.kind === 'named' && each.meaning !== type ? [each.meaning] : [])) : [];
    return [...classes, type].map((each) => instanceOf(each, ...held));
  }

  #self({ kind, home, static: isStatic }: Extract<TypeHint, { home: unknown }>, { self }: Context): Value[] {
    const type = home ?? self?.meaning;
    if (!type) return [];
    if (!home && kind === 'this' && isStatic === undefined) return [self!];
    const { hierarchy, written } = this.planner;
    const meanings = kind === 'this' ? [type] : type.kind === 'class' ? [hierarchy.lineage(type).superclass ?? []].flat() : written.direct(type);
    const isSelf = !home && self?.isSelf;
    return meanings.map((meaning) => ((isStatic ?? self?.kind === 'named') ? { kind: 'named', meaning, isSelf } : { ...instanceOf(meaning), isSelf }));
  }

  #property(owners: Value[], name: string, context: Context): Value[] {
    const exported = owners.flatMap((owner) => this.exported(owner, name) ?? []);
    if (exported.length > 0) return exported.flatMap((meaning) => this.ofMeaning(meaning, context));
    return [{ kind: 'member', of: owners, name }, ...owners.flatMap((owner) => this.#held(owner, name))];
  }

  #held(owner: Value, name: string): Value[] {
    if (owner.kind === 'object') return this.of(owner.properties.get(name), owner.context);
    if (!isReceiver(owner)) return [];
    const { meaning, isSelf } = owner;
    if (owner.kind === 'named' && name === 'prototype') return [{ ...instanceOf(meaning), isSelf }];
    if (owner.kind === 'instance' && name === 'constructor') return [{ kind: 'named', meaning, isSelf }];
    if (owner.kind === 'named' && (meaning.kind === 'global' || meaning.kind === 'property')) return [{ kind: 'named', meaning: { kind: 'property', id: `${meaning.id}.${name}`, name, owner: meaning } }];
    const found = findMember(meaning, name, owner.kind === 'named', this.planner);
    if (!found) return heldBy(owner, /^Record$/, 1) ?? [];
    const given = owner.kind === 'instance' && found.holder.name === meaning.name ? owner.arguments : [];
    const context = { self: owner, typeArguments: new Map(found.holder.typeParameters.slice(0, given.length).map((each, index) => [each, given[index]!])) };
    return found.member?.kind === 'method' ? [{ kind: 'function', returns: found.hint, context }] : this.of(found.hint, context);
  }

  #result(callee: Value): Value[] {
    if (callee.kind === 'function') return this.of(callee.returns, callee.context);
    if (callee.kind !== 'member') return [];
    if (callee.name === 'bind') return callee.of.filter(({ kind }) => kind !== 'instance');
    if (GIVES_ELEMENT.test(callee.name)) return callee.of.flatMap(elementsOf);
    const collections = GIVES_ELEMENTS.test(callee.name) ? callee.of.filter((each) => heldBy(each, SEQUENCES, 0) ?? heldBy(each, TABLES, 1)) : [];
    return collections.map((each) => instanceOf(globalNamed('Array'), elementsOf(each)));
  }
}
