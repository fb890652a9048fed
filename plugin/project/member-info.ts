import type * as t from '@babel/types';
import { spanOf, type Span } from '../diagnostics/source-text';
import { dottedName, keyName, unwrap } from '../syntax/references';
import type { Scope } from '../syntax/scope';
import { annotationOf, hintOf } from './hints';
import type { DecoratorInfo, MemberInfo } from './summary';
import type { Unit } from './unit';

export { annotationOf, hintOf };

const NONE: never[] = [];
const MODIFIERS = ['async', 'readonly', 'abstract', 'override'] as const;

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
    hint: hintOf(annotation, scope, unit) ?? hintOf(node.value, scope, unit),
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
    if (hasDefault) member.hint ??= hintOf(parameter, scope, unit);
    if (parameter.decorators) member.decorators = parameter.decorators.map((each) => decoratorInfo(each, scope, unit));
    return [member];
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
