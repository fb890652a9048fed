import type * as t from '@babel/types';
import { contains, spanOf, type Span } from '../diagnostics/source-text';
import type { Additions } from '../plan/additions';
import { usageOfMember, type Donor } from '../plan/donor';
import type { Substitution } from '../plan/plan';
import type { MemberInfo } from '../project/summary';
import { addTo } from './additions';
import { assemble, Rewrite, type Code } from './code';
import { eraseTypes, WRAPPERS } from './erase-types';
import { keptStaticAccess } from './kept-statics';
import { withTrailingSpace } from './layout';
import type { Landing } from './linker';
import { transplant } from './transplant';
import type { Weaver } from './weaver';

export interface MemberCopy {
  donor: Donor;
  member: MemberInfo;
  landing: Landing;
  substitutions: readonly Substitution[];
  typeArguments?: ReadonlyMap<string, string>;
  /** A `#name` to copy it under. */
  keptAs?: string;
  /** Whether a kept getter becomes a method. */
  asMethod?: boolean;
  additions?: Additions;
  undecorated: boolean;
  /** TypeScript allows `override` only in a class that extends another. */
  mayOverride: boolean;
}

function decoratorsOf(node: t.Node): Span[] {
  const parameters = 'params' in node ? (node.params as t.Node[]) : [];
  return [node, ...parameters].flatMap((each) => ('decorators' in each ? (each.decorators ?? []) : [])).map(spanOf);
}

/** The comments that lead up to a member. One that ends the line of the member before belongs to that. */
function leadingComments(node: t.Node, { unit: { source } }: Donor, indentation: string): Code {
  return (node.leadingComments ?? []).filter(({ start }) => source.startsLine(start!)).flatMap((comment) =>
    assemble(source.place(comment), new Rewrite(source).render(spanOf(comment)), `\n${indentation}`));
}

/** The comment that ends a member's line. */
function trailingComment({ span, place }: MemberInfo): Code {
  const pattern = /[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*$))/my;
  pattern.lastIndex = span.end;
  return pattern.test(place.source.text) ? new Rewrite(place.source).render({ start: span.end, end: pattern.lastIndex }) : [];
}

/** The text of an introduced member, as it is to stand in the class. */
export function copyMember(copy: MemberCopy, indentation: string, weaver: Weaver): Code {
  const { donor, member, landing, substitutions, typeArguments, keptAs } = copy;
  const { source } = donor.unit;
  const usage = usageOfMember(donor, member);
  const { node } = usage.root;
  const rewrite = new Rewrite(source);
  const dropped = [...donor.declaration.body.omitted.filter((span) => contains(member.span, span)), ...(copy.undecorated ? decoratorsOf(node) : [])];
  for (const span of dropped) rewrite.remove(withTrailingSpace(span, source.text));
  for (const { text, keptStatic, ...span } of substitutions) rewrite.replace(span, keptStatic ? keptStaticAccess(keptStatic, usage, landing, weaver) : text);

  const head = { start: member.decorators.at(-1)?.place.end ?? member.span.start, end: member.place.start };
  if (keptAs) {
    const { computed, generator } = node as t.ClassMethod;
    const words = [member.static && 'static', member.modifiers.includes('async') && 'async', member.kind !== 'method' && !copy.asMethod && member.kind];
    const end = computed ? source.text.indexOf(']', member.place.end) + 1 : member.place.end;
    dropped.push({ start: member.span.start, end });
    rewrite.replace(dropped.at(-1)!, [...words.filter(Boolean), (generator ? '*' : '') + keptAs].join(' '));
  } else if (!copy.mayOverride && member.modifiers.includes('override')) {
    const { index, 0: word } = /\boverride\s*/.exec(source.slice(head))!;
    rewrite.remove({ start: head.start + index, end: head.start + index + word.length });
  }
  transplant({ usage, from: donor.unit, landing, rewrite, omitted: [...dropped, ...substitutions], typeArguments }, weaver);
  if (copy.additions) addTo({ path: usage.root, rewrite, landing, replaced: substitutions }, copy.additions, weaver);

  const isOpen = !('body' in node) && source.text[member.span.end - 1] !== ';';
  const code = assemble(member.place, rewrite.render(member.span), isOpen ? ';' : '');
  const comments = keptAs ? [] : leadingComments(node, donor, indentation);
  return [...comments, ...(weaver.keepsTypes || !usage.hasTypes ? code : eraseTypes(code, WRAPPERS.member, usage.hasJsx)), ...(weaver.settings.eject ? trailingComment(member) : [])];
}
