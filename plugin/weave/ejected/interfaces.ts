import { traitDonor, type Donor } from '../../plan/donor';
import { declared } from '../../plan/rulebook';
import type { Meaning } from '../../project/meaning';
import type { MemberInfo, TypeInfo } from '../../project/summary';
import type { BlockDeclaration, TraitDeclaration } from '../../syntax/declarations';
import { tokenise } from '../../syntax/tokens';
import { generated, quote, type Code } from '../code';
import { angled } from '../layout';
import type { Weaver } from '../weaver';
import { isNominal, PUBLIC_PART } from './packaged-traits';
import { inside, linkType, signatureOf, typedMembers, type TypeLanding } from './signatures';

const isPublic = ({ access }: MemberInfo): boolean => access === 'public';

function landingOf({ scope, name, unit, declaration }: Donor, typeArguments: readonly string[]): TypeLanding {
  return { scope, type: { name, place: unit.source.place(declaration) }, typeArguments: new Map(declaration.typeParameters.map((each, index) => [each, typeArguments[index] ?? 'any'])) };
}

/** The doc comment goes with the signature, since that is what an editor shows. */
function bodyOf(members: MemberInfo[], donor: Donor, landing: TypeLanding, weaver: Weaver): string {
  const lines = members.flatMap((member) => {
    const comment = donor.unit.memberNodes.get(member)!.leadingComments?.at(-1);
    const isDoc = comment?.type === 'CommentBlock' && comment.value.startsWith('*');
    return [...(isDoc ? [`/*${comment.value}*/`] : []), signatureOf(member, donor, landing, weaver)];
  });
  return lines.length > 0 ? `{\n${lines.join('\n')}\n}` : '{}';
}

/** The `<…>` after a trait's name, with its bounds. */
function typeParametersOf({ name, end, typeParameters }: TraitDeclaration, { unit: { source } }: Weaver): string {
  if (typeParameters.length === 0) return '';
  const tokens = tokenise(source.text.slice(name.end, end), { offset: name.end });
  let depth = 0;
  const last = tokens.find(({ value }) => (depth += /^<+$/.test(value) ? value.length : /^>+$/.test(value) ? -value.length : 0) === 0)!;
  return source.slice({ start: tokens[0]!.start, end: last.end });
}

/** The type that stands beside a trait's value, under the same name: its public members. */
export function traitInterface(declaration: TraitDeclaration, name: string, isExported: boolean, weaver: Weaver): string {
  const { source } = weaver.unit;
  const donor = traitDonor(weaver.unit.entityOf(declaration));
  const landing = landingOf(donor, declaration.typeParameters);
  const link = (text: string): string | undefined => linkType(text, inside(donor), landing, weaver);
  const meanings = weaver.planner.written.parents(weaver.unit.entityOf(declaration));
  const parents = declaration.parents.flatMap((parent, index) => {
    const type = link(source.slice({ start: parent.name.start, end: (parent.typeArguments ?? parent.name).end }));
    return type === undefined ? [] : isNominal(meanings[index]!.meaning, weaver) ? PUBLIC_PART.join(type) : type;
  });
  const head = `${isExported ? 'export ' : ''}interface ${name}${link(typeParametersOf(declaration, weaver)) ?? angled(declaration.typeParameters)}`;
  return `${head}${parents.length > 0 ? ` extends ${parents.join(', ')}` : ''} ${bodyOf(typedMembers(donor).filter(isPublic), donor, landing, weaver)}\n`;
}

const anyInstance = (trait: TypeInfo, name: string): string => name + angled(trait.typeParameters.map(() => 'any'));

/** As an abstract class, which `instanceof` narrows by and `TraitManager` asks for. */
export function traitValueType(trait: TypeInfo, name: string): string {
  return `abstract new () => ${anyInstance(trait, name)}`;
}

/** What the trait's run-time implementation extends: the members that it requires or inherits have their types, and any other is allowed. */
export function baseType(trait: TypeInfo, name: string, { planner, linker }: Weaver): string {
  const own = new Set(trait.members.filter(({ status }) => status === 'present').map((member) => member.name));
  const family = [trait, ...planner.written.supertypes(trait)].flatMap((each) => (each.kind === 'trait' || each.kind === 'interface' ? each.members : []));
  const keys = new Set(family.filter((member) => isPublic(member) && !member.static && !member.computed && !member.name.startsWith('#') && !own.has(member.name)).map((member) => quote(member.name)));
  if (keys.size === 0) return 'any';
  const [pick, record] = ['Pick', 'Record'].map((each) => linker.global(each, landingOf(traitDonor(trait), [])));
  return `(new () => ${pick}<${anyInstance(trait, name)}, ${[...keys].join(' | ')}> & ${record}<string, any>) & ${record}<string, any>`;
}

function exportedAs(host: Meaning, { planner: { names } }: Weaver): string | undefined {
  if (host.kind === 'external') return host.path.length === 1 ? host.path[0] : undefined;
  return 'summary' in host ? [...host.summary.exports].find(([, reference]) => names.resolve(reference).id === host.id)?.[0] : undefined;
}

/** A block on an interface or a trait adds its public members to that type. */
export function mergedInterface(declaration: BlockDeclaration, weaver: Weaver): Code | undefined {
  const { unit, planner, linker } = weaver;
  const donor = [...planner.reach.own(unit.summary).hosted.values()].flat().find((each) => each.declaration === declaration);
  if (!donor?.host || donor.host.kind === 'marker') return undefined;
  const { host } = donor;
  const described = declared(host, planner.names);
  const [parameters, present] = 'members' in described ? [described.typeParameters, described.members] : [[], []];
  const members = typedMembers(donor).filter((member) => isPublic(member) && !present.some(({ name }) => name === member.name));
  if (members.length === 0) return undefined;
  const merged = (head: string): string => `${head}${angled(parameters)} ${bodyOf(members, donor, landingOf(donor, parameters), weaver)}`;
  const place = unit.source.place(declaration);
  if ('summary' in host && host.summary.source.file === unit.source.file) {
    const binding = donor.scope.lookup(host.name, 'any');
    if (!binding) return undefined;
    const name = linker.outlets.localName(binding);
    const isNamed = binding.statement?.type === 'ExportNamedDeclaration' || (binding.declaration?.exported === 'named' && name === host.name);
    return generated(merged(`${isNamed ? 'export ' : binding.statement?.type === 'ExportDefaultDeclaration' ? 'export default ' : ''}interface ${name}`), place);
  }
  const specifier = host.kind === 'external' ? host.specifier : 'summary' in host ? linker.specifiers.of(host.summary.source.file) : undefined;
  const name = exportedAs(host, weaver);
  if (specifier === undefined || name === undefined || !unit.isTopLevel(donor.scope)) return undefined;
  return generated(`declare module ${quote(specifier)} {\n${merged(name === 'default' ? `export default interface ${host.name}` : `interface ${name}`)}\n}`, place);
}
