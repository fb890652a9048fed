import type * as t from '@babel/types';
import { stringValue } from '../syntax/babel-parser';
import { isMemberAccess, keyName, propertyName, unwrap } from '../syntax/references';
import type { Binding, Scope } from '../syntax/scope';
import type { Import } from './summary';

export function exportedName(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The specifier of `require('…')`. */
export function requiredSpecifier(node: t.Node | null | undefined, scope: Scope): string | undefined {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require') return undefined;
  const own = scope.lookup('require', 'value');
  const isCreated = own?.node?.type === 'VariableDeclarator' && own.node.init?.type === 'CallExpression';
  return own && !own.ambient && !isCreated ? undefined : stringValue(node.arguments[0]);
}

/** The properties that lead from the value of a pattern such as `{ a: { b } }` to the variable `name`. */
export function destructuredPath(pattern: t.Node, name: string): string[] | undefined {
  if (pattern.type === 'Identifier') return pattern.name === name ? [] : undefined;
  if (pattern.type !== 'ObjectPattern') return undefined;
  for (const property of pattern.properties) {
    if (property.type !== 'ObjectProperty') continue;
    const key = keyName(property.key, property.computed);
    const rest = destructuredPath(property.value, name);
    if (key !== undefined && rest) return [key, ...rest];
  }
  return undefined;
}

/** The `value` of `a = b = value`. */
export function assignedValue(wrapped: t.Node): t.Node {
  const node = unwrap(wrapped);
  return node.type === 'AssignmentExpression' && node.operator === '=' ? assignedValue(node.right) : node;
}

/** What `require('x')`, `require('x').a` or `await import('x')` gives. */
export function loadedBy(wrapped: t.Node, scope: Scope): { specifier: string; path: string[] } | undefined {
  const node = unwrap(wrapped);
  if (isMemberAccess(node)) {
    const owner = loadedBy(node.object, scope);
    const name = propertyName(node);
    return owner && name !== undefined ? { ...owner, path: [...owner.path, name] } : undefined;
  }
  const specifier = node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression' ? stringValue(node.argument.source) : requiredSpecifier(node, scope);
  return specifier === undefined ? undefined : { specifier, path: [] };
}

/** What an `import` statement binds to the name. */
export function importOf({ node, statement }: Binding): Import | undefined {
  if (node?.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
    return { kind: 'import', specifier: node.moduleReference.expression.value, imported: '*', typeOnly: node.importKind === 'type' };
  }
  if (statement?.type !== 'ImportDeclaration') return undefined;
  const named = node?.type === 'ImportSpecifier' ? node : undefined;
  return {
    kind: 'import',
    specifier: statement.source.value,
    imported: named ? exportedName(named.imported) : node?.type === 'ImportDefaultSpecifier' ? 'default' : '*',
    typeOnly: statement.importKind === 'type' || named?.importKind === 'type',
  };
}
