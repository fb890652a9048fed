import type * as t from '@babel/types';
import { stringValue } from './babel-parser';
import type { Space } from './scope';
import { ancestor, walk, type Path } from './walk';

/** How a name is used. `typeof` names a value, but inside a type. */
export type Role = 'read' | 'write' | 'type' | 'typeof' | 'declare';

export type MemberAccess = t.MemberExpression | t.OptionalMemberExpression;

const TRANSPARENT = new Set<t.Node['type']>([
  'TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TSTypeAssertion', 'TSInstantiationExpression', 'ParenthesizedExpression',
]);

export function isMemberAccess(node: t.Node | undefined): node is MemberAccess {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}

export function isCall(node: t.Node | undefined): node is t.CallExpression | t.OptionalCallExpression {
  return node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';
}

export function isClass(node: t.Node | null | undefined): node is t.Class {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
}

export function isFunction(node: t.Node | null | undefined): node is t.Function {
  return Boolean(node && 'params' in node && 'body' in node);
}

/** The expression inside casts and non-null assertions. */
export function unwrap(node: t.Node): t.Node {
  return TRANSPARENT.has(node.type) ? unwrap((node as t.TSAsExpression).expression) : node;
}

/** The expression with the casts and non-null assertions around it. */
export function withWrappers(path: Path): Path {
  return path.key === 'expression' && TRANSPARENT.has(path.parent!.node.type) ? withWrappers(path.parent!) : path;
}

/** The name in `a.name`, `a['name']`, `a.#name` or `{ name: … }`, if the source spells it out. */
export function keyName(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return key.type === 'NumericLiteral' ? String(key.value) : stringValue(key);
}

export function propertyName(access: MemberAccess): string | undefined {
  return keyName(access.property, access.computed);
}

/** The parts of `a.b.c`, as an expression or as a type's name. */
export function dottedName(wrapped: t.Node | null | undefined): string[] | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'Identifier') return [node.name];
  const [left, right] = node?.type === 'TSQualifiedName' ? [node.left, node.right.name] : node && isMemberAccess(node) ? [node.object, propertyName(node)] : [];
  const parts = right === undefined ? undefined : dottedName(left);
  return parts && [...parts, right!];
}

/** Whether the expression or pattern is assigned to, or declares names. */
export function targetRole(wrapped: Path): 'write' | 'declare' | undefined {
  const { parent, key } = withWrappers(wrapped);
  switch (parent?.node.type) {
    case 'AssignmentExpression': case 'ForInStatement': case 'ForOfStatement': return key === 'left' ? 'write' : undefined;
    case 'UpdateExpression': return 'write';
    case 'AssignmentPattern': return key === 'left' ? targetRole(parent) : undefined;
    case 'ObjectProperty': return key === 'value' && parent.parent?.node.type === 'ObjectPattern' ? targetRole(parent.parent) : undefined;
    case 'ArrayPattern': case 'RestElement': case 'TSParameterProperty': return key === 'decorators' ? undefined : targetRole(parent);
    default: return key === 'id' || key === 'params' || key === 'parameters' || key === 'param' ? 'declare' : undefined;
  }
}

function jsxRole({ node, parent, key }: Path<t.JSXIdentifier>): Role | undefined {
  if (parent!.node.type === 'JSXMemberExpression') return key === 'object' && node.name !== 'this' ? 'read' : undefined;
  return /^JSX(?:Opening|Closing)Element$/.test(parent!.node.type) && !/^[a-z]|-/.test(node.name) ? 'read' : undefined;
}

