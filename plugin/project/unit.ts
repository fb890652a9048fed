import type * as t from '@babel/types';
import { finding } from '../diagnostics/finding';
import type { Located, SourceText } from '../diagnostics/source-text';
import { isNamed, type AdviceDeclaration, type AspectDeclaration, type BlockDeclaration, type Declaration, type NamedDeclaration, type TraitDeclaration } from '../syntax/declarations';
import { isDeclarationFile, isTypeScript } from '../syntax/file-kinds';
import type { ParsedFile } from '../syntax/parse-file';
import { dottedName, isClass, propertyName, thisOwner, unwrap } from '../syntax/references';
import { Scope, type Space } from '../syntax/scope';
import { pathAt, rootPath, scopeInside, walk, type Path } from '../syntax/walk';
import { Entities } from './entities';
import { collectExports, summariseModule } from './exports';
import { loadedBy } from './imports';
import { hintOf, membersOf } from './member-info';
import { mentionsIn, type Mention } from './mentions';
import type { Entity, MemberInfo, Reference, Summary, TypeInfo } from './summary';

const MODULE_SYNTAX = /^(?:Import|ExportNamed|ExportDefault|ExportAll)Declaration$/;

/** A parsed file with its scopes and its summary. */
export class Unit {
  readonly source: SourceText;
  readonly scope: Scope;
  readonly root: Path<t.Program>;
  readonly summary: Summary;
  readonly classPaths = new Map<TypeInfo, Path<t.Class>>();
  readonly memberNodes = new Map<MemberInfo, t.Node>();
  /** Each `Name.property` in the ordinary code, since `Name` may be a trait. */
  readonly qualifiedUses: Path<t.MemberExpression>[] = [];
  readonly entities = new Entities(this);
  readonly #scopes = new Map<Declaration, Scope>();
  readonly #aspectScopes = new Map<AspectDeclaration, Scope>();
  readonly #members = new Map<Declaration, MemberInfo[]>();
  #mentions: Map<string, Mention[]> | undefined;

