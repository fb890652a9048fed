import type * as t from '@babel/types';
import { lastAtOrBefore } from '../diagnostics/source-text';
import { stringValue } from '../syntax/babel-parser';
import { dottedName, isCall, isClass, isFunction, isMemberAccess, keyName, unwrap } from '../syntax/references';
import { declaredIdentifiers, type Binding, type Scope } from '../syntax/scope';
import { pathAt, rootPath, type Path } from '../syntax/walk';
import type { TypeHint } from './summary';
import type { Unit } from './unit';

type Hint = TypeHint | undefined;

const BUILT_IN_TYPES: Partial<Record<t.Node['type'], string>> = {
  TSStringKeyword: 'String', StringLiteral: 'String', TemplateLiteral: 'String', TSNumberKeyword: 'Number', NumericLiteral: 'Number', RegExpLiteral: 'RegExp',
};

/** The methods of collections that give each element to a function, as its first argument. */
const VISITS_ELEMENTS = /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|sort|toSorted)$/;

/** The type written on a variable, a parameter or a field. */
export function annotationOf(node: t.Node | null | undefined): t.TSType | undefined {
  if (node?.type === 'TSTypeAnnotation') return node.typeAnnotation;
  if (node?.type === 'TSParameterProperty') return annotationOf(node.parameter);
  if (node?.type === 'AssignmentPattern') return annotationOf(node.left);
  return node && 'typeAnnotation' in node ? annotationOf(node.typeAnnotation) : undefined;
}

/** The name in `a.name`, `a['name']` or `{ name }`, and in `a[KEY]` if this file makes `KEY` a constant string. */
export function spelledKey(key: t.Node, computed: boolean | null | undefined, scope: Scope): string | undefined {
  const inner = unwrap(key);
  if (!computed || inner.type !== 'Identifier') return keyName(inner, computed);
  const { kind, node } = scope.lookup(inner.name, 'value') ?? {};
  return kind === 'const' && node?.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init ? stringValue(unwrap(node.init)) : undefined;
}

function hintOfThis(kind: 'this' | 'super', at: number, start: Scope, unit: Unit): Hint {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const { node } = scope;
    if (isFunction(node) && node.type !== 'ArrowFunctionExpression') {
      const declared = node.params[0]?.type === 'Identifier' && node.params[0].name === 'this' ? annotationOf(node.params[0]) : undefined;
      if (!node.type.startsWith('Class')) return hintOf(declared, scope, unit);
    }
    const body = isClass(node) ? node.body : node.type === 'ClassBody' ? node : undefined;
    const member = body?.body[lastAtOrBefore(body.body, at, ({ start }) => start!)];
    if (!member) continue;
    const home = unit.entities.classAt(node);
    return isClass(node) && !home ? undefined : { kind, home, static: member.type === 'StaticBlock' || member.static === true };
  }
  return { kind, home: undefined, static: undefined };
}

function hintOfProperties(members: t.Node[], scope: Scope, unit: Unit): Hint {
  const properties = new Map<string, Hint>();
  for (const member of members) {
    const name = 'key' in member ? keyName(member.key, 'computed' in member && member.computed) : undefined;
    if (name !== undefined) properties.set(name, hintOf(member.type === 'ObjectProperty' ? member.value : member.type === 'TSPropertySignature' ? annotationOf(member) : member, scope, unit));
  }
  return { kind: 'object', properties };
}