/** How the node uses a name of some scope. Nothing for other nodes, and for the names of properties and labels. */
export function roleOf(path: Path): Role | undefined {
  const { node, parent, key } = path;
  if (node.type === 'JSXIdentifier') return jsxRole(path as Path<t.JSXIdentifier>);
  if (node.type !== 'Identifier') return undefined;
  if (!parent) return 'read';
  if (key === 'key' || key === 'property') return 'computed' in parent.node && parent.node.computed ? (parent.node.type.endsWith('Signature') ? 'typeof' : 'read') : undefined;
  switch (parent.node.type) {
    case 'TSQualifiedName': {
      const whole = ancestor(path, (each) => each.node.type !== 'TSQualifiedName')!.node.type;
      if (key !== 'left' || whole === 'TSImportType') return undefined;
      return whole === 'TSTypeQuery' ? 'typeof' : whole === 'TSImportEqualsDeclaration' ? 'read' : 'type';
    }
    case 'TSTypeReference': case 'TSExpressionWithTypeArguments': return 'type';
    case 'TSTypeQuery': return node.name === 'this' ? undefined : 'typeof';
    case 'ExportSpecifier': {
      const statement = parent.parent!.node as t.ExportNamedDeclaration;
      if (key !== 'local' || statement.source) return undefined;
      return statement.exportKind === 'type' || parent.node.exportKind === 'type' ? 'type' : 'read';
    }
    case 'ImportSpecifier': case 'ImportDefaultSpecifier': case 'ImportNamespaceSpecifier': return key === 'local' ? 'declare' : undefined;
    case 'TSEnumMember': return key === 'id' ? undefined : 'read';
    case 'PrivateName': case 'MetaProperty': case 'LabeledStatement': case 'BreakStatement': case 'ContinueStatement': case 'TSTypePredicate':
    case 'TSImportType': case 'TSNamedTupleMember': case 'ExportNamespaceSpecifier': case 'ExportDefaultSpecifier': case 'TSNamespaceExportDeclaration':
      return undefined;
    default: return targetRole(path) ?? 'read';
  }
}

export function spaceOf(role: Role, { parent }: Path): Space {
  const eitherKind = parent?.node.type === 'ExportSpecifier' || parent?.node.type === 'ExportDefaultDeclaration' || role === 'declare';
  return eitherKind ? 'any' : role === 'type' ? 'type' : 'value';
}

/** Whether a call through this expression passes no `this`, so that its replacement must not either. */
export function isCallee(path: Path): boolean {
  const { key, parent } = withWrappers(path);
  return key === 'tag' || (key === 'callee' && parent!.node.type !== 'NewExpression');
}

export function isShorthand({ parent, key }: Path): boolean {
  if (parent?.node.type === 'AssignmentPattern' && key === 'left') return isShorthand(parent);
  return parent?.node.type === 'ObjectProperty' && parent.node.shorthand;
}

/** The function or class member that gives `this` its meaning at `path`. */
export function thisOwner(path: Path): Path | undefined {
  for (let child = path; child.parent; child = child.parent) {
    const { node } = child.parent;
    const isMember = child.parent.parent?.node.type === 'ClassBody' || /^Class(?:Private|Accessor)?Property$|^StaticBlock$/.test(node.type);
    const bindsThis = isMember || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
    if (bindsThis && child.key !== 'key' && child.key !== 'decorators') return child.parent;
  }
  return undefined;
}

/** The nodes of a function's body, less those of the functions and classes inside it. */
export function ownNodes(body: Path): Path[] {
  const found: Path[] = [];
  walk(body, (path) => {
    found.push(path);
    return !isFunction(path.node) && path.node.type !== 'ClassBody';
  });
  return found;
}

/** Whether the code runs when its surroundings do, and not in a function or for an instance later on. */
export function isEager(path: Path): boolean {
  for (let child = path; child.parent; child = child.parent) {
    const { node } = child.parent;
    if (child.key === 'decorators') return isEager(ancestor(child, (each) => isClass(each.node) || !each.parent)!);
    if (child.key === 'key') continue;
    if (isFunction(node) && !(child.parent.key === 'callee' && !node.generator)) return false;
    if (/^Class(?:Private|Accessor)?Property$/.test(node.type) && !(node as t.ClassProperty).static) return false;
  }
  return true;
}
