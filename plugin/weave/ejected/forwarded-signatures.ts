import type * as t from '@babel/types';
import type { Forward } from '../../plan/delegation';
import { traitDonor } from '../../plan/donor';
import { declared } from '../../plan/rulebook';
import type { Site } from '../../plan/site';
import type { Meaning } from '../../project/meaning';
import { unitOf } from '../../project/reread';
import type { MemberInfo, ParentInfo, TypeInfo } from '../../project/summary';
import { ancestor, pathAt, rootPath, scopeInside, walk, type Path } from '../../syntax/walk';
import { wordsOf } from '../../syntax/words';
import type { Landing } from '../linker';
import type { Weaver } from '../weaver';
import { grouped } from './by-hand';
import { foreignType, type Spelling } from './foreign-types';
import { linkType, signatureOf } from './signatures';

type Arguments = ReadonlyMap<string, Spelling>;

/** A trait or an interface, with what its type parameters stand for in the class. */
interface Instance {
  type: TypeInfo;
  context: Pick<Site, 'unit' | 'scope'>;
  typeArguments: Arguments;
}

/** Spells only the arguments that `text` names. */
function spelt(typeArguments: Arguments, text: string): Map<string, string> {
  const words = new Set(wordsOf(text));
  return new Map([...typeArguments].filter(([name]) => words.has(name)).map(([name, spelling]) => [name, spelling()]));
}

function instanceOf(type: TypeInfo, given: Spelling[], landing: Landing, weaver: Weaver): Instance {
  const isOwn = !type.declaration && type.summary.source.file === weaver.unit.source.file;
  const unit = isOwn ? weaver.unit : unitOf(type.summary);
  const path = type.declaration ? undefined : pathAt(unit.root, type.place.start).parent;
  const scope = path ? scopeInside(path) : unit.scopeInside(type.declaration!);
  const typeArguments = new Map<string, Spelling>();
  for (const [index, name] of type.typeParameters.entries()) {
    const preset = (path?.node as t.TSInterfaceDeclaration | undefined)?.typeParameters?.params[index]?.default;
    const spelling = given[index] ?? (preset && foreignType(rootPath(preset, scope), preset.start!, unit, typeArguments, landing, weaver));
    typeArguments.set(name, () => grouped(spelling?.() ?? 'any'));
  }
  return { type, context: { unit, scope }, typeArguments };
}

/** The parent, or the one among its ancestors, that declares the member. */
function ownerOf(member: MemberInfo, parent: ParentInfo & { meaning: Meaning }, below: Omit<Instance, 'type'>, seen: Set<string>, landing: Landing, weaver: Weaver): Instance | undefined {
  const type = declared(parent.meaning, weaver.planner.names);
  if (!('members' in type) || seen.has(type.id)) return undefined;
  seen.add(type.id);
  const given = parent.typeArguments.map((span) => below.context.unit.source.slice(span).trim())
    .map((text) => (): string => linkType(text, below.context, { ...landing, typeArguments: spelt(below.typeArguments, text) }, weaver) ?? 'any');
  const instance = instanceOf(type, given, landing, weaver);
  if (type.members.includes(member)) return instance;
  return weaver.planner.written.parents(type).map((each) => ownerOf(member, each, instance, seen, landing, weaver)).find(Boolean);
}

/** What follows the member's name in a method's signature. */
function callOf(member: MemberInfo, { type, context: { unit, scope }, typeArguments }: Instance, landing: Landing, weaver: Weaver): Spelling | undefined {
  const { text } = unit.source;
  if (type.kind === 'trait' && member.kind === 'method') {
    const mentioned = (): string => (member.type ? text.slice(member.span.start, member.type.end) : type.typeParameters.join());
    const nameless = (signature: string): string => signature.slice(signature.indexOf(unit.source.slice(member.place)) + member.place.end - member.place.start).replace(/^\]?\??/, '');
    return () => nameless(signatureOf(member, traitDonor(type), { ...landing, typeArguments: spelt(typeArguments, mentioned()) }, weaver));
  }
  const inMember = type.kind === 'trait' ? rootPath(unit.memberNodes.get(member)!, scope) : ancestor(pathAt(unit.root, member.place.start), ({ node }) => /^TS\w+Signature$/.test(node.type));
  let call: Path | undefined;
  if (inMember) walk(inMember, (path) => void (call ??= path.node.type === 'TSMethodSignature' || path.node.type === 'TSFunctionType' ? path : undefined));
  if (!call) return undefined;
  const { node } = call as Path<t.TSMethodSignature | t.TSFunctionType>;
  if (node.type === 'TSMethodSignature') {
    const spelling = foreignType(call, node.key.end!, unit, typeArguments, landing, weaver);
    return spelling && (() => `${spelling().replace(/^\s*\]?\s*\??\s*|[;,]$/g, '')}${node.typeAnnotation ? '' : ': any'};`);
  }
  // `(a: A) => B` becomes `(a: A): B`.
  const arrow = node.typeAnnotation!.start!;
  const head = foreignType({ ...call, node: { ...node, typeAnnotation: null, end: arrow } }, node.start!, unit, typeArguments, landing, weaver);
  const result = foreignType(call, arrow + '=>'.length, unit, typeArguments, landing, weaver);
  return head && result && (() => `${head().trimEnd()}:${result()};`);
}

/** The signatures of a forwarded method, each from just after its name. None if the interface cannot be named in the class's file. */
export function forwardedSignatures({ member, rule }: Forward, key: string, landing: Landing, weaver: Weaver): string[] {
  for (const [index, parent] of rule.parents.entries()) {
    const owner = ownerOf(member, parent, { context: rule, typeArguments: new Map() }, new Set(), landing, weaver);
    if (!owner) continue;
    const namesakes = owner.type.members.filter((each) => each.name === member.name && !each.static);
    const overloads = namesakes.some(({ status }) => status === 'overload') ? namesakes.filter(({ status }) => status !== 'present') : namesakes;
    const calls = overloads.map((each) => callOf(each, owner, landing, weaver));
    if (calls.every((each) => each !== undefined)) return calls.map((each) => each());

    // The signature names what only the interface's file can, so it is taken from the interface.
    const { name, typeArguments } = rule.declaration.parents[index]!;
    const whole = linkType(rule.unit.source.slice({ start: name.start, end: (typeArguments ?? name).end }), rule, { ...landing, typeArguments: new Map() }, weaver);
    const global = (type: string): string => weaver.linker.global(type, landing, { name: type, binding: undefined, from: weaver.unit, isValue: false, declared: new Set() });
    const method = member.optional ? `${global('Required')}<${whole}>[${key}]` : `${whole}[${key}]`;
    return whole === undefined ? [] : [`(...args: ${global('Parameters')}<${method}>): ${global('ReturnType')}<${method}>;`];
  }
  return [];
}
