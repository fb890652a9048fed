import type { Span } from '../diagnostics/source-text';
import { usageOfMember, traitDonor, type Donor } from '../plan/donor';
import type { Substitution } from '../plan/plan';
import { declared } from '../plan/rulebook';
import { referenceOf } from '../plan/site';
import { classesInReach } from '../plan/targets';
import { isHashName } from '../plan/versions';
import type { Meaning } from '../project/meaning';
import type { MemberInfo, TypeInfo } from '../project/summary';
import type { BlockDeclaration, TraitDeclaration } from '../syntax/declarations';
import { propertyName } from '../syntax/references';
import { tokenise } from '../syntax/tokens';
import { assemble, quote, Rewrite, type Code } from '../weave/code';
import { angled } from '../weave/layout';
import { copyMember } from '../weave/members';
import { travellers } from '../weave/pieces';
import type { Weaver } from '../weave/weaver';
import { isNotPublic, openPrivates, openSupers, retypeThis, typeConstructor } from './access';
import { familyOf, membersIn } from './family';
import { UNCHECKED } from './merges';
import { silent } from './scaffold';
import { exportNameOf, holderName, type TypeNames } from './type-names';

/** A signature without a body is a requirement, which TypeScript wants spelt out. It has no private ones. */
function madeAbstract({ status, modifiers, access, span, decorators, place }: MemberInfo): Substitution[] {
  if (status !== 'required') return [];
  const from = decorators.at(-1)?.place.end ?? span.start;
  const word = /\b(?:public|protected|private)\b/.exec(place.source.text.slice(from, place.start));
  const start = from + (word?.index ?? 0);
  const text = [word && (access === 'private' ? 'protected' : access), !modifiers.includes('abstract') && 'abstract '].filter(Boolean).join(' ');
  return [{ start, end: start + (word?.[0].length ?? 0), text }];
}

function bodyOf(donor: Donor, edits: (member: MemberInfo) => Substitution[], mayOverride: (member: MemberInfo) => boolean, weaver: Weaver): Code {
  const { declaration, unit, scope } = donor;
  const place = unit.source.place(declaration);
  const landing = { scope, type: { name: donor.name, place: { ...place, start: Infinity } } };
  const typeArguments = new Map(declaration.typeParameters.map((name) => [name, name]));
  const members = donor.members.filter(({ kind }) => kind !== 'constructor').flatMap((member) => {
    const substitutions = [...madeAbstract(member), ...edits(member)];
    return assemble(member.place, '\n', copyMember({ donor, member, landing, substitutions, typeArguments, undecorated: false, mayOverride: mayOverride(member) }, '', weaver));
  });
  return assemble(place, ' {', members, '\n}');
}

function copyOf(span: Span, { unit }: Weaver): Code {
  return new Rewrite(unit.source).render(span);
}

/** The `<…>` of a trait or a block, with its bounds. */
function typeParametersOf(declaration: TraitDeclaration | BlockDeclaration, weaver: Weaver): Code {
  if (declaration.typeParameters.length === 0) return [];
  const from = declaration.kind === 'trait' ? declaration.name.end : declaration.target.end;
  const tokens = tokenise(weaver.unit.source.text.slice(from, declaration.end), { offset: from });
  const first = tokens.findIndex(({ value }) => value === '<');
  let depth = 0;
  for (const { value, start } of tokens.slice(first)) {
    for (const [index, sign] of (/^(?:<+|>+)$/.test(value) ? [...value] : []).entries()) {
      if ((depth += sign === '<' ? 1 : -1) === 0) return copyOf({ start: tokens[first]!.start, end: start + index + 1 }, weaver);
    }
  }
  return [];
}

/** A trait reads as an abstract class. That extends its first parent, and merges with the others. */
export function traitClass(declaration: TraitDeclaration, weaver: Weaver): Code {
  const { unit, planner, linker } = weaver;
  const trait = unit.entityOf(declaration);
  const donor = traitDonor(trait);
  const name = linker.outlets.localName(donor.scope.own(trait.name, 'value')!);
  const parents = planner.written.parents(trait).map((parent, index) => {
    const { name: written, typeArguments } = declaration.parents[index]!;
    return { ...parent, code: copyOf({ start: written.start, end: typeArguments?.end ?? written.end }, weaver) };
  });
  const base = parents.find(({ meaning, reference: { local } }) =>
    meaning.kind === 'trait' && (local?.kind === 'import' ? !local.typeOnly : meaning.place.start < declaration.start));
  const baseHas = membersIn(() => familyOf(base ? [base.meaning] : [], undefined, planner));
  const traitHas = membersIn(() => familyOf([trait], trait, planner));
  const own = new Set(donor.members.map((member) => member.name));
  const isHidden = (key: string): boolean => traitHas(key, ({ access }) => access === 'private');
  const overrides = (member: MemberInfo): boolean => member.modifiers.includes('override') && baseHas(member.name, (each) => each.static === member.static);
  const edits = (member: MemberInfo): Substitution[] => {
    const usage = usageOfMember(donor, member);
    const isKnown = (access: Parameters<typeof propertyName>[0]): boolean => baseHas(propertyName(access), ({ status }) => status === 'present');
    return [
      ...openPrivates(usage, isHidden, own, unit.source.text),
      ...openSupers(usage, isKnown), ...typeConstructor(usage, traitHas, `typeof ${name}`),
    ];
  };
  const isRenamed = name !== trait.name;
  const prefix = declaration.exported && !isRenamed ? (declaration.exported === 'default' ? 'export default ' : 'export ') : '';
  const others = parents.filter((parent) => parent !== base);
  return assemble(
    trait.place,
    `${prefix}abstract class `, isRenamed ? name : copyOf(declaration.name, weaver), typeParametersOf(declaration, weaver), ...(base ? [' extends ', base.code] : []),
    bodyOf(donor, edits, overrides, weaver),
    ...(others.length > 0 ? [silent(`\n${UNCHECKED}\n${prefix}interface ${name}${angled(declaration.typeParameters)}`, trait.place), '\nextends ', ...others.flatMap(({ code }, index) => [index > 0 ? ', ' : '', code]), ' {}'] : []),
    declaration.exported && isRenamed ? `\nexport { ${name} as ${declaration.exported === 'default' ? 'default' : trait.name} };` : '',
  );
}

