import type * as t from '@babel/types';
import type { NamedDeclaration } from './declarations';
import { mergedType } from './namespaces';

/** TypeScript keeps values and types apart: one name may be both, with different meanings. */
export type Space = 'value' | 'type' | 'any';

export type BindingKind =
  | 'import' | 'const' | 'let' | 'var' | 'function' | 'class' | 'parameter' | 'enum' | 'namespace'
  | 'interface' | 'type' | 'type-parameter' | NamedDeclaration['kind'];

export interface Binding {
  name: string;
  kind: BindingKind;
  scope: Scope;
  /** What declares it: a class, a function, a declarator, a parameter, an import specifier. Absent for names of this language. */
  node?: t.Node;
  /** The statement that holds `node`. */
  statement?: t.Node;
  declaration?: NamedDeclaration;
  /** Declared with `declare`: it describes a global, and makes no variable. */
  ambient?: boolean;
}

const TYPES_ONLY = new Set<BindingKind>(['interface', 'type', 'type-parameter']);
const VALUES_ONLY = new Set<BindingKind>(['const', 'let', 'var', 'function', 'parameter']);
const DECLARED_KINDS: Partial<Record<t.Node['type'], BindingKind>> = {
  FunctionDeclaration: 'function',
  TSDeclareFunction: 'function',
  ClassDeclaration: 'class',
  TSEnumDeclaration: 'enum',
  TSModuleDeclaration: 'namespace',
  TSInterfaceDeclaration: 'interface',
  TSTypeAliasDeclaration: 'type',
  TSImportEqualsDeclaration: 'import',
};

export function isTypeOnly({ kind }: Binding): boolean {
  return TYPES_ONLY.has(kind);
}

/** The identifiers that a pattern such as `{ a, b: [c] }` declares. */
export function declaredIdentifiers(pattern: t.Node | null | undefined): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier': return [pattern];
    case 'AssignmentPattern': return declaredIdentifiers(pattern.left);
    case 'RestElement': return declaredIdentifiers(pattern.argument);
    case 'TSParameterProperty': return declaredIdentifiers(pattern.parameter);
    case 'ObjectProperty': return declaredIdentifiers(pattern.value);
    case 'ArrayPattern': return pattern.elements.flatMap(declaredIdentifiers);
    case 'ObjectPattern': return pattern.properties.flatMap(declaredIdentifiers);
    default: return [];
  }
}

/** The statements directly inside a statement, through which `var` is hoisted. */
function innerStatements(node: t.Node): (t.Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement': return node.body;
    case 'IfStatement': return [node.consequent, node.alternate];
    case 'ForStatement': return [node.init, node.body];
    case 'ForInStatement': case 'ForOfStatement': return [node.left, node.body];
    case 'WhileStatement': case 'DoWhileStatement': case 'LabeledStatement': case 'WithStatement': return [node.body];
    case 'TryStatement': return [node.block, node.handler?.body, node.finalizer];
    case 'SwitchStatement': return node.cases.flatMap(({ consequent }) => consequent);
    case 'ExportNamedDeclaration': return [node.declaration];
    default: return [];
  }
}

/**
 * The names that one node declares. Babel's own scopes do not know types, and are built for a whole file at once;
 * these are filled when a name is first looked up, which for most scopes is never.
 */
export class Scope {
  #bindings: Map<string, Binding[]> | undefined;
  #children: Map<t.Node, Scope> | undefined;
  /** Whether `var` stops here although the node is a plain block, as in an aspect and in advice. */
  holdsVars = false;

  constructor(readonly node: t.Node, readonly parent?: Scope) {}

