import { Abort, finding } from '../diagnostics/finding';
import { SourceText } from '../diagnostics/source-text';
import { textOf, type Code, type Piece } from './code';
import { Origins } from './origins';

type Stripper = typeof import('@swc/wasm-typescript');

interface StripError {
  code?: string;
  message: string;
  startLine?: number;
  startColumn?: number;
}

/** What must stand around a piece of code for it to parse. Each ends in the `{` that opens it and starts with the `}` that closes it. */
export const WRAPPERS = {
  file: ['', ''],
  member: ['abstract class _ extends _ {', '\n}'],
  decorator: ['class _ {', '\n_() {} }'],
  statements: ['class _ extends _ { async *_() {', '\n} }'],
} as const;

export type Wrapper = (typeof WRAPPERS)[keyof typeof WRAPPERS];

const MOST_REMEMBERED = 2000;
const remembered = new Map<string, { code: string; map?: string }>();

/** Types become spaces where they can, which keeps every position. Enums, namespaces and the like must be rewritten. */
function strip(text: string, tsx: boolean, dropsImports: boolean): { code: string; map?: string } {
  // WebAssembly that takes a while to compile, and that a project without types in JavaScript files never needs.
  const { transformSync } = require('@swc/wasm-typescript') as Stripper;
  const common = { module: true, parser: { tsx, decorators: true } };
  try {
    if (!dropsImports) return transformSync(text, { ...common, mode: 'strip-only' });
  } catch (error) {
    if ((error as StripError).code !== 'UnsupportedSyntax') throw error;
  }
  const transform = { verbatimModuleSyntax: !dropsImports, nativeClassProperties: true, noEmptyExport: true };
  return transformSync(text, { ...common, mode: 'transform', sourceMap: true, transform });
}

/** The pieces of `code` with the text of `blanked`, less the spaces that stand for types. */
function withoutBlanks(code: Code, blanked: string, from: number): Code {
  let start = from;
  return code.flatMap((piece) => {
    const text = blanked.slice(start, (start += piece.text.length));
    if (text === piece.text) return [piece];
    const kept: Piece[] = [];
    let at = 0;
    for (const { index, 0: gap } of text.matchAll(/[^\S\r\n\u2028\u2029]+|$/g)) {
      const original = piece.text.slice(index, index + gap.length);
      if (gap !== '' && gap === original) continue;
      // What led the gap stays if it is indentation; otherwise one space does, where one was or must be.
      const startsLine = /[\r\n]/.test(text[index - 1] ?? '');
      const isNeeded = /\s$/.test(original) || /^[\w$]{2}$/.test((text[index - 1] ?? '') + (text[index + gap.length] ?? ''));
      const space = startsLine ? /^\s*/.exec(original)![0] : isNeeded && (index > 0 || /^\s/.test(original)) && !/[;,)]/.test(text[index + gap.length] ?? '') ? ' ' : '';
      kept.push({ ...piece, text: text.slice(at, index) + space, offset: piece.offset + (piece.verbatim ? at : 0) });
      at = index + gap.length;
    }
    return kept;
  });
}

/** The pieces of `output`, which a source map ties to `input`. */
function throughMap(output: string, map: string, input: SourceText, origins: Origins, [prefix, suffix]: Wrapper): Code {
  const { TraceMap, eachMapping } = require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const result = new SourceText('', output);
  const depth = suffix.split('}').length - 1;
  const from = new RegExp(`^(?:[^{]*\\{){${depth}}`).exec(output)![0].length;
  const to = new RegExp(`(?:\\}\\s*){${depth}}$`).exec(output)!.index;
  const marks = [{ at: from, origin: 0 }];
  eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const at = result.offset({ line: generatedLine, column: generatedColumn });
    if (originalLine !== null && at > from && at < to) marks.push({ at, origin: input.offset({ line: originalLine, column: originalColumn }) - prefix.length });
  });
  return marks.map(({ at, origin }, index) => {
    const { source, start } = origins.placeAt(origin);
    return { text: output.slice(at, marks[index + 1]?.at ?? to), source, offset: start, verbatim: false };
  });
}

/**
 * TypeScript to JavaScript, for `.itd` files and for members that go into JavaScript files. Babel's preset sees neither.
 * With `dropsImports`, an import that no value uses goes too.
 */
export function eraseTypes(code: Code, wrapper: Wrapper, hasJsx: boolean, dropsImports = false): Code {
  const [prefix, suffix] = wrapper;
  const input = new SourceText('', prefix + textOf(code).replace(/^\uFEFF/, ' ') + suffix);
  let result = remembered.get(input.text);
  try {
    result ??= strip(input.text, hasJsx, dropsImports);
  } catch (error) {
    const { message, startLine = 1, startColumn = 0 } = error as StripError;
    const place = new Origins(code).placeAt(input.offset({ line: startLine, column: startColumn }) - prefix.length);
    throw new Abort(finding('invalidCode', place, { reason: message }));
  }
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (prefix) remembered.set(input.text, result);
  return result.map ? throughMap(result.code, result.map, input, new Origins(code), wrapper) : withoutBlanks(code, result.code, prefix.length);
}
