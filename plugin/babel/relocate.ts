import type * as t from '@babel/types';
import type { SourceText } from '../diagnostics/source-text';
import type { Origins } from '../weave/origins';

type Located = t.Node | t.Comment;

/**
 * Gives every node and comment of a tree that was parsed from woven text the position of what the user wrote, so
 * that source maps, code frames and coverage are exact. `nameOf` gives the name of another file in the source map.
 */
export function relocate(file: t.File, origins: Origins, own: SourceText, nameOf: (source: SourceText) => string): void {
  const { pieces } = origins;
  // Offsets are read against the file's own text, so code from elsewhere counts as standing where it was put in.
  let anchor = 0;
  const anchors = pieces.map(({ source, offset, text, verbatim }) => (source === own ? (anchor = offset + (verbatim ? text.length : 0)) : anchor));
  const untouched = pieces[0]?.source === own && pieces[0].verbatim && pieces[0].offset === 0 ? pieces[0].text.length : 0;

  const move = (node: Located): void => {
    const first = origins.indexAt(node.start!);
    const last = origins.indexAt(Math.max(node.start!, node.end! - 1));
    const { source } = pieces[first]!;
    const from = origins.offsetIn(first, node.start!);
    const to = pieces[last]!.source === source ? Math.max(from, origins.offsetIn(last, node.end!)) : from;
    const isOwn = source === own;
    node.loc = {
      start: { ...source.position(from), index: from },
      end: { ...source.position(to), index: to },
      filename: isOwn ? node.loc!.filename : nameOf(source),
      identifierName: node.loc!.identifierName,
    };
    node.start = isOwn ? from : anchors[first];
    node.end = isOwn ? to : anchors[first];
    if ('range' in node && node.range) node.range = [node.start!, node.end!];
  };

  const pending: object[] = [file.program];
  // Keys are discovered and not looked up, because the tree is the host's, and may be of another version of Babel.
  for (let node = pending.pop() as Record<string, unknown> | undefined; node; node = pending.pop() as typeof node) {
    if (typeof node.start === 'number') {
      // Nodes may share a child, as `{ x }` can; a moved position is a plain object, and the parser's is not.
      if ((node.end as number) <= untouched || (node.loc as object).constructor === Object) continue;
      move(node as unknown as Located);
    }
    for (const key in node) {
      const value = node[key];
      if (typeof value !== 'object' || value === null || key === 'loc' || key === 'extra' || key === 'range') continue;
      if (!Array.isArray(value)) pending.push(value);
      else if (!key.endsWith('Comments')) for (const item of value as (object | null)[]) if (item) pending.push(item);
    }
  }
  for (const comment of file.comments ?? []) move(comment);
  move(file);
}
