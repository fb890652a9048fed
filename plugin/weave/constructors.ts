import type * as t from '@babel/types';
import { thisOwner } from '../syntax/references';
import { ancestor, walk, type Path } from '../syntax/walk';
import { assemble, type Code, type Rewrite } from './code';

/** Where the first statement of a method goes: after its directives. */
export function bodyStart({ body }: t.ClassMethod): number {
  return body.directives.at(-1)?.end ?? body.start! + 1;
}

/** The statements of a constructor that call `super(…)`. */
export function superStatements(constructor: Path<t.ClassMethod>): Path[] {
  const statements = new Map<t.Node, Path>();
  walk(constructor, (path) => {
    if (path.node.type !== 'Super' || path.key !== 'callee' || thisOwner(path)?.node !== constructor.node) return;
    const statement = ancestor(path, ({ node }) => /Statement$|^VariableDeclaration$/.test(node.type))!;
    statements.set(statement.node, statement);
  });
  return [...statements.values()];
}

/** Whether other statements may stand beside this one without braces. */
export function isInList({ parent }: Path): boolean {
  return parent!.node.type === 'BlockStatement' || parent!.node.type === 'SwitchCase';
}

/** Puts statements where `this` first exists in a constructor. Those of a later call come after those of an earlier. */
export function insertAfterSuper(constructor: Path<t.ClassMethod>, code: Code, rewrite: Rewrite): void {
  const statements = superStatements(constructor);
  if (statements.length === 0) return rewrite.insert(bodyStart(constructor.node), code);
  for (const statement of statements) {
    const { node } = statement;
    const isOpen = node.type === 'ExpressionStatement' && rewrite.source.text[node.end! - 1] !== ';';
    if (!isInList(statement)) rewrite.insert(node.start!, '{ ');
    rewrite.insert(node.end!, assemble(rewrite.source.place(node), isOpen ? ';' : '', code, isInList(statement) ? '' : ' }'));
  }
}
