import type * as t from '@babel/types';
import type { SourceText } from '../diagnostics/source-text';
import type { Origins } from '../weave/origins';

type Located = t.Node | t.Comment;
type Position = t.SourceLocation['start'];

const NOT_CHILDREN = new Set(['loc', 'extra', 'range', 'leadingComments', 'innerComments', 'trailingComments']);

/** One piece of the woven text, with what it takes to move a position in it. */
interface Stretch {
  /** Its offsets in the woven text. */
  from: number;
  to: number;
  source: SourceText;
  verbatim: boolean;
  /** Where it starts in its source. */
  origin: Position;
  /** The name of its source in the source map. Absent for the file's own text. */
  filename: string | undefined;
  /** Offsets are read against the file's own text, so code from elsewhere counts as standing where it was put in. */
  anchor: number;
}

function stretchesOf({ pieces, starts }: Origins, own: SourceText, nameOf: (source: SourceText) => string): Stretch[] {
  let anchor = 0;
  return pieces.map(({ source, offset, text, verbatim }, index) => {
    if (source === own) anchor = offset + (verbatim ? text.length : 0);
    const { line, column } = source.position(offset);
    const from = starts[index]!;
    return { from, to: from + text.length, source, verbatim, origin: { line, column, index: offset }, filename: source === own ? undefined : nameOf(source), anchor };
  });
}

function positionIn({ from, to, source, verbatim, origin }: Stretch, offset: number): Position {
  if (!verbatim) return { line: origin.line, column: origin.column, index: origin.index };
  const index = origin.index + Math.min(offset, to) - from;
  const { line, column } = source.position(index);
  return { line, column, index };
}

/** Gives a node or a comment that was parsed from woven text the position of what the user wrote. */
export type Move = (node: Located) => void;

/** `nameOf` gives the name of another file in the source map. */
export function moverFor(origins: Origins, own: SourceText, nameOf: (source: SourceText) => string): Move {
  const stretches = stretchesOf(origins, own, nameOf);
  let recent = stretches[0]!;
  // Nodes are met in the order of the text, so most lie in the same stretch as the one before.
  const stretchAt = (offset: number): Stretch => (recent.from <= offset && offset < recent.to ? recent : (recent = stretches[origins.indexAt(offset)]!));

  return (node) => {
    const last = stretchAt(Math.max(node.start!, node.end! - 1));
    const first = stretchAt(node.start!);
    const start = positionIn(first, node.start!);
    const reached = last.source === first.source ? positionIn(last, node.end!) : start;
    const end = reached.index < start.index ? start : reached;
    const { filename, identifierName } = node.loc!;
    node.loc = { start, end, filename: first.filename ?? filename, identifierName };
    node.start = first.filename === undefined ? start.index : first.anchor;
    node.end = first.filename === undefined ? end.index : first.anchor;
    if ('range' in node && node.range) node.range = [node.start, node.end];
  };
}

/** Moves all of a file's tree, so that source maps, code frames and coverage are exact. */
export function relocate(file: t.File, origins: Origins, own: SourceText, nameOf: (source: SourceText) => string): void {
  const [first] = origins.pieces;
  if (!first) return;
  const move = moverFor(origins, own, nameOf);
  const untouched = first.source === own && first.verbatim && first.offset === 0 ? first.text.length : 0;
  const pending: object[] = [file.program];
  // Keys are discovered and not looked up, because the tree is the host's, and may be of another version of Babel.
  for (let node = pending.pop() as Record<string, unknown> | undefined; node; node = pending.pop() as typeof node) {
    if (typeof node.start === 'number') {
      // Nodes may share a child, as `{ x }` can; a moved position is a plain object, and the parser's is not.
      if ((node.end as number) <= untouched || (node.loc as object).constructor === Object) continue;
      move(node as unknown as Located);
    }
    for (const key of Object.keys(node)) {
      const value = node[key];
      if (typeof value !== 'object' || value === null || NOT_CHILDREN.has(key)) continue;
      if (!Array.isArray(value)) pending.push(value);
      else for (const item of value as (object | null)[]) if (item) pending.push(item);
    }
  }
  for (const comment of file.comments ?? []) move(comment);
  move(file);
}