function withAny(name: string, type: Meaning, given: string[], { planner }: Weaver): string {
  const described = declared(type, planner.names);
  return name + angled('typeParameters' in described ? described.typeParameters.map((_, index) => given[index] ?? 'any') : []);
}

/** Gives the members of a block to the trait or the interface that it is on. */
function mergeIntoHost(donor: Donor, host: Meaning, names: TypeNames, { unit, planner }: Weaver): string {
  const described = declared(host, planner.names);
  const parameters = 'typeParameters' in described ? described.typeParameters : [];
  const merge = (head: string): string =>
    `${UNCHECKED}\n${head}${angled(parameters)} extends ${holderName(donor)}${angled(donor.declaration.typeParameters.map((_, index) => parameters[index] ?? 'any'))} {}`;
  const exported = 'summary' in host ? exportNameOf(host, planner) : host.kind === 'external' ? host.path[0] : undefined;
  if (host.kind === 'marker' || ('summary' in host && host.summary.source.file === unit.source.file)) {
    const binding = donor.scope.lookup(host.name, 'any');
    const isExported = binding?.statement?.type.startsWith('Export') ?? binding?.declaration?.exported !== undefined;
    return merge(`${isExported ? (exported === 'default' ? 'export default ' : 'export ') : ''}interface ${names.of(host) ?? host.name}`);
  }
  const specifier = host.kind === 'external' ? host.specifier : 'summary' in host ? names.specifiers.of(host.summary.source.file) : undefined;
  if (specifier === undefined || exported === undefined) return '';
  return `declare module ${quote(specifier)} {\n${merge(exported === 'default' ? `export default interface ${host.name}` : `interface ${exported}`)}\n}`;
}

function targetsOf(donor: Donor, { planner }: Weaver): TypeInfo[] {
  const { target } = donor.declaration as BlockDeclaration;
  const matches = [...classesInReach(donor, planner, target)].filter((type) => planner.matcher.type(target, type, donor, planner.hierarchy));
  // The search finds them in an order that depends on the searches before it.
  const byPlace = (a: TypeInfo, b: TypeInfo): number => planner.snapshot.compareFiles(a.summary.source.file, b.summary.source.file) || a.place.start - b.place.start;
  return [...new Map(matches.map((type) => [type.id, type])).values()].sort(byPlace);
}

/** A block reads as an abstract class that its targets merge with. In its bodies, `this` is also any one of the targets. */
export function blockClass(donor: Donor, names: TypeNames, weaver: Weaver): Code {
  const { unit, planner } = weaver;
  const { host } = donor;
  const declaration = donor.declaration as BlockDeclaration;
  const place = unit.source.place(declaration.target);
  const targets = host ? [host] : targetsOf(donor, weaver);
  const reference = host && declaration.target.kind === 'name' ? referenceOf(declaration.target.name, donor) : undefined;
  const named = targets.flatMap((type) => {
    const name = type.kind === 'marker' ? type.name : type.kind === 'class' && !type.id.endsWith(`#${type.name}`) && type.summary === unit.summary ? undefined : names.of(type, reference);
    return name === undefined ? [] : [{ name, type }];
  });
  const instances = named.map(({ name, type }) => withAny(name, type, declaration.typeParameters, weaver)).join(' | ');
  const classes = named.map(({ name }) => `typeof ${name}`).join(' | ');
  const siblings = planner.reach.own(unit.summary).hosted.get(host?.id ?? '') ?? [];
  const own = new Set(donor.members.filter(isHashName).map(({ name }) => name));
  const targetsHave = membersIn(() => [...familyOf(targets, undefined, planner), ...siblings, donor]);
  const edits = (member: MemberInfo): Substitution[] => {
    const usage = usageOfMember(donor, member);
    const self = named.length === 0 ? 'any' : member.static ? (host ? undefined : classes) : `this & (${instances})`;
    return [
      ...openPrivates(usage, (name) => targetsHave(name, isNotPublic), own, unit.source.text), ...openSupers(usage, () => false),
      ...typeConstructor(usage, membersIn(() => [donor]), `typeof ${holderName(donor)}`), ...(self ? retypeThis(usage, self) : []),
    ];
  };
  const isExported = unit.isTopLevel(donor.scope) && travellers(unit, planner).includes(declaration);
  return assemble(
    place,
    silent(`${isExported ? 'export ' : ''}abstract class ${holderName(donor)}`, place), typeParametersOf(declaration, weaver), bodyOf(donor, edits, () => false, weaver),
    silent(host ? `\n${mergeIntoHost(donor, host, names, weaver)}` : '', place),
  );
}
