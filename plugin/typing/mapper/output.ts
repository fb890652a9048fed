import { isError } from '../../diagnostics/finding';
import { print } from '../../diagnostics/print';
import type { Piece } from '../../weave/code';
import { isScaffolding, type VirtualFile } from '../virtual-file';

const VERBATIM = 0;
const ATOM = 1;
const IGNORE = 0;
/** Hover to rename. Formatting, code actions and the rest would edit or describe text that the user does not have. */
const FEATURES = 511;
/** The protocol has only numbers for codes, so the weaver's own starts the message. */
const CODE = 1;

export interface MappedOutput {
  text: string;
  extension: '.ts';
  mappings?: number[][];
  diagnosticDirectives?: { unusedExpectDirectiveDiagnostics: []; directives: number[][] };
  diagnostics?: { messageText: string; start: number; length: number; code: number }[];
  supplemental?: MappedOutput[];
}

function segmentOf({ text, offset, verbatim }: Piece, start: number, file: VirtualFile): number[] {
  if (verbatim) return [start, text.length, offset, text.length, VERBATIM, FEATURES];
  const { place } = file.originOf({ start, end: start + text.length });
  return [start, text.length, place.start, place.end - place.start, ATOM, 0];
}

/** The protocol has no warnings, and no places in other files. An error that lies elsewhere is shown at the top, with its place in its text. */
function diagnosticsOf({ findings, source }: VirtualFile, root: string): MappedOutput['diagnostics'] {
  return findings.filter(isError).map((each) => {
    const { code, cause, fix, place } = each;
    if (place.source.file !== source.file) return { messageText: print(each, root).split('\n')[0]!, start: 0, length: 0, code: CODE };
    const start = Math.min(place.start, source.text.length);
    return { messageText: `${code}: ${cause}${fix ? ` ${fix}` : ''}`, start, length: Math.min(place.end, source.text.length) - start, code: CODE };
  });
}

/** A virtual file in the terms of TypeScript's content mapper protocol. */
export function mappedOutput(file: VirtualFile, root: string): MappedOutput {
  const { text, origins, source } = file;
  const diagnostics = diagnosticsOf(file, root);
  // What cannot be parsed has been reported, and TypeScript would only say so again in other words.
  if (file.findings.some(({ code }) => code === 'syntax') || (!origins && diagnostics!.length > 0)) return { text: 'export {};', extension: '.ts', diagnostics };
  if (!origins) return { text, extension: '.ts', mappings: text === source.text && text !== '' ? [[0, text.length, 0, text.length, VERBATIM]] : [] };
  const pieces = origins.pieces.map((piece, index) => ({ piece, start: origins.starts[index]! }));
  return {
    text,
    extension: '.ts',
    diagnostics,
    mappings: pieces.filter(({ piece }) => piece.source.file === source.file && !isScaffolding(piece)).map(({ piece, start }) => segmentOf(piece, start, file)),
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: [],
      directives: pieces.filter(({ piece }) => isScaffolding(piece)).map(({ piece, start }) => [0, 0, start, start + piece.text.length, IGNORE]),
    },
  };
}
