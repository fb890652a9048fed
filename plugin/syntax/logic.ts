import type { Span } from '../diagnostics/source-text';
import type { Cursor } from './cursor';

type Compound<Operand> = Span & ({ kind: 'not'; operand: Operand } | { kind: 'and' | 'or'; operands: Operand[] });

/** Reads operands joined by `!`, `&&`, `||` and parentheses: the part of the grammar that patterns and pointcuts share. */
export function readLogic<Operand extends Span>(cursor: Cursor, operand: () => Operand): Operand {
  // Both grammars include the compounds among their operands.
  const compound = (node: Compound<Operand>): Operand => node as Span as Operand;

  function joined(kind: 'and' | 'or', operator: string, read: () => Operand): Operand {
    const first = cursor.peek();
    const operands = cursor.list(read, operator);
    return operands.length === 1 ? operands[0]! : compound({ kind, operands, ...cursor.since(first) });
  }

  function unary(): Operand {
    const first = cursor.peek();
    if (cursor.eat('!')) return compound({ kind: 'not', operand: cursor.nested(unary), ...cursor.since(first) });
    if (!cursor.eat('(')) return operand();
    const inner = cursor.nested(disjunction);
    cursor.expect(')');
    return inner;
  }

  function disjunction(): Operand {
    return joined('or', '||', () => joined('and', '&&', unary));
  }

  return disjunction();
}

/** The operands of a pattern or a pointcut that are not compounds themselves. */
export function leavesOf<Node extends { kind: string }>(node: Node): Node[] {
  if ('operand' in node) return leavesOf(node.operand as Node);
  return 'operands' in node ? (node.operands as Node[]).flatMap(leavesOf) : [node];
}
