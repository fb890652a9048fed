import path from 'node:path';
import type * as t from '@babel/types';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type { SourceText } from '../diagnostics/source-text';
import { relativePath } from '../project/paths';
import type { GeneratorOptions } from './host';

/** The package's own declarations for CommonJS do not parse. */
type Remapping = (map: EncodedSourceMap, load: (source: string, context: { depth: number; source: string }) => EncodedSourceMap | null) => object;

/** For each other file, the ways to it by the folder that they start from. Most files of a folder need the same ones. */
const ways = new WeakMap<SourceText, Map<string, string>>();

/** Names the other files of a source map the way the host names the file itself: absolute, or from the same folder. */
export function sourceNamer(own: SourceText, ownName: string): (source: SourceText) => string {
  const folder = path.dirname(own.file);
  const [, origin = '', rest = ''] = /^(\w+:\/\/[^/]*)?(.*)$/s.exec(ownName.replaceAll('\\', '/'))!;
  const ownFolder = path.posix.dirname(rest);
  const key = `${folder}\0${ownFolder}`;
  return (source) => {
    const known = ways.get(source) ?? ways.set(source, new Map<string, string>()).get(source)!;
    if (!known.has(key)) known.set(key, path.posix.join(ownFolder, relativePath(folder, source.file)));
    return origin + known.get(key)!;
  };
}

/** Sends the file's own code, and not what was introduced into it, through the map of an earlier tool. */
export function throughInputMap(map: EncodedSourceMap, { inputSourceMap, sourceFileName }: GeneratorOptions): object {
  if (!inputSourceMap) return map;
  const remapping = require('@jridgewell/remapping') as Remapping;
  const own = sourceFileName.replaceAll('\\', '/');
  const merged = remapping({ ...map, sourceRoot: undefined }, (source, context) => {
    if (context.depth > 1 || source !== own) return null;
    // The input map's sources stay as they are written, as Babel leaves them.
    context.source = '';
    return { ...inputSourceMap, sourceRoot: undefined };
  });
  return { ...merged, sourceRoot: inputSourceMap.sourceRoot };
}

/** `retainLines` would pad introduced code down to its line in another file, and push the file's own code off its lines. */
export function forgetForeignLines(tree: t.File, sources: Record<string, string>, types: typeof t): void {
  types.traverseFast(tree, (node) => {
    for (const each of [node, ...(node.leadingComments ?? []), ...(node.innerComments ?? []), ...(node.trailingComments ?? [])]) {
      if (each.loc && Object.hasOwn(sources, each.loc.filename)) each.loc = undefined;
    }
  });
}
