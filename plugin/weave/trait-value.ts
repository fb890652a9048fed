import { spanOf } from '../diagnostics/source-text';
import { isCopied, traitDonor, usageOfMember, type Donor } from '../plan/donor';
import { traitUses } from '../plan/trait-uses';
import type { TypeInfo } from '../project/summary';
import type { TraitDeclaration } from '../syntax/declarations';
import { assemble, quote, textOf, type Code } from './code';
import { baseType, traitInterface, traitValueType } from './ejected/interfaces';
import type { Landing } from './linker';
import { copyMember } from './members';
import type { Outlet } from './outlets';
import { piecesOf } from './pieces';
import { isLibraryFile } from './specifiers';
import { DESCRIPTOR_KEY, markKey } from './trait-format';
import type { Weaver } from './weaver';

const NO_NAMES = new Set<string>();

/** An expression for a dotted name of the file that is being woven. */
function valueOf([name = '', ...rest]: string[], landing: Landing, { unit, linker }: Weaver): string {
  const head = linker.link({ name, binding: landing.scope.lookup(name, 'any'), from: unit, isValue: true, declared: NO_NAMES }, landing);
  return [head, ...rest].join('.');
}

/** The members of the class that `TraitManager` builds. `versionOf` gives it the prototype of another trait of the same object. */
function implementation(donor: Donor, landing: Landing, versionOf: string, indentation: string, weaver: Weaver): Code[] {
  const members = donor.members.filter(isCopied);
  const copies = members.map((member) => {
    const calls = traitUses(usageOfMember(donor, member).qualifiedUses, donor.unit, weaver.planner, []);
    const substitutions = calls.map(({ path: { node } }) => {
      const name = donor.unit.referTo(node.object, landing.scope, 'value')!.path;
      return { ...spanOf(node), text: `${versionOf}(${valueOf(name, landing, weaver)})` };
    });
    return copyMember({ donor, member, landing, substitutions, undecorated: true, mayOverride: !weaver.isChecked }, indentation, weaver);
  });
  // A privileged trait may use `#names` that only its classes declare.
  const borrowed = new Set(members.flatMap((member) => usageOfMember(donor, member).privates.map(({ node }) => `#${node.id.name}`)));
  for (const { name } of members) borrowed.delete(name);
  return [...Array.from(borrowed, (name) => assemble(landing.type.place, `${name};`)), ...copies];
}

/** In a library, what the trait's code needs of its file, for programs that can import the trait but not the file. */
function scopeOf(trait: TypeInfo, { unit, planner, linker: { outlets } }: Weaver): string | undefined {
  if (!isLibraryFile(unit.source.file, planner.snapshot)) return undefined;
  const blocks = planner.reach.own(unit.summary).hosted.get(trait.id) ?? [];
  const pieces = [trait.declaration!, ...blocks.map(({ declaration }) => declaration)].flatMap((each) => piecesOf(each, unit, planner));
  const needed = pieces.flatMap(({ names, moduleBound }) => [...names.flatMap(({ binding }) => binding ?? []), ...moduleBound.map(({ node }) => node)]);
  const used = new Set(needed.flatMap((each): Outlet[] => [outlets.forValue(each) ?? []].flat()));
  const getters = Array.from(used, (outlet) => `get ${outlet.name}() { return ${outlet.kind === 'cell' || outlet.kind === 'thunk' ? outlet.name : outlets.localName(outlet.binding)}; }`);
  return used.size > 0 ? `{ ${getters.join(', ')} }` : undefined;
}

/** What a `trait` is at run time. Nothing in it runs on loading, and a bundler may drop all of it. */
export function traitValue(declaration: TraitDeclaration, weaver: Weaver): Code {
  const { unit, linker, planner } = weaver;
  const trait = unit.entityOf(declaration);
  const donor = traitDonor(trait);
  const landing: Landing = { scope: donor.scope, type: trait };
  const binding = donor.scope.own(trait.name, 'value')!;
  const name = linker.outlets.localName(binding);
  const [mark, base, versionOf] = ['mark', 'Base', 'versionOf'].map((wanted) => {
    let free = wanted;
    while (unit.source.slice(declaration).includes(free)) free += '$';
    return free;
  }) as [string, string, string];
  const symbol = linker.global('Symbol', landing);
  const line = (depth: number): string => `\n${unit.source.indentation(declaration.start)}${weaver.step.repeat(depth)}`;
  const typed = (parameter: string, type: string): string => (weaver.keepsTypes ? `${parameter}: ${type}` : parameter);

  const parents = planner.written.parents(trait).filter(({ meaning }) => meaning.kind === 'trait').map(({ reference }) => valueOf(reference.path, landing, weaver));
  const required = donor.members.filter(({ status, optional, computed }) => status === 'required' && !optional && !computed).map((member) => quote(member.name));
  const members = implementation(donor, landing, versionOf, line(3).slice(1), weaver);
  const callsVersions = members.some((member) => textOf(member).includes(versionOf));
  const scope = scopeOf(trait, weaver);
  const isRenamed = name !== trait.name;
  const isExported = declaration.exported === 'named' && !isRenamed;
  const { isChecked } = weaver;
  return assemble(
    trait.place,
    isChecked ? traitInterface(declaration, name, isExported, weaver) : '',
    `${isExported ? 'export ' : ''}const ${name} = /*#__PURE__*/ ((${typed(mark, 'symbol')}) => ({`,
    `${line(1)}name: ${quote(trait.name)},`,
    `${line(1)}[${symbol}.hasInstance]: (${typed('value', 'any')}) => value?.[${mark}] === true,`,
    `${line(1)}[${symbol}.for(${quote(DESCRIPTOR_KEY)})]: {`,
    `${line(2)}mark: ${mark},`,
    `${line(2)}requires: [${[...new Set(required)].join(', ')}],`,
    `${line(2)}parents: () => [${parents.join(', ')}],`,
    `${line(2)}implement: (${typed(base, isChecked ? baseType(trait, name, weaver) : 'any')}${callsVersions ? `, ${typed(versionOf, 'any')}` : ''}) => class extends ${base} {`,
    ...members.flatMap((member) => [line(3), member]),
    `${line(2)}},`,
    scope ? `${line(2)}scope: ${scope},` : '',
    `${line(1)}},`,
    `${line(0)}}))(/*#__PURE__*/ ${symbol}.for(${quote(markKey(trait, planner.snapshot))}))${isChecked ? ` as unknown as ${traitValueType(trait, name)}` : ''};`,
    declaration.exported === 'default' ? `${line(0)}export default ${name};` : declaration.exported && isRenamed ? `${line(0)}export { ${name} as ${trait.name} };` : '',
  );
}
