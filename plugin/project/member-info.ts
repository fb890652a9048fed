import type * as t from '@babel/types';
import { spanOf, type Span } from '../diagnostics/source-text';
import { dottedName, keyName, unwrap } from '../syntax/references';
import type { Scope } from '../syntax/scope';
import type { DecoratorInfo, MemberInfo, TypeHint } from './summary';
import type { Unit } from './unit';

const NONE: never[] = [];
const MODIFIERS = ['async', 'readonly', 'abstract', 'override'] as const;
const BUILT_IN_TYPES: Partial<Record<t.Node['type'], string>> = {
  TSStringKeyword: 'String', StringLiteral: 'String', TemplateLiteral: 'String', TSNumberKeyword: 'Number', NumericLiteral: 'Number',
  ArrayExpression: 'Array', TSTupleType: 'Array', RegExpLiteral: 'RegExp',
};

/** The parts that members of classes and of interfaces, parameter properties and functions have between them. */
interface MemberNode {
  type: t.Node['type'];
  kind?: string | null;
  computed?: boolean | null;
  static?: boolean | null;
  optional?: boolean | null;
  declare?: boolean | null;
  async?: boolean | null;
  readonly?: boolean | null;
  abstract?: boolean | null;
  override?: boolean | null;
  accessibility?: MemberInfo['access'] | null;
  decorators?: t.Decorator[] | null;
  value?: t.Node | null;
  params?: t.Node[];
  parameters?: t.Node[];
  typeAnnotation?: t.Node | null;
  returnType?: t.Node | null;
  start?: number | null;
  end?: number | null;
}

/** The type written on a variable, a parameter or a field. */
export function annotationOf(node: t.Node | null | undefined): t.TSType | undefined {
  if (node?.type === 'TSTypeAnnotation') return node.typeAnnotation;
  if (node?.type === 'TSParameterProperty') return annotationOf(node.parameter);
  if (node?.type === 'AssignmentPattern') return annotationOf(node.left);
  return node && 'typeAnnotation' in node ? annotationOf(node.typeAnnotation) : undefined;
}

/** What a type or an initialiser says about the class of a value. */
export function hintOf(node: t.Node | null | undefined, scope: Scope, unit: Unit): TypeHint | undefined {
  if (!node) return undefined;
  const builtIn = (name: string, ...held: (TypeHint | undefined)[]): TypeHint =>
    ({ type: { path: [name], local: undefined, place: unit.source.place(node) }, arguments: held });
  switch (node.type) {
    case 'TSTypeReference': case 'NewExpression': {
      const type = unit.referTo(node.type === 'NewExpression' ? node.callee : node.typeName, scope, node.type === 'NewExpression' ? 'value' : 'type');
      const written = (node as t.TSTypeReference).typeParameters?.params ?? [];
      return type && { type, arguments: written.map((each) => hintOf(each, scope, unit)) };
    }
    case 'TSUnionType': {
      const types = node.types.filter(({ type }) => type !== 'TSNullKeyword' && type !== 'TSUndefinedKeyword');
      return types.length === 1 ? hintOf(types[0], scope, unit) : undefined;
    }
    case 'TSArrayType': return builtIn('Array', hintOf(node.elementType, scope, unit));
    case 'TSTypeOperator': return node.operator === 'readonly' ? hintOf(node.typeAnnotation, scope, unit) : undefined;
    case 'TSParenthesizedType': case 'TSAsExpression': case 'TSTypeAssertion': return hintOf(node.typeAnnotation, scope, unit);
    case 'TSNonNullExpression': case 'TSSatisfiesExpression': return hintOf(node.expression, scope, unit);
    case 'AssignmentPattern': return hintOf(node.right, scope, unit);
    case 'Identifier': {
      const parameter = scope.lookup(node.name, 'value');
      return parameter?.kind === 'parameter' ? hintOf(annotationOf(parameter.node), scope, unit) : undefined;
    }
    default: return BUILT_IN_TYPES[node.type] === undefined ? undefined : builtIn(BUILT_IN_TYPES[node.type]!);
  }
}

export function decoratorInfo(decorator: t.Decorator, scope: Scope, unit: Unit): DecoratorInfo {
  const expression = unwrap(decorator.expression);
  const call = expression.type === 'CallExpression' ? expression : undefined;
  return {
    name: unit.referTo(call?.callee ?? expression, scope, 'value'),
    arguments: call?.arguments.map((argument) => ({ place: unit.source.place(argument), name: unit.referTo(argument, scope, 'any') })),
    place: unit.source.place(decorator),
  };
}

