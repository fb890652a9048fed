import type * as t from '@babel/types';
import type { Located } from '../diagnostics/source-text';
import { stringValue } from '../syntax/babel-parser';
import { isDeclarationFile } from '../syntax/file-kinds';
import { dottedName, isClass, isFunction, unwrap } from '../syntax/references';
import type { Binding, Scope } from '../syntax/scope';
import { ancestor, type Path } from '../syntax/walk';
import { collectExports, namedProperties } from './exports';
import { annotationOf, hintOf, hintOfBinding } from './hints';
import { assignedValue, destructuredPath, importOf, loadedBy } from './imports';
import { memberInfo } from './member-info';
import type { Entity, Local, NamespaceInfo, Reference, TypeInfo, ValueInfo } from './summary';
import { describeAlias, describeClass, describeInterface, describeTrait, nameOfClass, namespacesAround } from './type-info';
import type { Unit } from './unit';

/** Turns the bindings of one file into the plain data of its summary, each when it is first asked for. */
export class Entities {
  readonly #locals = new Map<Binding, Local>();
  readonly #classes = new Map<t.Node, TypeInfo>();
  /** Declarations refer to each other in chains as long as the file, so they are filled in from a queue, not by recursion. */
  readonly #pending: (() => void)[] = [];
  #busy = true;

  constructor(private readonly unit: Unit) {}

  /** Fills in what is pending. Until the first call nothing is, as the file's classes are not all known yet. */
  settle(): void {
    this.#busy = true;
    for (let fill = this.#pending.pop(); fill; fill = this.#pending.pop()) fill();
    this.#busy = false;
  }

  addClass(path: Path<t.Class>): TypeInfo {
    const { name, at } = nameOfClass(path);
    const isTopLevel = path.node.type === 'ClassDeclaration' && path.scope === this.unit.scope;
    const type = this.#type('class', name, at ?? { start: path.node.start, end: path.node.body.start }, isTopLevel);
    const isDeclared = ({ node }: Path): boolean => 'declare' in node && node.declare === true;
    type.ambient ||= isDeclared(path) || ancestor(path, isDeclared) !== undefined;
    type.namespaces = namespacesAround(path);
    this.#classes.set(path.node, type);
    this.#pending.push(() => describeClass(type, path, this.unit));
    return type;
  }

  classAt(node: t.Node): TypeInfo | undefined {
    return this.#classes.get(node);
  }

  localOf(binding: Binding): Local {
    let local = this.#locals.get(binding);
    if (!local) {
      this.#locals.set(binding, (local = this.#create(binding)));
      if (!this.#busy) this.settle();
    }
    return local;
  }

  /** A value that has no binding, such as what `export default` is followed by. */
  anonymous(node: t.Node, name: string, scope: Scope): Entity {
    return this.#classes.get(unwrap(node)) ?? this.#value('value', name, node, scope, node, undefined);
  }

  #declared(name: string, at: Located, isTopLevel: boolean): Pick<Entity, 'id' | 'name' | 'place' | 'summary'> {
    const { source, summary } = this.unit;
    // Build tools strip the byte order mark, and the two readings of a file must agree.
    const position = isTopLevel ? '' : `@${at.start! - (source.text.startsWith('\uFEFF') ? 1 : 0)}`;
    return { id: `${source.file}#${name}${position}`, name, place: source.place(at), summary };
  }

  #type(kind: TypeInfo['kind'], name: string, at: Located, isTopLevel: boolean): TypeInfo {
    const { id, place, summary } = this.#declared(name, at, isTopLevel);
    return {
      id, name, place, summary, kind, namespaces: [], typeParameters: [], superclass: undefined, parents: [], decorators: [], members: [], assigned: new Map(),
      abstract: false, ambient: isDeclarationFile(this.unit.source.file),
    };
  }

