import type * as t from '@babel/types';
import type { Donor } from '../../plan/donor';
import type { Site } from '../../plan/site';
import type { MemberInfo } from '../../project/summary';
import { parseString } from '../../syntax/babel-parser';
import { ownNodes } from '../../syntax/references';
import { tokenise } from '../../syntax/tokens';
import { rootPath } from '../../syntax/walk';
import { quote } from '../code';
import type { Landing } from '../linker';
import type { Weaver } from '../weaver';

/** Where a type is to stand, and what the type parameters of its trait or block mean there. */
export interface TypeLanding extends Landing {
  typeArguments: ReadonlyMap<string, string>;
}

const LITERALS: Record<string, string> = { StringLiteral: 'string', TemplateLiteral: 'string', NumericLiteral: 'number', BooleanLiteral: 'boolean', BigIntLiteral: 'bigint' };
const NO_NAMES = new Set<string>();

const plainType = (value: t.Node | null | undefined): string => LITERALS[value?.type ?? ''] ?? 'any';

type Context = Pick<Site, 'unit' | 'scope'>;

export const inside = ({ unit, declaration }: Donor): Context => ({ unit, scope: unit.scopeInside(declaration) });

/** A type or a signature, as it is to stand at `landing`. Nothing if it has a name that cannot be reached there. */
export function linkType(text: string, { unit: from, scope }: Context, landing: TypeLanding, { linker }: Weaver): string | undefined {
  const tokens = tokenise(text);
  let result = '';
  for (const [index, { kind, value, start }] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const isKey = after?.value === '(' || (before?.value !== '?' && /^\??\s*:/.test(text.slice(start + value.length)));
    const binding = kind === 'name' && before?.value !== '.' && !isKey ? scope.lookup(value, 'any') : undefined;
    let linked: string | undefined = value;
    if (binding?.kind === 'type-parameter') linked = landing.typeArguments.get(value) ?? value;
    else if (binding) {
      const home = binding.statement?.type === 'ExportNamedDeclaration' || binding.declaration?.exported === 'named' ? linker.specifiers.of(from.source.file) : undefined;
      linked = linker.link({ name: value, binding, from, isValue: false, declared: NO_NAMES }, landing) ?? (home && `import(${quote(home)}).${value}`);
    } else if (kind === 'string' && tokens[index - 2]?.value === 'import') {
      const specifier = linker.specifiers.translate(parseString(value)!, from.source.file);
      linked = specifier && quote(specifier);
    }
    if (linked === undefined) return undefined;
    result += text.slice(before?.end ?? 0, start) + linked;
  }
  return result;
}

function parametersOf({ params }: t.ClassMethod, { unit: { source } }: Donor): string {
  return params.map((parameter, index) => {
    const target = (parameter.type === 'AssignmentPattern' ? parameter.left : parameter) as t.Identifier | t.RestElement;
    const named = target.type === 'RestElement' ? target.argument : target;
    const name = named.type === 'Identifier' ? named.name : `argument${index + 1}`;
    if (target.type === 'RestElement') return `...${name}${target.typeAnnotation ? source.slice(target.typeAnnotation) : ': any[]'}`;
    const type = target.typeAnnotation ? source.slice(target.typeAnnotation) : `: ${plainType(parameter.type === 'AssignmentPattern' ? parameter.right : undefined)}`;
    const mayEndHere = params.slice(index).every((each) => each.type === 'AssignmentPattern' || each.type === 'RestElement' || (each as t.Identifier).optional);
    return mayEndHere ? `${name}?${type}` : `${name}${type}${parameter.type === 'AssignmentPattern' ? ' | undefined' : ''}`;
  }).join(', ');
}

/** What can be told of a method's result without a type checker. */
function plainResult(node: t.ClassMethod, { scope }: Donor): string {
  if (!node.body || node.generator) return 'any';
  const values = ownNodes(rootPath(node, scope)).flatMap(({ node: each }) => (each.type === 'ReturnStatement' && each.argument ? [each.argument] : []));
  const [type = 'void', other] = new Set(values.map((value) => (value.type === 'ThisExpression' ? 'this' : plainType(value))));
  const result = other ? 'any' : type;
  return node.async ? `Promise<${result}>` : result;
}

function keyOf({ computed, place }: MemberInfo): string {
  return computed ? `[${place.source.slice(place)}]` : place.source.slice(place);
}

function writtenSignature(member: MemberInfo, donor: Donor): string {
  const { source, memberNodes } = donor.unit;
  const node = memberNodes.get(member)!;
  const key = keyOf(member) + (member.optional ? '?' : '');
  const annotated = member.type && source.slice(member.type).trim();
  if (member.kind === 'field') return `${member.modifiers.includes('readonly') ? 'readonly ' : ''}${key}: ${annotated ?? plainType((node as t.ClassProperty).value)};`;
  const method = node as t.ClassMethod;
  const head = `${member.kind === 'method' ? '' : `${member.kind} `}${key}${method.typeParameters ? source.slice(method.typeParameters) : ''}(${parametersOf(method, donor)})`;
  return member.kind === 'set' ? `${head};` : `${head}: ${annotated ?? plainResult(method, donor)};`;
}

/** A member without its code or its modifiers, as an interface has it. */
export function signatureOf(member: MemberInfo, donor: Donor, landing: TypeLanding, weaver: Weaver): string {
  const isAnnotated = (member.type !== undefined || member.kind === 'set') && !member.parameters.includes(undefined);
  const inferred = isAnnotated ? undefined : weaver.settings.eject?.inferredSignature?.(member, donor);
  return (inferred && linkType(inferred, inside(donor), landing, weaver)) ?? linkType(writtenSignature(member, donor), inside(donor), landing, weaver)
    ?? `${keyOf(member)}${member.optional ? '?' : ''}${member.kind === 'method' ? '(...args: any[])' : ''}: any;`;
}

/** The members that a type can have: those of instances, less the implementations of overloads and names that no type can spell. */
export function typedMembers({ members }: Donor): MemberInfo[] {
  const overloaded = new Set(members.filter((member) => member.status === 'overload' && !member.static).map(({ name }) => name));
  return members.filter(({ static: isStatic, name, computed, status, kind }) =>
    !isStatic && kind !== 'static-block' && !name.startsWith('#') && computed !== 'opaque' && !(status === 'present' && overloaded.has(name)));
}
