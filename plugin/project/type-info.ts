import type * as t from '@babel/types';
import { spanOf, type Span } from '../diagnostics/source-text';
import type { ParentName } from '../syntax/declarations';
import { dottedName, keyName, withWrappers } from '../syntax/references';
import type { Binding, Scope } from '../syntax/scope';
import { tokenise } from '../syntax/tokens';
import { scopeInside, type Path } from '../syntax/walk';
import { decoratorInfo, membersOf } from './member-info';
import type { ParentInfo, TypeInfo } from './summary';
import type { Unit } from './unit';

/** The name that a class has at run time: its own, or that of what it is assigned to. */
export function nameOfClass(path: Path<t.Class>): { name: string; at: t.Node | undefined } {
  if (path.node.id) return { name: path.node.id.name, at: path.node.id };
  const holder = withWrappers(path).parent?.node;
  switch (holder?.type) {
    case 'ExportDefaultDeclaration': return { name: 'default', at: undefined };
    case 'VariableDeclarator': return { name: dottedName(holder.id)?.[0] ?? '', at: holder.id };
    case 'AssignmentExpression': case 'AssignmentPattern': return { name: dottedName(holder.left)?.at(-1) ?? '', at: holder.left };
    case 'ObjectProperty': case 'ClassProperty': return { name: keyName(holder.key, holder.computed) ?? '', at: holder.key };
    default: return { name: '', at: undefined };
  }
}

export function namespacesAround(path: Path): string[] {
  const names: string[] = [];
  for (let outer = path.parent; outer; outer = outer.parent) if (outer.node.type === 'TSModuleDeclaration') names.unshift(...(dottedName(outer.node.id) ?? []));
  return names;
}

function typeParameterNames({ typeParameters }: t.Class | t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration): string[] {
  return typeParameters?.type === 'TSTypeParameterDeclaration' ? typeParameters.params.map(({ name }) => name) : [];
}

function heritage(clauses: t.Node[] | null | undefined, scope: Scope, unit: Unit): ParentInfo[] {
  return (clauses ?? []).flatMap((clause) => {
    if (clause.type !== 'TSExpressionWithTypeArguments' && clause.type !== 'ClassImplements') return [];
    const reference = unit.referTo(clause.type === 'ClassImplements' ? clause.id : clause.expression, scope, 'any');
    return reference ? [{ reference, typeArguments: clause.typeParameters?.params.map(spanOf) ?? [] }] : [];
  });
}

/** The arguments in `<A, B<C, D>>`. */
function splitTypeArguments(span: Span | undefined, unit: Unit): Span[] {
  if (!span) return [];
  const tokens = tokenise(unit.source.slice(span), { offset: span.start });
  const edges = [span.start];
  for (let index = 0, depth = 0; index < tokens.length; index = (tokens[index]!.closer ?? index) + 1) {
    const { value, start } = tokens[index]!;
    if (/^(?:<+|>+)$/.test(value)) depth += value.startsWith('<') ? value.length : -value.length;
    if (value === ',' && depth === 1) edges.push(start);
  }
  return edges.map((edge, index) => ({ start: edge + 1, end: edges[index + 1] ?? span.end - 1 }));
}

export function parentInfo({ name, typeArguments }: ParentName, scope: Scope, unit: Unit): ParentInfo {
  return { reference: unit.refer(name.parts, name, scope, 'any'), typeArguments: splitTypeArguments(typeArguments, unit) };
}

export function describeClass(type: TypeInfo, path: Path<t.Class>, unit: Unit): void {
  const { node, scope } = path;
  const isNull = node.superClass?.type === 'NullLiteral';
  type.typeParameters = typeParameterNames(node);
  type.superclass = node.superClass && !isNull ? (unit.referTo(node.superClass, scope, 'value') ?? unit.referToLoaded(node.superClass, scope) ?? 'opaque') : undefined;
  type.decorators = (node.decorators ?? []).map((decorator) => decoratorInfo(decorator, scope, unit));
  type.parents = heritage(node.implements, scope, unit);
  type.members = membersOf(node.body.body, scopeInside(path), unit);
  const holder = node.id ? withWrappers(path).parent?.node : undefined;
  if (holder?.type === 'VariableDeclarator') type.variable = dottedName(holder.id)?.[0];
  type.abstract = node.type === 'ClassDeclaration' && node.abstract === true;
}

/** An interface is the sum of its declarations in one scope. */
export function describeInterface(type: TypeInfo, { name, scope }: Binding, unit: Unit): void {
  for (const { node } of scope.bindings.get(name)!) {
    if (node?.type !== 'TSInterfaceDeclaration') continue;
    type.typeParameters = typeParameterNames(node);
    type.parents.push(...heritage(node.extends, scope, unit));
    type.members.push(...membersOf(node.body.body, scope.child(node), unit));
  }
}

/** `type C = A & B & { x: T }` says what `interface C extends A, B { x: T }` does. */
export function describeAlias(type: TypeInfo, node: t.TSTypeAliasDeclaration, scope: Scope, unit: Unit): void {
  const { typeAnnotation } = node;
  type.typeParameters = typeParameterNames(node);
  for (const part of typeAnnotation.type === 'TSIntersectionType' ? typeAnnotation.types : [typeAnnotation]) {
    if (part.type === 'TSTypeLiteral') type.members.push(...membersOf(part.members, scope, unit));
    if (part.type === 'TSTypeReference') type.parents.push({ reference: unit.referTo(part.typeName, scope, 'type')!, typeArguments: part.typeParameters?.params.map(spanOf) ?? [] });
  }
}

export function describeTrait(type: TypeInfo, unit: Unit): void {
  const declaration = type.declaration!;
  type.typeParameters = declaration.typeParameters;
  type.parents = declaration.parents.map((parent) => parentInfo(parent, unit.scopeOf(declaration), unit));
  type.members = unit.membersOf(declaration);
}