  #value(kind: ValueInfo['kind'], name: string, at: t.Node, scope: Scope, value: t.Node | null | undefined, source: t.Node | Binding | undefined): ValueInfo {
    const info: ValueInfo = { ...this.#declared(name, at, scope === this.unit.scope), kind, hint: undefined, signature: undefined };
    this.#pending.push(() => {
      info.hint = source && 'scope' in source ? hintOfBinding(source, this.unit) : hintOf(source ?? value, scope, this.unit);
      if (value) info.properties = namedProperties(value, scope, this.unit);
      if (value && (isFunction(value) || value.type === 'TSDeclareFunction')) info.signature = { ...memberInfo(value, at, scope, this.unit), kind: 'method', name, computed: undefined };
    });
    return info;
  }

  #alias(target: () => Reference): Local {
    const alias = { kind: 'alias' } as Extract<Local, { kind: 'alias' }>;
    this.#pending.push(() => (alias.target = target()));
    return alias;
  }

  #variable(binding: Binding, { id, init }: t.VariableDeclarator): Local {
    const { name, scope } = binding;
    const value = init && assignedValue(init);
    const inside = destructuredPath(id, name);
    if (value && inside) {
      const loaded = loadedBy(value, scope);
      const other = binding.kind === 'const' && !annotationOf(id) && value === init ? dottedName(value) : undefined;
      const place = this.unit.source.place(id);
      if (loaded) return this.#alias(() => ({ path: [name, ...loaded.path, ...inside], local: { kind: 'import', specifier: loaded.specifier, imported: '*', typeOnly: false }, place }));
      if (other) return this.#alias(() => this.unit.refer([...other, ...inside], id, scope, 'value'));
      if (isClass(value) && inside.length === 0 && this.#classes.has(value)) return this.#classes.get(value)!;
    }
    const isWhole = inside?.length === 0;
    const variable = this.#value('value', name, id, scope, isWhole ? init : undefined, binding);
    if (isWhole && value && binding.kind === 'const') variable.text = stringValue(value);
    return variable;
  }

  #namespace({ name, scope, node }: Binding): NamespaceInfo {
    const namespace: NamespaceInfo = { ...this.#declared(name, node!, scope === this.unit.scope), kind: 'namespace', exports: new Map() };
    const collect = ({ body, declare }: t.TSModuleDeclaration, into: NamespaceInfo): void => {
      if (body?.type === 'TSModuleBlock') {
        const inner = scope.child(body);
        collectExports(body.body, inner, this.unit, into.exports, declare === true || isDeclarationFile(this.unit.source.file));
        return this.unit.collectNamedDeclarations(inner, into.exports);
      }
      if (!body) return;
      const innerName = dottedName(body.id)![0]!;
      const inner: NamespaceInfo = { ...this.#declared(innerName, body, false), kind: 'namespace', exports: new Map() };
      into.exports.set(innerName, { path: [innerName], local: inner, place: inner.place });
      collect(body, inner);
    };
    this.#pending.push(() => {
      for (const each of scope.bindings.get(name)!) if (each.node?.type === 'TSModuleDeclaration') collect(each.node, namespace);
    });
    return namespace;
  }

  #create(binding: Binding): Local {
    const { name, scope, node, declaration } = binding;
    const isTopLevel = scope === this.unit.scope;
    switch (declaration?.kind) {
      case 'pointcut':
        return { ...this.#declared(name, declaration.name, isTopLevel), kind: 'pointcut', declaration };
      case 'aspect': {
        const exports = new Map<string, Reference>();
        this.#pending.push(() => this.unit.collectNamedDeclarations(this.unit.scopeInside(declaration), exports, true));
        return { ...this.#declared(name, declaration.name, isTopLevel), kind: 'aspect', declaration, exports };
      }
      case 'trait': {
        const trait = { ...this.#type('trait', name, declaration.name, isTopLevel), declaration };
        this.#pending.push(() => describeTrait(trait, this.unit));
        return trait;
      }
    }
    const known = importOf(binding) ?? (node && this.#classes.get(node));
    if (known) return known;
    switch (node?.type) {
      case 'VariableDeclarator': return this.#variable(binding, node);
      case 'TSModuleDeclaration': return this.#namespace(binding);
      case 'TSImportEqualsDeclaration': return this.#alias(() => this.unit.referTo(node.moduleReference, scope, 'any')!);
      case 'TSEnumDeclaration': return this.#value('enum', name, node.id, scope, undefined, undefined);
      case 'TSInterfaceDeclaration': {
        const type = this.#type('interface', name, node.id, isTopLevel);
        this.#pending.push(() => describeInterface(type, binding, this.unit));
        return type;
      }
      case 'TSTypeAliasDeclaration': {
        const { typeAnnotation } = node;
        if (typeAnnotation.type === 'TSTypeReference') return this.#alias(() => this.unit.referTo(typeAnnotation.typeName, scope.child(node), 'type')!);
        if (typeAnnotation.type !== 'TSIntersectionType' && typeAnnotation.type !== 'TSTypeLiteral') return this.#value('type', name, node.id, scope, undefined, typeAnnotation);
        const type = this.#type('interface', name, node.id, isTopLevel);
        this.#pending.push(() => describeAlias(type, node, scope.child(node), this.unit));
        return type;
      }
      default:
        if (binding.kind === 'function') return this.#value('value', name, (node as t.FunctionDeclaration).id!, scope, node, undefined);
        return this.#value(node ? 'value' : 'type', name, node ?? scope.node, scope, node?.type === 'AssignmentPattern' ? node : undefined, binding);
    }
  }
}
