import type * as t from '@babel/types';
import { spanOf, type Span } from '../diagnostics/source-text';
import type { Gift } from '../plan/composition';
import type { ClassPlan } from '../plan/plan';
import type { TypeInfo } from '../project/summary';
import { tokenise } from '../syntax/tokens';
import { rootPath, scopeInside } from '../syntax/walk';
import { addTo } from './additions';
import { assemble, generated, quote, type Code } from './code';
import { addDecorators, decorateParameterProperty } from './decorators';
import { describedMembers, dropOverrides, grouped, mayInherit, takenArguments } from './ejected/by-hand';
import { addedConstructor, delegation } from './generated-members';
import { removeStatement, withTrailingSpace } from './layout';
import type { Landing } from './linker';
import { copyMember } from './members';
import { originComment } from './origin-comment';
import { setSuperclass } from './superclass';
import { markKey } from './trait-format';
import type { Weaver } from './weaver';

/** What a donor's type parameters stand for in the class: the arguments that the class gives, or for a block the class's own parameters. */
function typeArgumentsOf({ donor, taken }: Gift, type: TypeInfo, landing: Landing, weaver: Weaver): Map<string, string> {
  const { source } = type.summary;
  const given = !taken ? type.typeParameters : weaver.isChecked ? takenArguments(taken, landing, weaver)
    : taken.through || taken.site ? [] : taken.typeArguments.map((span) => source.slice(span));
  return new Map(donor.declaration.typeParameters.map((name, index) => [name, grouped(given[index] ?? 'any')]));
}

/** A getter, since that is non-enumerable and on the prototype without any code having to run. */
export function markOf(trait: TypeInfo, landing: Landing, { linker, planner }: Weaver): Code {
  return generated(`get [/*#__PURE__*/ ${linker.global('Symbol', landing)}.for(${quote(markKey(trait, planner.snapshot))})]() { return true; }`, landing.type.place);
}

/** Takes traits out of `implements`. Gives the spans that go. */
function dropParents({ implements: clauses, body, superClass, superTypeParameters, typeParameters, id, start }: t.Class, dropped: Span[], { rewrite, unit }: Weaver): Span[] {
  const all = (clauses ?? []).map(spanOf);
  const kept = all.filter((clause) => !dropped.some((name) => name.start === clause.start));
  if (kept.length === all.length) return [];
  const from = (superTypeParameters ?? superClass ?? typeParameters ?? id)?.end ?? start!;
  const keyword = tokenise(unit.source.text.slice(from, all[0]!.start), { offset: from }).findLast(({ value }) => value === 'implements')!;
  if (kept.length === 0) rewrite.remove({ start: keyword.start, end: body.start! });
  else rewrite.replace({ start: all[0]!.start, end: all.at(-1)!.end }, kept.flatMap((clause, index) => assemble(unit.source.place(clause), index > 0 ? ', ' : '', rewrite.render(clause))));
  return all.filter((clause) => !kept.includes(clause));
}

/** Gives the fields that decorated parameter properties become. */
function addToOwnMembers({ type, additions, substitutions }: ClassPlan, landing: Landing, weaver: Weaver): Code[] {
  const { unit: { memberNodes }, rewrite } = weaver;
  const own = [...additions.values()].filter(({ origin }) => origin === 'own');
  // A parameter property has no node among the members. Its assignment must come before the constructor's advice.
  const fields = own.filter(({ member }) => !memberNodes.has(member)).map(({ member, decorators }) => {
    const constructor = memberNodes.get(type.members.find(({ kind, status }) => kind === 'constructor' && status === 'present')!) as t.ClassMethod;
    return decorateParameterProperty(member, decorators, rootPath(constructor, landing.scope), landing, weaver);
  });
  for (const each of own) {
    const node = memberNodes.get(each.member);
    if (node) addTo({ path: rootPath(node, landing.scope), rewrite, landing, replaced: substitutions }, each, weaver);
  }
  return fields;
}

/** Applies a class's plan. Gives the spans of its own text that are gone, so that imports which only they used can go too. */
export function weaveClass(plan: ClassPlan, weaver: Weaver): Span[] {
  const { type, composition, introductions, marks, superseded, substitutions, dropped } = plan;
  const { unit: { source, classPaths }, rewrite, settings } = weaver;
  const path = classPaths.get(type)!;
  const { body } = path.node;
  for (const { text, ...span } of substitutions) rewrite.replace(span, text);
  for (const { span } of superseded) removeStatement(span, rewrite);
  for (const span of dropped.decorators) rewrite.remove(withTrailingSpace(span, source.text));
  const gone = [...substitutions, ...dropped.decorators, ...dropParents(path.node, dropped.parents, weaver), ...setSuperclass(plan, weaver)];
  const exported = path.parent?.node.type.startsWith('Export') && path.node.type === 'ClassDeclaration' ? path.parent.node : path.node;
  addDecorators(path.node, exported.start!, plan.decorators, rewrite, { scope: path.scope, type }, weaver);
  if (weaver.isChecked) dropOverrides(composition, weaver);
  else if (introductions.length + marks.length + plan.additions.size + plan.delegates.size === 0) return gone;

  const outer = source.indentation(body.start!);
  const [first] = body.body;
  const isOneLine = source.position(first?.start ?? body.end! - 1).line === source.position(body.start!).line;
  const indentation = first && !isOneLine ? source.indentation(first.start!) : outer + weaver.step;
  const landing: Landing = { scope: scopeInside(path), type };
  const members = introductions.map((introduction) => {
    const { gift, member, keptAs, asMethod } = introduction;
    const code = copyMember({
      member, keptAs, asMethod, substitutions: introduction.substitutions, donor: gift.donor, landing: { scope: landing.scope, type, taken: gift.taken },
      typeArguments: typeArgumentsOf(gift, type, landing, weaver), additions: keptAs ? undefined : plan.additions.get(member), undecorated: keptAs !== undefined,
      mayOverride: weaver.isChecked ? mayInherit(composition, member, weaver) : composition.lineage.superclass !== undefined,
    }, indentation, weaver);
    if (weaver.annotate) return weaver.annotate(code, gift, type);
    return settings.explain ? assemble(member.place, `${originComment(gift.donor.name, member.place, weaver)}\n${indentation}`, code) : code;
  });
  const brace = { source, start: body.start! };
  const added = [
    ...(weaver.isChecked ? describedMembers(composition, landing, (gift) => typeArgumentsOf(gift, type, landing, weaver), weaver) : []),
    ...delegation(plan, indentation, landing, weaver), ...members, ...marks.map((trait) => markOf(trait, landing, weaver)),
    ...addToOwnMembers(plan, landing, weaver), ...addedConstructor(plan, indentation, landing, weaver),
  ];
  if (added.length === 0) return gone;
  const lines = assemble(brace, ...added.map((code) => assemble(brace, `\n${indentation}`, code)));
  const opening = { start: body.start! + 1, end: isOneLine ? (first?.start ?? body.end! - 1) : body.start! + 1 };
  const isBlank = source.slice(opening).trim() === '';
  if (isBlank && opening.end > opening.start) rewrite.remove(opening);
  // In text for people, a comment beside the brace stays there.
  const remark = settings.eject && !isOneLine ? /^(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/.*|[ \t]*\/\*[^]*?\*\/)?/.exec(source.text.slice(opening.start, first?.start ?? body.end!))![0] : '';
  rewrite.close(opening.start + remark.length, assemble(brace, lines, isOneLine ? `\n${first ? indentation : outer}` : ''));
  return gone;
}
