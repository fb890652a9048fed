import type { Span } from '../diagnostics/source-text';
import type { Donor } from '../plan/donor';
import type { FilePlan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import type { Unit } from '../project/unit';
import type { Declaration } from '../syntax/declarations';
import { isItd, isTypeScript } from '../syntax/file-kinds';
import type { Scope } from '../syntax/scope';
import { wordsOf } from '../syntax/words';
import type { Code } from '../weave/code';
import { lowerDeclarations } from '../weave/declarations';
import { respellSpecifiers, writeModuleEdges } from '../weave/module-edges';
import { orderClasses } from '../weave/superclass';
import { weaveFile } from '../weave/weave-file';
import { weaverFor, type Weaver } from '../weave/weaver';
import { adviceFunction } from './advice-function';
import { mergedClass, wovenClass } from './classes';
import { blockClass, traitClass } from './holders';
import { UNCHECKED } from './merges';
import { silent } from './scaffold';
import { exportNameOf, hiddenExport, TypeNames } from './type-names';

export interface TypingSettings {
  /**
   * `woven`: every file's text may be changed, so the checker sees what the author would have written by hand.
   * `merged`: plain `.ts` files must stay as they are, and get their members from outside, by declaration merging.
   */
  view: 'woven' | 'merged';
  specifiers: 'virtual' | 'mapped';
}

/** Whether the merged view changes more in the file than its specifiers. */
export function isBeyondTypeScript({ unit }: FilePlan): boolean {
  return isItd(unit.source.file) || unit.parsed.declarations.some(({ comment }) => !comment);
}

/** Gives what stands for each declaration of the file. */
function lowering(names: TypeNames, { view }: TypingSettings, weaver: Weaver): (declaration: Declaration) => Code | undefined {
  const { planner, unit } = weaver;
  const rulebook = planner.reach.own(unit.summary);
  const advice = new Map(rulebook.advice.map((site) => [site.declaration, site]));
  const donors: Donor[] = [...[...rulebook.hosted.values()].flat(), ...(view === 'merged' ? rulebook.classRules.flatMap(({ kind, site }) => (kind === 'block' ? [site] : [])) : [])];
  const blocks = new Map(donors.toReversed().map((donor) => [donor.declaration, donor]));
  return (declaration) => {
    if (declaration.kind === 'trait') return traitClass(declaration, weaver);
    if (declaration.kind === 'advice') return adviceFunction(planner.adviceOf(advice.get(declaration)!), weaver);
    const donor = declaration.kind === 'intertype' ? blocks.get(declaration) : undefined;
    return donor && blockClass(donor, names, weaver);
  };
}

/** The file's own scope, and that of each aspect in it. */
function topScopes(unit: Unit): Scope[] {
  return [unit.scope, ...unit.parsed.declarations.flatMap((each) => (each.kind === 'aspect' ? [unit.scopeInside(each)] : []))];
}

/** Other files' classes may take what this file keeps to itself. */
function hiddenExports(names: TypeNames, { unit, planner }: Weaver): string[] {
  if (!planner.snapshot.isAspectFile(unit.source.file)) return [];
  const types = topScopes(unit).flatMap((scope) => [...scope.bindings.values()].flat()).filter(({ kind }) => kind === 'trait' || kind === 'interface' || kind === 'type').map((binding) => unit.entities.localOf(binding));
  const hidden = types.flatMap((type) => ((type.kind === 'trait' || type.kind === 'interface') && !exportNameOf(type, planner) ? [type] : []));
  return [...new Map(hidden.map((type) => [type.name, `export type { ${names.of(type)!} as ${hiddenExport(type.name)} };`])).values(), 'export {};'];
}

/** A name that only a declaration uses is not unused. Of its two readings here, one counts as a use. */
function mentions(gone: Span[], { unit, linker }: Weaver): string[] {
  const words = new Set(gone.flatMap((span) => wordsOf(unit.source.slice(span))));
  const used = topScopes(unit).flatMap((scope) => [...scope.bindings.keys()].flatMap((name) => (words.has(name) ? (scope.own(name, 'any') ?? []) : []))).map((binding) => linker.outlets.localName(binding));
  return used.length > 0 ? [UNCHECKED, `{ let _: [${used.map((name) => `${name}, typeof ${name}`).join(', ')}]; }`] : [];
}

/** A file as plain TypeScript. Nothing if it is that already, and nothing applies to it. */
export function virtualText(plan: FilePlan, planner: Planner, settings: TypingSettings): Code | undefined {
  const { unit, unit: { source }, classes } = plan;
  const weaving = { specifiers: settings.specifiers, explain: false, script: false };
  // TypeScript infers from JavaScript whatever is woven into it.
  if (!isTypeScript(source.file) && settings.view === 'woven') return weaveFile(plan, planner, weaving, [])?.code;

  const weaver = weaverFor(unit, planner, weaving, [], true);
  weaver.annotate = (code, { donor }, { name }) => code.map((piece) => ({ ...piece, receiver: name, isSilent: donor.host !== undefined }));
  const { rewrite } = weaver;
  respellSpecifiers(weaver);
  if (settings.view === 'woven' || isBeyondTypeScript(plan)) {
    const names = new TypeNames(source.file, unit, weaver.linker.specifiers, planner);
    const gone = [
      ...lowerDeclarations(weaver, lowering(names, settings, weaver)),
      ...classes.flatMap((each) => (settings.view === 'woven' ? wovenClass : mergedClass)(each, names, weaver)),
    ];
    if (settings.view === 'woven') {
      writeModuleEdges(weaver);
      orderClasses(classes, weaver);
    }
    const tail = [...hiddenExports(names, weaver), ...mentions(gone, weaver), ...names.imports];
    if (tail.length > 0) rewrite.insert(source.text.length, silent(`\n${tail.join('\n')}\n`, { source, start: source.text.length }));
  }
  return rewrite.isEmpty ? undefined : rewrite.render();
}
