import type * as t from '@babel/types';
import type { Span } from '../diagnostics/source-text';
import type { Additions } from '../plan/additions';
import type { Path } from '../syntax/walk';
import { advise } from './advice/advise';
import type { Rewrite } from './code';
import { addDecorators } from './decorators';
import type { Landing } from './linker';
import type { Weaver } from './weaver';

/** A member's text on its way into the woven class: the class's own, a donor's or a generated one. */
export interface Subject<Node extends t.Node = t.Node> {
  path: Path<Node>;
  /** Edits to the text that holds it. */
  rewrite: Rewrite;
  landing: Landing;
  /** The parts of it that other text already stands in for. */
  replaced: readonly Span[];
}

/** Gives a member its declared decorators and its advice. */
export function addTo(subject: Subject, { decorators, layers }: Additions, weaver: Weaver): void {
  const { path: { node }, rewrite, landing } = subject;
  addDecorators(node, node.start!, decorators, rewrite, landing, weaver);
  if (layers.length > 0) advise(subject as Subject<t.ClassMethod>, layers, weaver);
}
