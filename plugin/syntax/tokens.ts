import jsTokens from 'js-tokens';
import type { Span } from '../diagnostics/source-text';

export interface Token extends Span {
  kind: 'name' | 'private' | 'string' | 'number' | 'punctuator' | 'template' | 'other' | 'end';
  value: string;
  /** Whether a line break comes between this token and the one before. */
  startsLine: boolean;
  /** For an opening bracket, the index of the token that closes it. Absent if none does. */
  closer?: number;
}

const KINDS: Record<string, Token['kind']> = {
  IdentifierName: 'name',
  PrivateIdentifier: 'private',
  StringLiteral: 'string',
  NumericLiteral: 'number',
  Punctuator: 'punctuator',
  Invalid: 'punctuator',
  NoSubstitutionTemplate: 'template',
  TemplateHead: 'template',
};
const TRIVIA = new Set(['WhiteSpace', 'LineTerminatorSequence', 'MultiLineComment', 'SingleLineComment', 'HashbangComment']);
const TYPE_ARGUMENTS = [1, 2, 3].reduce((inner) => `<(?:=>|[^<>"'\`/=]|"[^"\\n]*"|'[^'\\n]*'|${inner})*>`, '(?!)');
/** The `<Row>` of `<Table<Row> rows={rows} />`. */
const ELEMENT_TYPE_ARGUMENTS = new RegExp(`(?<![\\p{ID_Continue}$])(<\\p{Lu}[\\p{ID_Continue}$.]*)(${TYPE_ARGUMENTS})`, 'gu');
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/**
 * js-tokens knows JavaScript only. In TypeScript it would read `x! / 2` as the start of a regular expression, and as
 * an element `<T>(`, `?.<T>`, an element's type arguments and the block of `intertype Box<T> < … >`. Characters of
 * each are swapped, for the tokeniser's eyes only; inside a string or a comment the swap changes nothing.
 */
function disarmTypeScript(text: string, jsx: boolean): string {
  const disarmed = text.replace(/(?<=[\p{ID_Continue}$)\]])!(?=[ \t]*(?:\/(?![/*])|<))/gu, ' ');
  if (!jsx) return disarmed;
  const closed = new Set(Array.from(text.matchAll(/<\/\s*([\p{ID_Continue}$]+)/gu), (match) => match[1]));
  return disarmed
    .replace(ELEMENT_TYPE_ARGUMENTS, (_, tag: string, types: string) => tag + ' '.repeat(types.length))
    .replace(/(?<=\?\.)<|<(?<=\bintertype[ \t(][^\r\n<]{1,200}<[^\r\n;]{1,200}>\s{0,200}<)(?!\/)/g, ',')
    .replace(/<(?=(?:const\s+)?([\p{ID_Continue}$]+)\s*(?:,|=|>\s*\(|extends\s))/gu, (bracket, name: string) => (closed.has(name) ? bracket : ','));
}

/** The tokens of `text`, without white space and comments, closed by one of the kind `end`. */
export function tokenise(text: string, { jsx = false, offset = 0 } = {}): Token[] {
  const tokens: Token[] = [];
  const open: { token: Token; closedBy: string }[] = [];
  let at = 0;
  let startsLine = true;
  for (const { type, value: seen } of jsTokens(disarmTypeScript(text, jsx), { jsx: jsx as true })) {
    const start = at;
    at += seen.length;
    if (TRIVIA.has(type)) {
      startsLine ||= type !== 'WhiteSpace' && /[\r\n\u2028\u2029]/.test(seen);
      continue;
    }
    const value = text.slice(start, at);
    const token: Token = { kind: KINDS[type] ?? 'other', value, start: start + offset, end: at + offset, startsLine };
    startsLine = false;
    const bracket = type === 'Punctuator' ? value : type;
    // A forgotten `)` must not take the brace of the block around it, or the error would be shown at that block.
    while (bracket === '}' && /^[)\]]$/.test(open.at(-1)?.closedBy ?? '')) open.pop();
    if (bracket === open.at(-1)?.closedBy) open.pop()!.token.closer = tokens.length;
    const closedBy = type === 'TemplateHead' ? 'TemplateTail' : CLOSERS[bracket];
    if (closedBy) open.push({ token, closedBy });
    tokens.push(token);
  }
  const end = tokens.at(-1)?.end ?? offset;
  tokens.push({ kind: 'end', value: '', start: end, end, startsLine: true });
  return tokens;
}

export function isUnclosed({ kind, value, closer }: Token): boolean {
  return kind === 'punctuator' && Object.hasOwn(CLOSERS, value) && closer === undefined;
}

/** `text` with the spans turned to spaces, so that every other character keeps its offset, line and column. */
export function blank(text: string, spans: readonly Span[], { offset = 0, first = ' ' } = {}): string {
  let result = '';
  for (const { start, end } of spans) {
    if (start === end) continue;
    const spaces = text.slice(start - offset, end - offset).replace(/[^\r\n\u2028\u2029]/g, ' ');
    result += text.slice(result.length, start - offset) + (first === ' ' ? spaces : first + spaces.slice(1));
  }
  return result + text.slice(result.length);
}
