import { VISITOR_KEYS, type Node } from '@babel/types';
import { lastAtOrBefore } from '../diagnostics/source-text';
import type { Scope } from './scope';

/** A node, with the way to it. */
export interface Path<Type extends Node = Node> {
  node: Type;
  parent: Path | undefined;
  /** The property of the parent that holds it. */
  key: string;
  /** The scope in which the node stands. */
  scope: Scope;
}

const OPENS_SCOPE = new Set<Node['type']>([
  'BlockStatement', 'StaticBlock', 'TSModuleBlock', 'SwitchStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'CatchClause',
  'FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression', 'ObjectMethod', 'ClassMethod', 'ClassPrivateMethod',
  'ClassDeclaration', 'ClassExpression', 'TSDeclareFunction', 'TSDeclareMethod', 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration',
  'TSFunctionType', 'TSConstructorType', 'TSMethodSignature', 'TSCallSignatureDeclaration', 'TSConstructSignatureDeclaration',
  'TSIndexSignature', 'TSMappedType',
]);

/** The scope of the children under `key`. A method's decorators and computed name do not see its parameters. */
export function scopeInside({ node, scope }: Path, key = 'body'): Scope {
  return OPENS_SCOPE.has(node.type) && key !== 'decorators' && key !== 'key' && key !== 'discriminant' ? scope.child(node) : scope;
}

export function rootPath<Type extends Node>(node: Type, scope: Scope): Path<Type> {
  return { node, parent: undefined, key: '', scope };
}

function childrenAt(node: Node, key: string): Node | (Node | null)[] | null | undefined {
  return (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
}

/** Visits `root` and all below it, parents first. A visit that returns `false` skips the node's children. */
export function walk(root: Path, visit: (path: Path) => boolean | void): void {
  const pending = [root];
  for (let path = pending.pop(); path; path = pending.pop()) {
    if (visit(path) === false) continue;
    const keys = VISITOR_KEYS[path.node.type] ?? [];
    for (let k = keys.length - 1; k >= 0; k--) {
      const key = keys[k]!;
      const children = childrenAt(path.node, key);
      if (!children) continue;
      const scope = scopeInside(path, key);
      if (!Array.isArray(children)) pending.push({ node: children, parent: path, key, scope });
      else for (let c = children.length - 1; c >= 0; c--) if (children[c]) pending.push({ node: children[c]!, parent: path, key, scope });
    }
  }
}

/** The innermost node around `offset`. */
export function pathAt(root: Path, offset: number): Path {
  for (const key of VISITOR_KEYS[root.node.type] ?? []) {
    const children = childrenAt(root.node, key);
    const list = !Array.isArray(children) ? [children] : key === 'elements' ? children.filter(Boolean) : children;
    const node = list[lastAtOrBefore(list, offset, (child) => child?.start ?? 0)];
    if (node && offset < node.end!) return pathAt({ node, parent: root, key, scope: scopeInside(root, key) }, offset);
  }
  return root;
}

export function ancestor(path: Path, test: (path: Path) => boolean): Path | undefined {
  let current = path.parent;
  while (current && !test(current)) current = current.parent;
  return current;
}
