import type * as t from '@babel/types';
import { spanOf, SourceText, type Place } from '../diagnostics/source-text';
import type { Additions } from '../plan/additions';
import type { Forward } from '../plan/delegation';
import type { ClassPlan } from '../plan/plan';
import { parseFile } from '../syntax/parse-file';
import { Scope } from '../syntax/scope';
import { rootPath } from '../syntax/walk';
import { addTo } from './additions';
import { assemble, generated, quote, Rewrite, textOf, type Code } from './code';
import { forwardedSignatures } from './ejected/forwarded-signatures';
import { WRAPPERS } from './erase-types';
import { distinctName } from './hoisting';
import type { Landing } from './linker';
import { copyPiece } from './transplant';
import type { Weaver } from './weaver';

/** A member that nobody wrote stands for `place`. It takes decorators and advice as any other does. */
function generatedMember(text: string, place: Place, additions: Additions | undefined, indentation: string, landing: Landing, weaver: Weaver): Code {
  if (!additions) return generated(text, place);
  const source = new SourceText('generated.ts', `class _ extends _ {\n${indentation}${text}\n}`);
  const node = (parseFile(source).program.body[0] as t.ClassDeclaration).body.body[0]!;
  const rewrite = new Rewrite(source);
  addTo({ path: rootPath(node, new Scope(node, landing.scope)), rewrite, landing, replaced: [] }, additions, weaver);
  return rewrite.render(spanOf(node)).flatMap((piece) => (piece.source === source ? generated(piece.text, place) : piece));
}

/** TypeScript lets only a tuple be spread into `super()`. */
function inheritedParameters({ lineage: { declaredSuperclass } }: ClassPlan['composition'], landing: Landing, weaver: Weaver): string {
  if (!weaver.isChecked) return 'any[]';
  const { source } = weaver.unit;
  const { superClass, superTypeParameters } = landing.scope.node as t.Class;
  const { parent, site } = declaredSuperclass ?? {};
  const name = parent && site ? [textOf(copyPiece(parent.head, site, landing, WRAPPERS.statements, weaver, true)), ...parent.reference.path.slice(1)].join('.') : source.slice(superClass!);
  const typeArguments = superTypeParameters && !parent ? source.slice(superTypeParameters) : '';
  return /^[\p{ID_Continue}$.]+$/u.test(name) ? `ConstructorParameters<typeof ${name}${typeArguments}>` : 'any[]';
}

/** The constructor that a class needs only to hold advice. */
export function addedConstructor({ type, composition, additions }: ClassPlan, indentation: string, landing: Landing, weaver: Weaver): Code[] {
  const implicit = [...additions.values()].find(({ origin }) => origin === 'implicit');
  if (!implicit) return [];
  const isDerived = composition.lineage.superclass !== undefined || type.superclass !== undefined;
  const text = isDerived ? `constructor(...args${weaver.keepsTypes ? `: ${inheritedParameters(composition, landing, weaver)}` : ''}) {\n${indentation}${weaver.step}super(...args);\n${indentation}}` : 'constructor() {}';
  return [generatedMember(text, type.place, implicit, indentation, landing, weaver)];
}

function forwarder(forward: Forward, plan: ClassPlan, indentation: string, landing: Landing, weaver: Weaver): Code {
  const { member, rule } = forward;
  const maker = textOf(copyPiece(rule.declaration.delegate!, rule, landing, WRAPPERS.statements, weaver, true));
  const args = distinctName('args', (name) => maker.includes(name));
  const symbol = typeof member.computed === 'object' ? [weaver.linker.global('Symbol', landing), ...member.computed.path.slice(1)].join('.') : undefined;
  const isPlain = !symbol && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(member.name);
  const key = isPlain ? member.name : `[${symbol ?? quote(member.name)}]`;
  const call = `(this.${plan.delegates.get(rule)!} ??= ${maker}(this))${isPlain ? '.' : ''}${key}${member.optional ? '?.' : ''}(...${args})`;
  const text = `${key}(...${args}${weaver.keepsTypes ? ': any[]' : ''}) { return ${call}; }`;
  const place = rule.unit.source.place(rule.declaration);
  // As overloads, the interface's signatures type the calls, while the method still passes on whatever it is given.
  const signatures = weaver.isChecked ? forwardedSignatures(forward, symbol ? `typeof ${symbol}` : quote(member.name), landing, weaver) : [];
  return assemble(place, ...signatures.map((each) => `${key}${each}\n${indentation}`), generatedMember(text, place, plan.additions.get(member), indentation, landing, weaver));
}

/** The fields that hold the delegates of `by`, and the methods that pass calls on to them. */
export function delegation(plan: ClassPlan, indentation: string, landing: Landing, weaver: Weaver): Code[] {
  return [
    ...Array.from(plan.delegates, ([{ unit, declaration }, name]) => assemble(unit.source.place(declaration), `${name}${weaver.keepsTypes ? ': any' : ''};`)),
    ...plan.composition.forwards.map((forward) => forwarder(forward, plan, indentation, landing, weaver)),
  ];
}
