import { Abort, finding, type Finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import type { SourceText, Span } from '../diagnostics/source-text';
import type { Name } from './declarations';
import { parseString, type Dialect } from './babel-parser';
import type { Token } from './tokens';

/** A position in a list of tokens, with the small steps that every part of the grammar takes. */
export class Cursor {
  index = 0;
  /** A well-formed declaration of the kind being read, shown when this one is not. */
  example = '';
  /** Mistakes found beside the one that stopped the reading. */
  readonly findings: Finding[] = [];
  #depth = 0;

  constructor(
    readonly source: SourceText,
    readonly tokens: readonly Token[],
    readonly dialect: Dialect,
    /** The text that the tokens came from, and where in the file it starts. For a comment it lacks the comment's marks. */
    readonly window = { text: source.text, offset: 0 },
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  is(value: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.value === value && token.kind !== 'other';
  }

  /** Whether the token touches the one before it. */
  touches(ahead = 0): boolean {
    return this.peek(ahead).kind !== 'end' && this.peek(ahead).start === this.peek(ahead - 1).end;
  }

  next(): Token {
    const token = this.peek();
    if (!this.atEnd) this.index++;
    return token;
  }

  /** Passes one token, or a whole pair of brackets. */
  skip(): void {
    this.index = this.peek().closer ?? this.index;
    this.next();
  }

  eat(value: string): boolean {
    const found = this.is(value);
    if (found) this.index++;
    return found;
  }

  expect(value: string): Token {
    return this.is(value) ? this.next() : this.fail(`\`${value}\``);
  }

  /** The token after the pair of brackets that opens `ahead`, if they are closed. */
  afterGroup(ahead = 0): Token | undefined {
    const { closer } = this.peek(ahead);
    return closer === undefined ? undefined : this.tokens[closer + 1];
  }

  /** What `look` finds out by moving on from here. The cursor stays. */
  lookAhead<Result>(look: () => Result): Result {
    const from = this.index;
    try {
      return look();
    } finally {
      this.index = from;
    }
  }

  /** Passes one item of a list, up to its comma or the list's end. */
  skipItem(): void {
    while (!this.atEnd && !/^[,;)}]$/.test(this.peek().value)) if (!this.angles()) this.skip();
  }

  /** Passes a pair of brackets, and gives its span. */
  group(opener: '(' | '{'): Span {
    const first = this.peek();
    if (!this.is(opener)) this.fail(`\`${opener}\``);
    if (first.closer === undefined) this.fail(`a bracket that closes this \`${opener}\``, first, 'none');
    this.skip();
    return this.since(first);
  }

  /** Passes `<…>` if it is a well-formed list of types. Otherwise stays, and gives nothing. */
  angles(): Span | undefined {
    if (!this.is('<')) return undefined;
    const from = this.index;
    for (let depth = 0; depth < limits.patternNesting && !this.atEnd && !/^[;)\]}]$/.test(this.peek().value); ) {
      const { value } = this.peek();
      if (/^(?:<+|>+)$/.test(value)) depth += value.startsWith('<') ? value.length : -value.length;
      this.skip();
      if (depth <= 0) return this.since(this.tokens[from]!);
    }
    this.index = from;
    return undefined;
  }

  identifier(what: string): Token {
    return this.peek().kind === 'name' ? this.next() : this.fail(what);
  }

  /** A name such as `Flight` or `model.Flight`. */
  name(what: string): Name {
    const first = this.identifier(what);
    const parts = [first.value];
    while (this.is('.') && this.peek(1).kind === 'name') {
      this.next();
      parts.push(this.next().value);
    }
    return { parts, ...this.since(first) };
  }

  string(what: string): string {
    const value = this.peek().kind === 'string' || this.peek().kind === 'template' ? parseString(this.peek().value) : undefined;
    if (value === undefined) this.fail(what);
    this.next();
    return value;
  }

  list<Item>(item: () => Item, separator = ','): Item[] {
    const items = [item()];
    while (this.eat(separator)) items.push(item());
    return items;
  }

  /** A list between parentheses, which may be empty or end with a comma. */
  parenthesised<Item>(item: () => Item): Item[] {
    this.expect('(');
    const items: Item[] = [];
    while (!this.is(')')) {
      items.push(item());
      if (!this.eat(',')) break;
    }
    this.expect(')');
    return items;
  }

  /** Passes `..`, which stands for any number of items. */
  eatRest(): boolean {
    if (this.is('...') && /^[,)]$/.test(this.peek(1).value)) this.fail('`..`, with two dots');
    const found = this.is('.') && this.is('.', 1) && this.touches(1);
    if (found) this.index += 2;
    return found;
  }

  nested<Result>(read: () => Result): Result {
    if (this.#depth >= limits.patternNesting) {
      throw new Abort(finding('pastLimit', this.source.place(this.peek()), { what: 'The nesting of this pattern', limit: `${limits.patternNesting} levels` }));
    }
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  /** From the start of `first` to the end of the last token passed. */
  since(first: Span): Span {
    return { start: first.start, end: Math.max(first.start, this.peek(-1).end) };
  }

  text({ start, end }: Span): string {
    return this.window.text.slice(start - this.window.offset, end - this.window.offset);
  }

  fail(expected: string, at: Token = this.peek(), found = at.kind === 'end' ? 'nothing' : `\`${at.value.slice(0, 40)}\``): never {
    // What is missing at the end of a line is shown there, not at the innocent line below.
    const before = this.tokens[this.index - 1];
    const place = at === this.peek() && at.startsLine && before ? before : at;
    throw new Abort(finding('expected', this.source.place(place), { expected, found, example: this.example }));
  }
}