  child(node: t.Node): Scope {
    let child = (this.#children ??= new Map<t.Node, Scope>()).get(node);
    if (!child) this.#children.set(node, (child = new Scope(node, this)));
    return child;
  }

  get bindings(): Map<string, Binding[]> {
    if (!this.#bindings) {
      this.#bindings = new Map();
      this.#collect();
    }
    return this.#bindings;
  }

  declare({ name, kind, node, statement, declaration, ambient }: Omit<Binding, 'scope'>): void {
    const binding: Binding = { name, kind, scope: this, node, statement, declaration, ambient };
    const sameName = this.bindings.get(name);
    if (sameName) sameName.push(binding);
    else this.bindings.set(name, [binding]);
  }

  /** Where a name has several declarations that merge, as a class and an interface do, this is the one with a value. */
  own(name: string, space: Space): Binding | undefined {
    const excluded = space === 'value' ? TYPES_ONLY : space === 'type' ? VALUES_ONLY : undefined;
    const candidates = this.bindings.get(name)?.filter(({ kind }) => !excluded?.has(kind));
    return candidates?.find(({ kind }) => kind === 'class' || kind === 'trait')
      ?? candidates?.find(({ kind }) => kind === 'interface')
      ?? candidates?.findLast(({ kind }) => kind !== 'namespace')
      ?? candidates?.[0];
  }

  lookup(name: string, space: Space): Binding | undefined {
    const mayMerge = space !== 'value' && this.node.type === 'TSModuleBlock';
    return this.own(name, space) ?? (mayMerge ? mergedType(name, this) : undefined) ?? this.parent?.lookup(name, space);
  }

  isWithin(outer: Scope): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }

  #collect(): void {
    const { node } = this;
    const { typeParameters } = node as t.Function;
    if (typeParameters?.type === 'TSTypeParameterDeclaration') for (const { name } of typeParameters.params) this.declare({ name, kind: 'type-parameter' });
    switch (node.type) {
      case 'Program': case 'TSModuleBlock': case 'StaticBlock':
        this.#declareVars(node.body);
        return this.#declareStatements(node.body);
      case 'BlockStatement':
        if (this.holdsVars || (this.parent && 'params' in this.parent.node && 'body' in this.parent.node && this.parent.node.body === node)) this.#declareVars(node.body);
        return this.#declareStatements(node.body);
      case 'SwitchStatement': case 'ForStatement': case 'ForInStatement': case 'ForOfStatement':
        return this.#declareStatements(innerStatements(node));
      case 'CatchClause':
        return this.#declareParameters([node.param]);
      case 'TSMappedType':
        return this.declare({ name: node.typeParameter.name, kind: 'type-parameter' });
      case 'ClassExpression': case 'FunctionExpression':
        if (node.id) this.declare({ name: node.id.name, kind: node.type === 'ClassExpression' ? 'class' : 'function', node });
    }
    if ('params' in node) this.#declareParameters(node.params);
    if ('parameters' in node) this.#declareParameters(node.parameters);
  }

  #declareParameters(parameters: (t.Node | null | undefined)[]): void {
    for (const node of parameters) {
      for (const { name } of declaredIdentifiers(node)) this.declare({ name, kind: 'parameter', node: node! });
    }
  }

  #declareVariables(statement: t.VariableDeclaration, kind: BindingKind): void {
    for (const node of statement.declarations) {
      for (const { name } of declaredIdentifiers(node.id)) this.declare({ name, kind, node, statement, ambient: statement.declare ?? false });
    }
  }

  #declareVars(statements: (t.Node | null | undefined)[]): void {
    for (const statement of statements) {
      if (statement?.type === 'VariableDeclaration' && statement.kind === 'var') this.#declareVariables(statement, 'var');
      else if (statement && !this.#children?.get(statement)?.holdsVars) this.#declareVars(innerStatements(statement));
    }
  }

  #declareStatements(statements: (t.Node | null | undefined)[]): void {
    for (const statement of statements) {
      const node = statement?.type === 'ExportNamedDeclaration' || statement?.type === 'ExportDefaultDeclaration' ? statement.declaration : statement;
      if (!node) continue;
      const kind = DECLARED_KINDS[node.type];
      if (node.type === 'ImportDeclaration') {
        for (const specifier of node.specifiers) this.declare({ name: specifier.local.name, kind: 'import', node: specifier, statement: node });
      } else if (node.type === 'VariableDeclaration') {
        if (node.kind !== 'var') this.#declareVariables(node, node.kind === 'let' ? 'let' : 'const');
      } else if (kind && 'id' in node && node.id?.type === 'Identifier') {
        this.declare({ name: node.id.name, kind, node, statement: statement!, ambient: 'declare' in node && node.declare === true });
      }
    }
  }
}
