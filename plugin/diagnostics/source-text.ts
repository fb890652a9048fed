/** Offsets into a file's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Place extends Span {
  source: SourceText;
}

/** As Babel counts: lines from 1, columns from 0. */
export interface Position {
  line: number;
  column: number;
}

/** A parser's node, whose offsets are always set although Babel's types allow none. */
export interface Located {
  start?: number | null;
  end?: number | null;
}

export function spanOf({ start, end }: Located): Span {
  return { start: start ?? 0, end: end ?? 0 };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The index of the last item whose key is at most `value`, in a list sorted by that key; -1 if there is none. */
export function lastAtOrBefore<Item>(items: readonly Item[], value: number, key: (item: Item) => number): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (key(items[middle]!) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

const itself = (offset: number): number => offset;

export class SourceText {
  #lineStarts: number[] | undefined;

  constructor(readonly file: string, readonly text: string) {}

  get lineStarts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
      while (lineBreak.test(this.text)) this.#lineStarts.push(lineBreak.lastIndex);
    }
    return this.#lineStarts;
  }

  position(offset: number): Position {
    const { lineStarts } = this;
    const index = lastAtOrBefore(lineStarts, offset, itself);
    return { line: index + 1, column: offset - lineStarts[index]! };
  }

  offset({ line, column }: Position): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column;
  }

  place(located: Located): Place {
    return { source: this, start: located.start ?? 0, end: located.end ?? 0 };
  }

  slice({ start, end }: Located): string {
    return this.text.slice(start ?? 0, end ?? 0);
  }

  /** Whether only white space stands before `offset` on its line, and none at it. */
  startsLine(offset: number): boolean {
    return this.position(offset).column === this.indentation(offset).length;
  }

  /** The white space that starts the line of `offset`. */
  indentation(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = offset - this.position(offset).column;
    return blanks.exec(this.text)![0];
  }
}
