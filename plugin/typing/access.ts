import type * as t from '@babel/types';
import { spanOf } from '../diagnostics/source-text';
import type { Substitution } from '../plan/plan';
import type { MemberInfo } from '../project/summary';
import { isOwnThis, ownStaticName, type Usage } from '../project/usage';
import { isMemberAccess } from '../syntax/references';
import { walk, type Path } from '../syntax/walk';
import { quote } from '../weave/code';
import { startsStatement } from '../weave/transplant';
import type { HasMember } from './family';

const SELF = '$this';

function insertion(offset: number, text: string): Substitution {
  return { start: offset, end: offset, text };
}

/** Puts an expression in parentheses with a cast. */
function cast(path: Path, type: string): Substitution {
  return { ...spanOf(path.node), text: `${startsStatement(path) ? ';' : ''}(this as unknown as ${type})` };
}

export function isNotPublic({ access }: MemberInfo): boolean {
  return access !== 'public';
}

/**
 * Code that runs in a class but is checked outside it. The weaver has checked its right to private members, so
 * those are read in brackets, which TypeScript allows. A `#name` that the code's own holder lacks has no type.
 */
export function openPrivates({ accesses, privates }: Usage, isHidden: (name: string) => boolean, own: ReadonlySet<string>, text: string): Substitution[] {
  const bracketed = accesses.flatMap(({ node }) => {
    if (!isMemberAccess(node) || node.computed || node.property.type !== 'Identifier' || own.has(node.property.name) || !isHidden(node.property.name)) return [];
    return [{ start: text.lastIndexOf('.', node.property.start!) + (node.optional ? 1 : 0), end: node.end!, text: `[${quote(node.property.name)}]` }];
  });
  const untyped = privates.filter(({ node }) => !own.has(`#${node.id.name}`)).flatMap(({ node, parent }) => {
    if (!isMemberAccess(parent!.node)) return [{ ...spanOf(node), text: quote(`#${node.id.name}`) }];
    const start = text.lastIndexOf('.', node.start!) - (parent!.node.optional ? 1 : 0);
    return [insertion(parent!.node.start!, startsStatement(parent!) ? ';(' : '('), { start, end: node.end!, text: ` as any).${node.id.name}` }];
  });
  return [...bracketed, ...untyped];
}

/** `super.m` where the class that holds the code for the checker cannot tell what that is. */
export function openSupers({ supers }: Usage, isKnown: (access: t.MemberExpression) => boolean): Substitution[] {
  return supers.flatMap((path) => {
    const { object } = path.node;
    return isKnown(path.node as t.MemberExpression) ? [] : [cast({ ...path, node: object, parent: path, key: 'object' }, 'any')];
  });
}

/** Gives `this` another type. In a body it goes through a constant, as TypeScript narrows no property of a cast. */
export function retypeThis({ root }: Usage, type: string): Substitution[] {
  const { body } = root.node as { body?: t.BlockStatement | t.Statement[] };
  const block = body && !Array.isArray(body) ? body : undefined;
  const substitutions: Substitution[] = [];
  let usesConstant = false;
  walk(root, (path) => {
    if (path.node.type !== 'ThisExpression' || !isOwnThis(path)) return;
    const isInBody = block !== undefined && path.node.start! > block.start!;
    usesConstant ||= isInBody;
    substitutions.push(isInBody ? { ...spanOf(path.node), text: SELF } : cast(path, type));
  });
  return usesConstant ? [insertion(block!.start! + 1, `const ${SELF} = this as unknown as ${type};`), ...substitutions] : substitutions;
}

/** `this.constructor` is the only way to a class's own copy of a static, but TypeScript gives it the type `Function`. */
export function typeConstructor({ accesses }: Usage, hasMember: HasMember, type: string): Substitution[] {
  return accesses.flatMap((path) => {
    const { node } = path;
    const name = ownStaticName(path);
    if (name === undefined || !hasMember(name, (member) => member.static)) return [];
    return [insertion(node.start!, startsStatement(path) ? ';(' : '('), insertion(node.end!, ` as unknown as ${type})`)];
  });
}
