import type * as t from '@babel/types';
import { spanOf } from '../diagnostics/source-text';
import type { AddedDecorator } from '../plan/decorators';
import { annotationOf } from '../project/member-info';
import type { MemberInfo } from '../project/summary';
import type { Path } from '../syntax/walk';
import { assemble, generated, type Code, type Rewrite } from './code';
import { insertAfterSuper } from './constructors';
import { WRAPPERS } from './erase-types';
import { withTrailingSpace } from './layout';
import type { Landing } from './linker';
import { copyPiece } from './transplant';
import type { Weaver } from './weaver';

function copies(added: readonly AddedDecorator[], separator: string, landing: Landing, weaver: Weaver): Code {
  return added.flatMap(({ node, site, info }) => assemble(info.place, copyPiece(node, site, landing, WRAPPERS.decorator, weaver), separator));
}

/** Puts declared decorators after those that a class or a member has. `start` is where the first would stand. */
export function addDecorators(node: t.Node, start: number, added: readonly AddedDecorator[], rewrite: Rewrite, landing: Landing, weaver: Weaver): void {
  if (added.length === 0) return;
  const { source } = rewrite;
  const last = (node as t.ClassMethod).decorators?.at(-1);
  const offset = last ? withTrailingSpace(spanOf(last), source.text).end : start;
  const indentation = source.indentation(offset);
  const startsLine = source.startsLine(offset);
  rewrite.insert(offset, copies(added, startsLine ? `\n${indentation}` : ' ', landing, weaver));
}

/** A decorator on a parameter property would be the parameter's. So the property becomes a field, which the constructor assigns. */
export function decorateParameterProperty(
  member: MemberInfo, added: readonly AddedDecorator[], constructor: Path<t.ClassMethod>, landing: Landing, weaver: Weaver,
): Code {
  const { rewrite, unit: { source } } = weaver;
  const { parameter, decorators } = constructor.node.params.find(({ start }) => start === member.span.start) as t.TSParameterProperty;
  const last = [...(decorators ?? []), ...(parameter.decorators ?? [])].at(-1);
  const from = last ? withTrailingSpace(spanOf(last), source.text).end : member.span.start;
  const [modifiers] = /^(?:(?:public|protected|private|readonly|override)\s+(?=[\p{ID_Start}$_]))*/u.exec(source.text.slice(from, member.span.end))!;
  rewrite.remove({ start: from, end: from + modifiers.length });
  const indentation = source.indentation(constructor.node.start!);
  insertAfterSuper(constructor, generated(`\n${indentation}${weaver.step}this.${member.name} = ${member.name};`, member.place), rewrite);
  const annotation = annotationOf(parameter);
  const type = annotation ? assemble(member.place, parameter.type === 'Identifier' && parameter.optional ? '?: ' : ': ', rewrite.render(spanOf(annotation))) : '';
  return assemble(member.place, copies(added, `\n${indentation}`, landing, weaver), modifiers + member.name, type, ';');
}
