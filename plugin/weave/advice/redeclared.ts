import type * as t from '@babel/types';
import { spanOf } from '../../diagnostics/source-text';
import { scopeInside } from '../../syntax/walk';
import type { Subject } from '../additions';
import { assemble, type Code } from '../code';
import { superStatements } from '../constructors';

/**
 * A method's body may declare a function twice, or also as a `var`. A block may not, so such functions are taken out,
 * and given back as the `var` statements with which the block must start.
 */
export function hoistRedeclared({ path, rewrite }: Subject<t.ClassMethod>): Code[] {
  const { body, kind } = path.node;
  const start = (kind === 'constructor' ? superStatements(path)[0]?.node.end : undefined) ?? 0;
  const scope = scopeInside(path).child(body);
  const isRedeclared = (name: string): boolean => (scope.bindings.get(name) ?? []).filter((each) => each.kind === 'var' || each.node?.type === 'FunctionDeclaration').length > 1;
  return body.body.flatMap((node) => {
    if (node.type !== 'FunctionDeclaration' || node.start! < start || !isRedeclared(node.id!.name)) return [];
    rewrite.remove(spanOf(node.id!));
    const code = assemble(rewrite.source.place(node), `var ${node.id!.name} = `, rewrite.render(spanOf(node)), ';');
    rewrite.replace(spanOf(node), ';');
    return [code];
  });
}