function describe(node: t.Node, scope: Scope, unit: Unit): Hint {
  const of = (inner: t.Node | null | undefined): Hint => hintOf(inner, scope, unit);
  const either = (nodes: (t.Node | null)[]): Hint => (nodes.length === 1 ? of(nodes[0]) : { kind: 'either', options: nodes.map(of) });
  const builtIn = (name: string, ...held: Hint[]): TypeHint => ({ kind: 'instance', type: { path: [name], local: undefined, place: unit.source.place(node) }, arguments: held });
  const loaded = node.type === 'CallExpression' || node.type === 'AwaitExpression' ? unit.referToLoaded(node, scope) : undefined;
  if (loaded) return { kind: 'name', reference: loaded };
  switch (node.type) {
    case 'TSTypeReference': case 'NewExpression': {
      const type = unit.referTo(node.type === 'NewExpression' ? node.callee : node.typeName, scope, node.type === 'NewExpression' ? 'value' : 'type');
      if (!type) return node.type === 'NewExpression' ? { kind: 'property', of: of(node.callee), name: 'prototype' } : undefined;
      return type.path[0] === 'const' ? undefined : { kind: 'instance', type, arguments: (node as t.TSTypeReference).typeParameters?.params.map(of) ?? [] };
    }
    case 'TSUnionType': case 'TSIntersectionType': return either(node.types.filter(({ type }) => type !== 'TSNullKeyword' && type !== 'TSUndefinedKeyword'));
    case 'TSArrayType': return builtIn('Array', of(node.elementType));
    case 'TSTupleType': return builtIn('Array');
    // The first elements tell the type, and a table of data may have many thousands.
    case 'ArrayExpression': return builtIn('Array', either(node.elements.slice(0, 8)));
    case 'SpreadElement': return { kind: 'element', of: of(node.argument) };
    case 'TSTypeOperator': return node.operator === 'readonly' ? of(node.typeAnnotation) : undefined;
    case 'TSParenthesizedType': return of(node.typeAnnotation);
    case 'TSAsExpression': case 'TSTypeAssertion': {
      const cast = of(node.typeAnnotation);
      return cast?.kind === 'instance' ? { ...cast, original: of(node.expression) } : cast ? either([node.typeAnnotation, node.expression]) : of(node.expression);
    }
    case 'TSNonNullExpression': case 'TSSatisfiesExpression': case 'TSInstantiationExpression': case 'ParenthesizedExpression': return of(node.expression);
    case 'AssignmentPattern': case 'AssignmentExpression': return of(node.right);
    case 'SequenceExpression': return of(node.expressions.at(-1));
    case 'ConditionalExpression': return either([node.consequent, node.alternate]);
    case 'LogicalExpression': return either(node.operator === '&&' ? [node.right] : [node.left, node.right]);
    case 'AwaitExpression': return { kind: 'awaited', of: of(node.argument) };
    case 'CallExpression': case 'OptionalCallExpression': return { kind: 'result', of: of(node.callee) };
    case 'ThisExpression': case 'Super': return hintOfThis(node.type === 'Super' ? 'super' : 'this', node.start!, scope, unit);
    case 'TSThisType': return { kind: 'this', home: undefined, static: undefined };
    case 'TSTypeQuery': return of(node.exprName);
    case 'TSQualifiedName': return { kind: 'property', of: of(node.left), name: node.right.name };
    case 'ObjectExpression': return hintOfProperties(node.properties, scope, unit);
    case 'TSTypeLiteral': return hintOfProperties(node.members, scope, unit);
    case 'TSFunctionType': case 'TSMethodSignature': return { kind: 'function', of: of(annotationOf(node)) };
    case 'FunctionDeclaration': case 'FunctionExpression': case 'ArrowFunctionExpression': case 'ObjectMethod': case 'TSDeclareFunction':
      return { kind: 'function', of: node.returnType ? hintOf(annotationOf(node.returnType), scope.child(node), unit) : undefined };
    case 'MemberExpression': case 'OptionalMemberExpression': {
      const name = spelledKey(node.property, node.computed, scope);
      return name === undefined || /^\d+$/.test(name) ? { kind: 'element', of: of(node.object) } : { kind: 'property', of: of(node.object), name };
    }
    case 'Identifier': {
      const reference = unit.refer([node.name], node, scope, 'value');
      const named: TypeHint = { kind: 'name', reference };
      return scope.lookup(node.name, 'value')?.ambient ? { kind: 'either', options: [{ kind: 'name', reference: { ...reference, local: undefined } }, named] } : named;
    }
    default: return BUILT_IN_TYPES[node.type] === undefined ? undefined : builtIn(BUILT_IN_TYPES[node.type]!);
  }
}

/** Each link of a chain of calls is asked about, and would otherwise describe all the links before it again. */
const hints = new WeakMap<t.Node, Hint>();

/** What a type or an expression says about a value. */
export function hintOf(node: t.Node | null | undefined, scope: Scope, unit: Unit): Hint {
  if (!node) return undefined;
  if (!('callee' in node || 'object' in node)) return describe(node, scope, unit);
  if (!hints.has(node)) hints.set(node, describe(node, scope, unit));
  return hints.get(node);
}