function kindOf({ type, kind, params, parameters }: MemberNode): MemberInfo['kind'] {
  if (type === 'StaticBlock') return 'static-block';
  if (kind === 'get' || kind === 'set' || kind === 'constructor') return kind;
  return (params ?? parameters) ? 'method' : 'field';
}

function statusOf({ type, abstract, declare }: MemberNode): MemberInfo['status'] {
  if (abstract || type === 'TSMethodSignature' || type === 'TSPropertySignature') return 'required';
  return declare || type === 'TSDeclareMethod' ? 'declared' : 'present';
}

/** `key` is the node that names the member. */
export function memberInfo(node: MemberNode, key: t.Node, scope: Scope, unit: Unit): MemberInfo {
  const name = node.type === 'StaticBlock' ? 'static' : keyName(key, node.computed);
  const annotation = annotationOf(node.returnType ?? node.typeAnnotation ?? (node.type === 'TSParameterProperty' ? (node as t.Node) : undefined));
  const modifiers: string[] = MODIFIERS.filter((modifier) => node[modifier]);
  if (node.type === 'ClassAccessorProperty') modifiers.push('accessor');
  const parameters = (node.params ?? node.parameters)?.filter((parameter) => dottedName(parameter)?.[0] !== 'this');
  return {
    kind: kindOf(node),
    name: name ?? `[${unit.source.slice(key)}]`,
    computed: name === undefined ? (unit.referTo(key, scope, 'value') ?? 'opaque') : undefined,
    status: statusOf(node),
    static: node.static === true || node.type === 'StaticBlock',
    optional: node.optional === true,
    access: key.type === 'PrivateName' ? 'private' : (node.accessibility ?? 'public'),
    modifiers,
    decorators: node.decorators?.map((decorator) => decoratorInfo(decorator, scope, unit)) ?? NONE,
    type: annotation && spanOf(annotation),
    hint: hintOf(annotation ?? node.value, scope, unit),
    parameters: parameters?.map(annotationOf).map((type) => type && spanOf(type)) ?? NONE,
    place: unit.source.place(key.type === 'Identifier' ? { start: key.start, end: key.start! + key.name.length } : key),
    span: spanOf(node),
  };
}

function parameterProperties(method: t.ClassMethod, scope: Scope, unit: Unit): MemberInfo[] {
  return method.params.flatMap((node) => {
    if (node.type !== 'TSParameterProperty') return [];
    const { parameter } = node;
    const hasDefault = parameter.type === 'AssignmentPattern';
    const member = memberInfo(node, hasDefault ? parameter.left : parameter, scope, unit);
    return [{ ...member, hint: member.hint ?? (hasDefault ? hintOf(parameter, scope, unit) : undefined), decorators: (parameter.decorators ?? node.decorators ?? []).map((each) => decoratorInfo(each, scope, unit)) }];
  });
}

/** The members of a class, a trait, a block or an interface. `finals` are the places of the modifier `final`. */
export function membersOf(nodes: readonly t.Node[], scope: Scope, unit: Unit, finals: readonly Span[] = NONE): MemberInfo[] {
  const members: MemberInfo[] = [];
  let nextFinal = 0;
  for (const node of nodes) {
    if (node.type !== 'StaticBlock' && !('key' in node)) continue;
    const member = memberInfo(node, 'key' in node ? node.key : node, scope, unit);
    for (; (finals[nextFinal]?.start ?? Infinity) < member.place.start; nextFinal++) member.modifiers.push('final');
    for (let index = members.length - 1; member.status === 'present' && isSignatureOf(members[index], member); index--) members[index]!.status = 'overload';
    members.push(member);
    unit.memberNodes.set(member, node);
    if (node.type === 'ClassMethod' && node.kind === 'constructor') members.push(...parameterProperties(node, scope, unit));
  }
  return members;
}

function isSignatureOf(earlier: MemberInfo | undefined, member: MemberInfo): boolean {
  return earlier?.status === 'declared' && earlier.kind === member.kind && earlier.kind !== 'field' && earlier.name === member.name && earlier.static === member.static;
}
