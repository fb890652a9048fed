import type * as t from '@babel/types';
import { spanOf, type Span } from '../diagnostics/source-text';
import { assemble, type Rewrite } from './code';

/** A file with JSX would read `<T>x` and `<T>() => …` as elements. */
export function defuseAngle(node: t.TSTypeAssertion | t.ArrowFunctionExpression, rewrite: Rewrite): void {
  const { source } = rewrite;
  if (node.type === 'TSTypeAssertion') {
    const type = rewrite.render(spanOf(node.typeAnnotation));
    // Without the parentheses, `() => <T>{}` would get a body, and a line break after the cast would end a `return`.
    rewrite.replace({ start: node.start!, end: source.text.indexOf('>', node.typeAnnotation.end!) + 1 }, '(');
    return rewrite.close(node.end!, assemble(source.place(node), ' as ', type, ')'));
  }
  const closer = node.typeParameters!.end! - 1;
  if (!source.text.slice(node.start!, closer).trimEnd().endsWith(',')) rewrite.insert(closer, ',');
}

/** What stands between braces in an element and its children. */
function embeddedIn(node: t.Node | null | undefined): Span[] {
  switch (node?.type) {
    case 'JSXElement': return [...node.openingElement.attributes, ...node.children].flatMap(embeddedIn);
    case 'JSXFragment': return node.children.flatMap(embeddedIn);
    case 'JSXAttribute': return embeddedIn(node.value);
    case 'JSXSpreadAttribute': return [spanOf(node.argument)];
    case 'JSXExpressionContainer': case 'JSXSpreadChild': return node.expression.type === 'JSXEmptyExpression' ? [] : [{ start: node.start! + 1, end: node.end! - 1 }];
    default: return [];
  }
}

/** TypeScript reads no JSX in a `.ts` file. There an element becomes the list of its expressions, so that those are still checked. Gives the spans that go. */
export function dissolveElement(element: t.JSXElement | t.JSXFragment, rewrite: Rewrite): Span[] {
  const edges = [element.start!, ...embeddedIn(element).flatMap(({ start, end }) => [start, end]), element.end!];
  const gaps = Array.from({ length: edges.length / 2 }, (_, index): Span => ({ start: edges[2 * index]!, end: edges[2 * index + 1]! }));
  gaps.forEach((gap, index) => rewrite.replace(gap, (index === 0 ? '([' : ', ') + (index === gaps.length - 1 ? '] as any)' : '')));
  return gaps;
}
