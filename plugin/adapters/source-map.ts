import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping';
import { traceSegment, TraceMap } from '@jridgewell/trace-mapping';
import type { Code } from '../weave/code';

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** The map that an earlier tool made for the text of `file`. */
export interface EarlierMap {
  file: string;
  map: object | string;
}

/** Later tools look up the positions of their tokens, so each word and each sign gets a mapping. */
const STEP = /\r\n?|[\n\u2028\u2029]|[\p{ID_Continue}$#]+|\S/gu;

/** The map of woven text, with absolute paths and the text of each. */
export function sourceMapOf(code: Code, earlier?: EarlierMap): SourceMap {
  const map = new GenMapping();
  const trace = earlier && new TraceMap(earlier.map as string);
  for (const { file, text } of new Set(code.map((piece) => piece.source))) if (file !== earlier?.file) setSourceContent(map, file, text);
  for (const [index, name] of trace?.resolvedSources.entries() ?? []) setSourceContent(map, name, trace!.sourcesContent?.[index] ?? null);
  let line = 0;
  let lineStart = 0;
  let start = 0;
  for (const { text, source, offset, verbatim } of code) {
    for (const { index, 0: step } of text.matchAll(STEP)) {
      if (/^[\r\n\u2028\u2029]/.test(step)) {
        line++;
        lineStart = start + index + step.length;
        continue;
      }
      const column = start + index - lineStart;
      const origin = source.position(offset + (verbatim ? index : 0));
      const before = source.file === earlier?.file ? traceSegment(trace!, origin.line - 1, origin.column) : undefined;
      if (before === undefined) addSegment(map, line, column, source.file, origin.line - 1, origin.column);
      else if (before && before.length !== 1) addSegment(map, line, column, trace!.resolvedSources[before[1]]!, before[2], before[3]);
    }
    start += text.length;
  }
  return toEncodedMap(map) as SourceMap;
}

export function inlineMapComment(map: object): string {
  return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;
}
