import { lastAtOrBefore, type Place } from '../diagnostics/source-text';
import type { Code, Piece } from './code';

const itself = (start: number): number => start;

/** Leads from offsets in woven text back to the files that the user wrote. */
export class Origins {
  readonly pieces: Code;
  /** The offset at which each piece starts. */
  readonly starts: number[] = [];

  constructor(code: Code) {
    this.pieces = code.filter(({ text }) => text !== '');
    let start = 0;
    for (const { text } of this.pieces) {
      this.starts.push(start);
      start += text.length;
    }
  }

  /** The index of the piece that holds the character at `offset`. */
  indexAt(offset: number): number {
    return Math.max(0, lastAtOrBefore(this.starts, offset, itself));
  }

  /** Where `offset`, taken as lying in or at the end of the piece `index`, is in that piece's file. */
  offsetIn(index: number, offset: number): number {
    const piece: Piece = this.pieces[index]!;
    return piece.verbatim ? piece.offset + Math.max(0, Math.min(offset - this.starts[index]!, piece.text.length)) : piece.offset;
  }

  placeAt(offset: number): Place {
    const index = this.indexAt(offset);
    const start = this.offsetIn(index, offset);
    return { source: this.pieces[index]!.source, start, end: start + 1 };
  }
}
