import type * as t from '@babel/types';
import { isFunction, unwrap, withWrappers } from '../../syntax/references';
import { ancestor, type Path } from '../../syntax/walk';

/** A place in `around` advice at which the method's own statements can stand. */
export interface Opening {
  /** The statement before which they go. */
  statement: Path;
  /** The expression that gives their result. */
  expression: Path;
  /** Whether that result is all that the statement returns. */
  isTail: boolean;
}

/** Whether the method can neither change the value of this expression nor notice that it was evaluated. */
function isInert(wrapped: t.Node | null, path: Path, root: Path): boolean {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'MemberExpression') return !node.computed && node.object.type === 'Identifier' && !path.scope.lookup(node.object.name, 'value');
  if (node?.type !== 'Identifier') return !node || (node.type.endsWith('Literal') && node.type !== 'TemplateLiteral');
  const binding = path.scope.lookup(node.name, 'value');
  return !binding || /^(?:const|function|class)$/.test(binding.kind) || binding.scope.isWithin(root.scope);
}

/** The statement in which the expression is always evaluated, and before anything that matters. */
function statementStartedBy(path: Path, root: Path): Path | undefined {
  const { parent, key } = path;
  const { node } = parent!;
  const follows = (list: (t.Node | null)[]): boolean => list.slice(0, list.indexOf(path.node)).every((each) => isInert(each, path, root));
  const up = (isFirst: boolean): Path | undefined => (isFirst ? statementStartedBy(parent!, root) : undefined);
  switch (node.type) {
    case 'ReturnStatement': case 'ThrowStatement': case 'ExpressionStatement': case 'IfStatement': return parent;
    case 'VariableDeclaration': return node.declarations[0] === path.node && parent!.key !== 'init' ? parent : undefined;
    case 'VariableDeclarator': return up(key === 'init');
    case 'AssignmentExpression': return up(key === 'right' && node.operator === '=' && node.left.type === 'Identifier');
    case 'BinaryExpression': return up(follows([node.left, node.right]));
    case 'LogicalExpression': case 'ConditionalExpression': case 'MemberExpression': case 'OptionalMemberExpression': return up(key === 'left' || key === 'test' || key === 'object');
    case 'CallExpression': case 'NewExpression': return up(follows([node.callee, ...node.arguments]));
    case 'TemplateLiteral': return up(follows(node.expressions));
    case 'ArrayExpression': return up(follows(node.elements));
    case 'UnaryExpression': return up(node.operator !== 'delete');
    default: return up(node.type === 'AwaitExpression' || withWrappers(path) !== path);
  }
}

/**
 * Where the one call of `proceed` can be replaced by statements. It must run at most once. In an async method or a
 * generator it stands for a promise or an iterator, so the advice must at once wait for it or pass it on.
 */
export function openingAt(call: Path, root: Path, { async, generator }: t.ClassMethod, adviceYields: boolean): Opening | undefined {
  const { parent } = withWrappers(call);
  const isDelegated = generator === true && parent!.node.type === 'YieldExpression' && parent!.node.delegate === true;
  const expression = isDelegated ? parent! : call;
  const statement = statementStartedBy(expression, root);
  if (!statement || ancestor(statement, ({ node }) => isFunction(node) || /^(?:For\w*|While|DoWhile|Labeled)Statement$|^ClassBody$/.test(node.type))) return undefined;
  const isTail = statement.node.type === 'ReturnStatement' && unwrap(statement.node.argument!) === expression.node;
  const isGuarded = ancestor(statement, ({ node }) => node.type === 'TryStatement') !== undefined;
  const isPassedOn = generator ? isDelegated || (isTail && !adviceYields) : !async || parent!.node.type === 'AwaitExpression' || (isTail && !isGuarded);
  return isPassedOn ? { statement, expression, isTail } : undefined;
}
