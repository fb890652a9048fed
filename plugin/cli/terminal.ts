const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
/** A run that is over sooner shows no progress. */
const PATIENCE_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\u001B[K';

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

export function hasColour(stream: NodeJS.WriteStream): boolean {
  return isTerminal(stream) && !process.env.NO_COLOR;
}

export function paintFor(stream: NodeJS.WriteStream): Paint {
  return hasColour(stream) ? (style, text) => `\u001B[${STYLES[style]}m${text}\u001B[0m` : (_, text) => text;
}

/** One line on standard error, if that is a terminal. The work is synchronous, so it is the work that redraws it. */
export class Progress {
  #nextDraw = performance.now() + PATIENCE_MILLISECONDS;
  #isShown = false;

  show(activity: string, done?: number, total?: number): void {
    if (!isTerminal(process.stderr) || performance.now() < this.#nextDraw) return;
    process.stderr.write(`${CLEAR_LINE}${activity}${total === undefined ? '…' : ` ${done}/${total}`}`);
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