/** What `target`, a part of `pattern`, gets when the pattern takes `whole` apart. */
function hintInPattern(pattern: t.Node, target: t.Node, whole: Hint, scope: Scope, unit: Unit): Hint {
  const given = hintOf(annotationOf(pattern), scope, unit) ?? whole;
  if (pattern === target) return given;
  const holds = (node: t.Node | null): boolean => node !== null && node.start! <= target.start! && target.end! <= node.end!;
  const inside = (node: t.Node | null | undefined, hint: Hint): Hint => (node ? hintInPattern(node, target, hint, scope, unit) : undefined);
  switch (pattern.type) {
    case 'TSParameterProperty': return inside(pattern.parameter, given);
    case 'AssignmentPattern': return inside(pattern.left, given ?? hintOf(pattern.right, scope, unit));
    case 'RestElement': return inside(pattern.argument, given);
    case 'ArrayPattern': {
      const element = pattern.elements.find(holds);
      return inside(element, element?.type === 'RestElement' ? given : { kind: 'element', of: given });
    }
    case 'ObjectPattern': {
      const property = pattern.properties.find(holds);
      if (property?.type !== 'ObjectProperty') return undefined;
      const name = spelledKey(property.key, property.computed, scope);
      return name === undefined ? undefined : inside(property.value, { kind: 'property', of: given, name });
    }
    default: return undefined;
  }
}

function hintOfLoopVariable(loop: t.Node | undefined, scope: Scope, unit: Unit): Hint {
  if (loop?.type !== 'ForOfStatement') return undefined;
  const element: TypeHint = { kind: 'element', of: hintOf(loop.right, scope, unit) };
  return loop.await ? { kind: 'awaited', of: element } : element;
}

/** What the first parameter gets in `list.forEach((each) => …)` and `promise.then((result) => …)`. `scope` is the function's. */
function hintOfCallbackParameter(parameter: t.Node, { node, parent }: Scope, unit: Unit): Hint {
  if (!parent || !isFunction(node) || node.params[0] !== parameter || !node.type.endsWith('Expression')) return undefined;
  let path: Path | undefined = pathAt(rootPath(parent.node, parent), node.start!);
  while (path && path.node !== node) path = path.parent;
  const call = path?.parent?.node;
  if (!isCall(call) || call.arguments[0] !== node || !isMemberAccess(call.callee)) return undefined;
  const method = keyName(call.callee.property, call.callee.computed) ?? '';
  const kind = method === 'then' ? 'awaited' : VISITS_ELEMENTS.test(method) ? 'element' : undefined;
  return kind && { kind, of: hintOf(call.callee.object, parent, unit) };
}

/** What the source says about a variable, a parameter or a type parameter. */
export function hintOfBinding({ name, kind, node, scope, statement }: Binding, unit: Unit): Hint {
  if (kind === 'type-parameter') {
    const { typeParameters } = scope.node as t.Function;
    return typeParameters?.type === 'TSTypeParameterDeclaration' ? hintOf(typeParameters.params.find((each) => each.name === name)?.constraint, scope, unit) : undefined;
  }
  const pattern = node?.type === 'VariableDeclarator' ? node.id : node;
  const target = declaredIdentifiers(pattern).find((each) => dottedName(each)![0] === name);
  if (!node || !pattern || !target) return undefined;
  const isLoopVariable = 'left' in scope.node && scope.node.left === statement;
  const whole = node.type !== 'VariableDeclarator' ? hintOfCallbackParameter(node, scope, unit) : isLoopVariable ? hintOfLoopVariable(scope.node, scope, unit) : hintOf(node.init, scope, unit);
  return hintInPattern(pattern, target, whole, scope, unit);
}

/** What an object pattern takes apart. */
export function hintOfPattern(path: Path, unit: Unit): Hint {
  let top = path;
  while (top.parent && top.key !== 'right' && /^(?:Object|Array|Assignment)Pattern$|^(?:ObjectProperty|RestElement)$/.test(top.parent.node.type)) top = top.parent;
  const { node, scope, parent, key } = top;
  const holder = parent?.node;
  const whole = key === 'params' ? hintOfCallbackParameter(node, scope, unit)
    : holder?.type === 'AssignmentExpression' ? hintOf(holder.right, scope, unit)
    : holder?.type !== 'VariableDeclarator' ? hintOfLoopVariable(holder, scope, unit)
    : holder.init ? hintOf(holder.init, scope, unit) : hintOfLoopVariable(parent!.parent?.parent?.node, scope, unit);
  return { kind: 'either', options: [hintInPattern(node, path.node, whole, scope, unit), node === path.node ? whole : undefined] };
}
