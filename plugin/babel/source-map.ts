import path from 'node:path';
import type * as t from '@babel/types';
import type { SourceText } from '../diagnostics/source-text';
import { relativePath } from '../project/paths';

/** Names the other files of a source map the way the host names the file itself: absolute, or from the same folder. */
export function sourceNamer(own: SourceText, ownName: string): (source: SourceText) => string {
  const names = new Map<SourceText, string>();
  return (source) => {
    let name = names.get(source);
    if (name === undefined) {
      const relative = relativePath(path.dirname(own.file), source.file);
      names.set(source, (name = ownName.replaceAll('\\', '/').replace(/^(\w+:\/\/[^/]*)?(.*)$/s, (_, origin: string | undefined, rest: string) => (origin ?? '') + path.posix.join(path.posix.dirname(rest), relative))));
    }
    return name;
  };
}

/** `retainLines` would pad introduced code down to its line in another file, and push the file's own code off its lines. */
export function forgetForeignLines(tree: t.File, sources: Record<string, string>, types: typeof t): void {
  types.traverseFast(tree, (node) => {
    for (const each of [node, ...(node.leadingComments ?? []), ...(node.innerComments ?? []), ...(node.trailingComments ?? [])]) {
      if (each.loc && Object.hasOwn(sources, each.loc.filename)) each.loc = undefined;
    }
  });
}