  constructor(readonly parsed: ParsedFile) {
    const { source, program, declarations, findings } = parsed;
    this.source = source;
    this.scope = new Scope(program);
    this.root = rootPath(program, this.scope);
    this.summary = {
      source, classes: [], exports: new Map(), exportsAllOf: [], exportsWhole: undefined, loads: [], isCommonJs: false,
      findings: [...findings], unit: declarations.length > 0 ? this : undefined,
    };
    this.#placeDeclarations();
    const usesCommonJs = this.#survey();
    const hasModuleSyntax = program.body.some(({ type }) => MODULE_SYNTAX.test(type)) || declarations.some((each) => isNamed(each) && each.exported);
    this.summary.isCommonJs = !hasModuleSyntax && (source.file.endsWith('.cjs') || (usesCommonJs && !/\.m[jt]s$/.test(source.file)));
    summariseModule(this, isDeclarationFile(source.file));
    for (const scope of [this.scope, ...this.#aspectScopes.values()]) {
      if (scope !== this.scope) collectExports((scope.node as t.BlockStatement).body, scope, this, this.summary.exports);
      this.collectNamedDeclarations(scope, this.summary.exports);
    }
    this.entities.settle();
  }

  /** Every use and declaration of a name in the ordinary code. */
  mentions(name: string): Mention[] {
    if (!this.#mentions && !this.source.text.includes(name)) return [];
    return (this.#mentions ??= mentionsIn(this.root)).get(name) ?? [];
  }

  /** The scope in which a declaration stands. */
  scopeOf(declaration: Declaration): Scope {
    return this.#scopes.get(declaration)!;
  }

  /** The scope of an aspect's statements, of the members of a trait or a block, or of the parameters of advice. */
  scopeInside(declaration: AspectDeclaration | TraitDeclaration | BlockDeclaration | AdviceDeclaration): Scope {
    if (declaration.kind === 'advice') return this.scopeOf(declaration).child(declaration.node);
    return declaration.kind === 'aspect' ? (this.#aspectScopes.get(declaration) ?? this.scope) : this.scopeOf(declaration).child(declaration.body.node);
  }

  /** Whether the scope's names end up at the top level of the compiled file, as an aspect's do. */
  isTopLevel(scope: Scope): boolean {
    return scope === this.scope || (scope.parent === this.scope && scope.holdsVars);
  }

  membersOf(declaration: TraitDeclaration | BlockDeclaration): MemberInfo[] {
    let members = this.#members.get(declaration);
    if (!members) {
      members = membersOf(declaration.body.node.body, this.scopeInside(declaration), this, declaration.body.finals).filter((member) => this.memberNodes.has(member));
      // A signature without a body asks the class for the method, as `abstract` does. JavaScript has no other way to say it.
      for (const member of members) if (member.status === 'declared' && member.kind !== 'field') member.status = 'required';
      this.#members.set(declaration, members);
    }
    return members;
  }

  entityOf<Kind extends NamedDeclaration>(declaration: Kind): Extract<Entity, { declaration?: Kind }> {
    const binding = this.scopeOf(declaration).bindings.get(declaration.name.parts[0]!)!.find((each) => each.declaration === declaration)!;
    return this.entities.localOf(binding) as Extract<Entity, { declaration?: Kind }>;
  }

  refer(path: string[], at: Located, scope: Scope, space: Space): Reference {
    const binding = scope.lookup(path[0]!, path.length > 1 ? 'any' : space);
    const namespace = path.length > 1 ? binding?.scope.bindings.get(binding.name)!.find(({ kind }) => kind === 'namespace') : undefined;
    const isInNamespace = namespace && binding !== namespace && (this.#declaresInNamespace(namespace.node!, namespace.scope, path[1]!));
    const chosen = isInNamespace ? namespace : binding;
    return { path, local: chosen && this.entities.localOf(chosen), place: this.source.place(at) };
  }

  /** Nothing, unless the node is a dotted name. */
  referTo(node: t.Node, scope: Scope, space: Space): Reference | undefined {
    const path = dottedName(node);
    return path && this.refer(path, node, scope, space);
  }

  /** Nothing, unless the node is `require('x')` or a property of it. */
  referToLoaded(node: t.Node, scope: Scope): Reference | undefined {
    const loaded = loadedBy(node, scope);
    return loaded && { path: ['', ...loaded.path], local: { kind: 'import', specifier: loaded.specifier, imported: '*', typeOnly: false }, place: this.source.place(node) };
  }

  /** A reference to whatever an expression gives, which is exported as `name`. */
  referToValue(node: t.Node, name: string, scope: Scope): Reference {
    return this.referTo(node, scope, 'any') ?? this.referToLoaded(node, scope) ?? { path: [name], local: this.entities.anonymous(node, name, scope), place: this.source.place(node) };
  }

  /** Records the traits, aspects and pointcuts of a scope: those it exports, or all. */
  collectNamedDeclarations(scope: Scope, exports: Map<string, Reference>, all = false): void {
    if (!this.summary.unit) return;
    for (const { name, declaration } of [...scope.bindings.values()].flat()) {
      if (!declaration || !(declaration.exported ?? all)) continue;
      exports.set(declaration.exported === 'default' ? 'default' : name, this.refer([name], declaration.name, scope, 'any'));
    }
  }

  #declaresInNamespace(node: t.Node, scope: Scope, name: string): boolean {
    const { body } = node as t.TSModuleDeclaration;
    return body?.type === 'TSModuleBlock' && scope.child(body).bindings.has(name);
  }

  #placeDeclarations(): void {
    const { declarations } = this.parsed;
    for (const aspect of declarations.filter((each) => each.kind === 'aspect')) {
      const block = pathAt(this.root, aspect.body.start);
      if (block.node.type === 'BlockStatement') this.#aspectScopes.set(aspect, Object.assign(scopeInside(block), { holdsVars: true }));
    }
    for (const declaration of declarations) {
      const scope = scopeInside(pathAt(this.root, declaration.start));
      this.#scopes.set(declaration, scope);
      if (declaration.kind === 'trait' || declaration.kind === 'intertype') {
        for (const name of declaration.typeParameters) this.scopeInside(declaration).declare({ name, kind: 'type-parameter' });
      }
      if (declaration.kind === 'advice') {
        const inner = this.scopeInside(declaration);
        for (const name of declaration.when === 'around' ? ['thisJoinPoint', 'proceed'] : ['thisJoinPoint']) if (!inner.own(name, 'value')) inner.declare({ name, kind: 'parameter' });
      }
      if (!isNamed(declaration)) continue;
      const name = declaration.name.parts[0]!;
      if (scope.own(name, 'value')) this.summary.findings.push(finding('declaredTwice', this.source.place(declaration.name), { name }));
      scope.declare({ name, kind: declaration.kind, declaration });
    }
  }

  /** One walk finds the classes and what they assign. It tells whether the file speaks CommonJS. */
  #survey(): boolean {
    const assignments: Path<t.AssignmentExpression>[] = [];
    let usesCommonJs = false;
    walk(this.root, (path) => {
      const { node } = path;
      if (isClass(node)) {
        const type = this.entities.addClass(path as Path<t.Class>);
        this.summary.classes.push(type);
        this.classPaths.set(type, path as Path<t.Class>);
      } else if (node.type === 'MemberExpression') {
        if (mayNameTrait(node, this.summary.unit && path.scope)) this.qualifiedUses.push(path as Path<t.MemberExpression>);
        usesCommonJs ||= this.#isGlobal(node.object, 'module', path) || this.#isGlobal(node.object, 'exports', path);
      } else if (node.type === 'AssignmentExpression') {
        assignments.push(path as Path<t.AssignmentExpression>);
      } else if (node.type === 'CallExpression') {
        usesCommonJs ||= !isTypeScript(this.source.file) && this.#isGlobal(node.callee, 'require', path);
      } else if (node.type === 'TSExportAssignment') {
        usesCommonJs = true;
      }
      return node.type !== 'TSTypeAnnotation' && node.type !== 'ImportDeclaration' && node.type !== 'TSInterfaceDeclaration';
    });
    for (const path of assignments) this.#recordAssignment(path);
    return usesCommonJs;
  }

  #isGlobal(node: t.Node, name: string, { scope }: Path): boolean {
    return node.type === 'Identifier' && node.name === name && !scope.lookup(name, 'value');
  }

  #recordAssignment(path: Path<t.AssignmentExpression>): void {
    for (const name of assignedToThis(path.node.left)) {
      const classNode = thisOwner(path)?.parent?.parent?.node;
      const assigned = classNode && this.entities.classAt(classNode)?.assigned;
      assigned?.set(name, assigned.get(name) ?? hintOf(path.node.right, path.scope, this));
    }
  }
}

