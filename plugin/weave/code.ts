import type { Place, SourceText, Span } from '../diagnostics/source-text';
import { append } from '../syntax/lists';

/** A run of woven text, and where it comes from. */
export interface Piece {
  text: string;
  source: SourceText;
  offset: number;
  /** Whether it is a copy, so that each character has its own origin. If not, all of it stands for `offset`. */
  verbatim: boolean;
  /** For the type checker: the class that this code was introduced into, and whether its errors are reported elsewhere. */
  receiver?: string;
  isSilent?: boolean;
}

/** Text that knows the origin of every character. Source maps and the positions in Babel's tree are made from it. */
export type Code = readonly Piece[];

export function generated(text: string, { source, start }: Pick<Place, 'source' | 'start'>): Code {
  return [{ text, source, offset: start, verbatim: false }];
}

/** Joins code and plain text. The text stands for `place`. */
export function assemble(place: Pick<Place, 'source' | 'start'>, ...parts: (string | Code)[]): Code {
  // Every member of every class passes here several times, and `flatMap` is slow.
  const pieces: Piece[] = [];
  for (const part of parts) {
    if (typeof part !== 'string') for (const piece of part) pieces.push(piece);
    else if (part !== '') pieces.push({ text: part, source: place.source, offset: place.start, verbatim: false });
  }
  return pieces;
}

export function textOf(code: Code): string {
  let text = '';
  for (const piece of code) text += piece.text;
  return text;
}

/** The code before and after the first `marker`, which must lie within one piece. There is no second part if it is not found. */
export function splitAt(code: Code, marker: string): [Code, Code | undefined] {
  const index = code.findIndex(({ text }) => text.includes(marker));
  const piece = code[index];
  if (!piece) return [code, undefined];
  const at = piece.text.indexOf(marker);
  const part = (text: string): Piece[] => (text === '' ? [] : [{ ...piece, text }]);
  return [[...code.slice(0, index), ...part(piece.text.slice(0, at))], [...part(piece.text.slice(at + marker.length)), ...code.slice(index + 1)]];
}

/** A string literal. Also safe inside a comment or a `<script>`, and as one line for every tool. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]|(?<=[*<])\//g, (character) => (character === '/' ? '\\/' : `\\u${character.charCodeAt(0).toString(16)}`));
}

interface Edit extends Span {
  code: Code | string;
  /** Among edits at one offset: what closes comes first, then what has moved there, then what opens, then what replaces. */
  rank: number;
  sequence: number;
}

/** Edits are kept by stretches of this many characters, so that rendering one method does not go through those of all. */
const STRETCH = 256;

const stretchOf = ({ start }: Pick<Span, 'start'>): number => Math.floor(start / STRETCH);

/** Edits to one file's text. An edit inside a replaced span is void. */
export class Rewrite {
  readonly #edits = new Map<number, Edit[]>();
  #count = 0;

  constructor(readonly source: SourceText) {}

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  replace({ start, end }: Span, code: Code | string): void {
    this.#add({ start, end, code, rank: start === end ? 1 : 2, sequence: this.#count++ });
  }

  remove(span: Span): void {
    this.replace(span, '');
  }

  insert(offset: number, code: Code | string): void {
    this.replace({ start: offset, end: offset }, code);
  }

  /** Inserts what ends a construct. Of two at one offset the later goes first, as it belongs to the inner construct. */
  close(offset: number, code: Code | string): void {
    this.#add({ start: offset, end: offset, code, rank: 0, sequence: -this.#count++ });
  }

  /** Moves a statement, with its edits, in front of the one at `offset` and of that one's edits. `separator` ends it there. */
  move(span: Span, offset: number, separator: string): void {
    const inside = new Set(this.#within(span).filter(({ start, rank }) => start > span.start || rank >= 1));
    const code = assemble({ source: this.source, start: span.start }, this.#apply([...inside], span), separator);
    for (const stretch of new Set(Array.from(inside, stretchOf))) this.#edits.set(stretch, this.#edits.get(stretch)!.filter((edit) => !inside.has(edit)));
    this.#add({ start: offset, end: offset, code, rank: 0.5, sequence: this.#count++ });
    this.replace(span, ';');
  }

  /** The text of `span`, with the edits that lie within it. */
  render(span: Span = { start: 0, end: this.source.text.length }): Code {
    return this.#apply(this.#within(span), span);
  }

  #add(edit: Edit): void {
    append(this.#edits, stretchOf(edit), edit);
  }

  #within({ start: from, end: to }: Span): Edit[] {
    const edits: Edit[] = [];
    for (let stretch = stretchOf({ start: from }); stretch * STRETCH <= to; stretch++) {
      for (const edit of this.#edits.get(stretch) ?? []) if (edit.start >= from && edit.end <= to) edits.push(edit);
    }
    return edits;
  }

  #apply(edits: Edit[], { start: from, end: to }: Span): Code {
    const { source } = this;
    const pieces: Piece[] = [];
    let at = from;
    const copyUpTo = (end: number): void => {
      if (end > at) pieces.push({ text: source.text.slice(at, end), source, offset: at, verbatim: true });
    };
    for (const { start, end, code } of edits.sort((a, b) => a.start - b.start || a.rank - b.rank || b.end - a.end || a.sequence - b.sequence)) {
      if (end <= at && start < at) continue;
      copyUpTo(start);
      if (typeof code !== 'string') for (const piece of code) pieces.push(piece);
      else if (code !== '') pieces.push({ text: code, source, offset: start, verbatim: false });
      at = end;
    }
    copyUpTo(to);
    return pieces;
  }
}
