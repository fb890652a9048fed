const TOKEN = /[\w$]+|\s+|[^]/g;

const WORDS = [
  ...'intertype aspect trait pointcut declare privileged final abstract static private async get set accessor class interface extends implements by'.split(' '),
  ...'before after around returning throwing proceed thisJoinPoint thisType this super new constructor execution construction call within withincode args'.split(' '),
  ...'import export default type hasmethod hasfield parents: precedence: warning: error: @type: @field: @method: @Expresses return yield await arguments __proto__'.split(' '),
  ...'( ) { } [ ] < > , ; : . .. ... * + ! && || @ # = => ? / \\ " \' ` ${ /* */ // () {} "" "**" "[" "{a," "!" (..) #x 0'.split(' '),
  '\n', '\r', '\0', '\u2028', '\uFEFF', '\uD800', '\u{1D4B3}', '\\u0061',
];

/** Gives whole numbers below a bound, the same ones for the same seed. */
export function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const spread = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((spread ^ (spread >>> 15)) >>> 0) % bound;
  };
}

/** `text` after a few edits. Half the kinds keep it well formed more often than not, so that it gets past the parser. */
export function mutate(text, otherText, random) {
  const pick = (list) => list[random(list.length || 1)] ?? '';
  const inParts = (split, edit) => (before) => {
    const parts = split(before);
    edit(parts, random(parts.length || 1));
    return parts.join('');
  };
  const tokensOf = (each) => each.match(TOKEN) ?? [];
  const linesOf = (each) => each.split(/(?<=\n)/);
  const replacing = (pattern, source) => (before) => {
    const found = pick([...before.matchAll(pattern)]);
    return found ? before.slice(0, found.index) + pick(source(before).match(pattern) ?? []) + before.slice(found.index + found[0].length) : before;
  };
  const edits = [
    inParts(tokensOf, (tokens, at) => tokens.splice(at, 1 + random(4))),
    inParts(tokensOf, (tokens, at) => tokens.splice(at, random(2), pick(WORDS))),
    inParts(tokensOf, (tokens, at) => tokens.splice(at, 0, ` ${pick(WORDS)} `)),
    inParts(tokensOf, (tokens, at) => tokens.splice(at, 0, tokens.slice(at, at + 1 + random(4)).join('').repeat(pick([1, 1, 2, 40])))),
    inParts(tokensOf, (tokens, at) => tokens.splice(at)),
    inParts(linesOf, (lines, at) => lines.splice(at, 1)),
    inParts(linesOf, (lines, at) => lines.splice(at, 0, pick(lines))),
    inParts(linesOf, (lines, at) => lines.splice(at, 0, pick(linesOf(otherText)))),
    replacing(/\b[A-Z]\w*/g, (before) => before),
    replacing(/#?\b\w+(?=\(| =)/g, (before) => `${before} constructor( __proto__( toString(`),
    replacing(/\([^()\n]*\)|\{[^{}\n]*\}/g, () => otherText),
    replacing(/"[^"\n]*"/g, () => '"" "." "./" "../**" "[" "{a,b" "!" "(" "\\\\" "\\0" "{joinpoint.}" "{joinpoint.constructor}"'),
  ];
  let result = text;
  for (let left = pick([1, 1, 1, 2, 2, 4]); left > 0; left--) result = pick(edits)(result);
  return result;
}
