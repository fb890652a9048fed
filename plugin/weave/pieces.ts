import { closure } from '../plan/ancestry';
import { isCopied, usageOfMember } from '../plan/donor';
import type { Planner } from '../plan/planner';
import { siteOf } from '../plan/site';
import type { Meaning } from '../project/meaning';
import type { Unit } from '../project/unit';
import { usageOf, type Usage } from '../project/usage';
import type { Declaration } from '../syntax/declarations';

/** The pieces of code that a declaration carries into classes. */
export function piecesOf(declaration: Declaration, unit: Unit, planner: Planner): Usage[] {
  const scope = unit.scopeOf(declaration);
  switch (declaration.kind) {
    case 'trait': case 'intertype':
      return unit.membersOf(declaration).filter(isCopied).map((member) => usageOfMember(siteOf(declaration, unit), member));
    case '@type': case '@field': case '@method':
      return declaration.decorators.map((node) => usageOf(node, scope));
    case 'parents': {
      const superclasses = planner.reach.own(unit.summary).parentsRules.get(declaration)!.parents.filter(({ isSuperclass }) => isSuperclass);
      return [...superclasses.map(({ head }) => head), ...(declaration.delegate ? [declaration.delegate] : [])].map((node) => usageOf(node, scope));
    }
    case 'advice': {
      const { usage, caught } = planner.adviceOf(planner.reach.own(unit.summary).advice.find((site) => site.declaration === declaration)!);
      return [usage, ...caught.map(({ head }) => usageOf(head, scope))];
    }
    default:
      return [];
  }
}

/** The declarations whose code may end up in another file: all of an aspect file's, and those of traits and interfaces that are exported. */
export function travellers(unit: Unit, planner: Planner): Declaration[] {
  const { parsed: { declarations }, summary, source } = unit;
  if (declarations.length === 0 || planner.snapshot.isAspectFile(source.file)) return declarations;
  const exportsOf = (holder: Pick<typeof summary, 'exports'>): Meaning[] =>
    [...holder.exports.values()].flatMap((reference) => (reference.local?.kind === 'import' ? [] : [planner.names.resolve(reference)]));
  const roots = [...exportsOf(summary), ...(summary.exportsWhole ? [planner.names.resolve(summary.exportsWhole)] : [])];
  const exposed = closure(roots, (each) => ('exports' in each ? exportsOf(each) : each.kind === 'class' ? [] : planner.written.direct(each)));
  const { hosted } = planner.reach.own(summary);
  const travelling = new Set<Declaration | undefined>(exposed.flatMap((each) => [
    each.kind === 'trait' ? each.declaration : undefined,
    ...(hosted.get(each.id) ?? []).map(({ declaration }) => declaration),
  ]));
  return declarations.filter((declaration) => travelling.has(declaration));
}