/**
 * Traits are capitalised, as classes are. Looking up every other name as well would have every import parsed, so
 * those are only sought among the file's own traits, in `scope`.
 */
export function mayNameTrait({ object, property }: t.MemberExpression, scope: Scope | undefined): boolean {
  if (object.type === 'Identifier' && scope?.lookup(object.name, 'value')?.kind === 'trait') return true;
  const last = object.type === 'MemberExpression' ? object.property : object;
  return last.type === 'Identifier' && (/^\p{Lu}/u.test(last.name) || (property.type === 'Identifier' && property.name === 'prototype'));
}

/** Each `x` of a `this.x` in the target of an assignment. */
export function assignedToThis(wrapped: t.Node | null): string[] {
  const target = wrapped && unwrap(wrapped);
  switch (target?.type) {
    case 'MemberExpression': return unwrap(target.object).type === 'ThisExpression' ? [propertyName(target) ?? []].flat() : [];
    case 'ArrayPattern': return target.elements.flatMap(assignedToThis);
    case 'ObjectPattern': return target.properties.flatMap(assignedToThis);
    case 'ObjectProperty': return assignedToThis(target.value);
    case 'AssignmentPattern': return assignedToThis(target.left);
    case 'RestElement': return assignedToThis(target.argument);
    default: return [];
  }
}
