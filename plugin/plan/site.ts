import type { Place, Span } from '../diagnostics/source-text';
import { BUILT_INS } from '../project/builtins';
import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { Reference } from '../project/summary';
import type { Unit } from '../project/unit';
import type { AspectDeclaration, Declaration, Name } from '../syntax/declarations';
import type { Scope } from '../syntax/scope';
import { Census } from './census';

/** A declaration, with the place that gives its names their meaning. */
export interface Site<Kind extends Declaration = Declaration> {
  declaration: Kind;
  unit: Unit;
  scope: Scope;
}

export function siteOf<Kind extends Declaration>(declaration: Kind, unit: Unit): Site<Kind> {
  return { declaration, unit, scope: unit.scopeOf(declaration) };
}

export function placeIn({ unit }: Site, span: Span): Place {
  return unit.source.place(span);
}

const references = new WeakMap<Name, Reference>();
const markers = new WeakMap<Unit, Map<AspectDeclaration | undefined, Set<string>>>();

export function referenceOf(name: Name, { unit, scope }: Site): Reference {
  let reference = references.get(name);
  if (!reference) references.set(name, (reference = unit.refer(name.parts, name, scope, 'any')));
  return reference;
}

/** For each aspect, and for the file's top level, the plain names that are both a block's target and a declared parent. */
function markerNames(unit: Unit): Map<AspectDeclaration | undefined, Set<string>> {
  let byAspect = markers.get(unit);
  if (!byAspect) {
    markers.set(unit, (byAspect = new Map<AspectDeclaration | undefined, Set<string>>()));
    const { declarations } = unit.parsed;
    const key = (name: Name, aspect: AspectDeclaration | undefined): string => `${aspect?.start} ${name.parts.join('.')}`;
    const parents = new Set(declarations.flatMap((each) => (each.kind === 'parents' ? each.parents.map(({ name }) => key(name, each.aspect)) : [])));
    for (const each of declarations) {
      if (each.kind !== 'intertype' || each.target.kind !== 'name' || each.target.subtypes || !parents.has(key(each.target.name, each.aspect))) continue;
      byAspect.set(each.aspect, (byAspect.get(each.aspect) ?? new Set<string>()).add(each.target.name.parts.join('.')));
    }
  }
  return byAspect;
}

/** After `extends`, the name of a class of the project is a forgotten import, which a marker would hide. */
function isExtendedClass(name: string, { unit, declaration: { aspect } }: Site, { snapshot }: Names): boolean {
  const isExtended = unit.parsed.declarations.some((each) =>
    each.kind === 'parents' && each.aspect === aspect && each.relation === 'extends' && each.parents.some((parent) => parent.name.parts.join() === name));
  return isExtended && !Census.of(snapshot).classesDeclaredAs(name).next().done;
}

/** What a name in a declaration stands for. */
export function meaningOf(name: Name, site: Site, names: Names): Meaning {
  const meaning = names.resolve(referenceOf(name, site));
  const { aspect } = site.declaration;
  if (meaning.kind !== 'global' || BUILT_INS.has(meaning.name) || !markerNames(site.unit).get(aspect)?.has(meaning.name)) return meaning;
  if (isExtendedClass(meaning.name, site, names)) return meaning;
  return { kind: 'marker', id: `${site.unit.source.file}#${aspect?.name.parts[0] ?? ''}.${meaning.name}`, name: meaning.name };
}
