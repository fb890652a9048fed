/** From the offsets at which a part of an expression may start, those at which it may end. */
type Step = (text: string, starts: ReadonlySet<number>) => ReadonlySet<number>;

// The one counted repeat that globs become, for `.` and `..`, is taken whole: a slash or the end always follows it.
const TOKEN = /\((?:\?[:=!])?|[*+?]\??|\\\.\{1,2\}|\[(?:\\[^]|[^\]\\])*\]|\\[^]|[^]/g;

function atom(source: string): Step {
  const sticky = new RegExp(source, 'y');
  return (text, starts) => {
    const ends = new Set<number>();
    for (const start of starts) {
      sticky.lastIndex = start;
      if (sticky.test(text)) ends.add(sticky.lastIndex);
    }
    return ends;
  };
}

function repeated(step: Step, quantifier: string): Step {
  if (quantifier === '?') return (text, starts) => new Set([...starts, ...step(text, starts)]);
  return (text, starts) => {
    const ends = new Set(quantifier === '*' ? starts : []);
    for (let fresh = starts; fresh.size > 0; ) {
      fresh = new Set([...step(text, fresh)].filter((end) => !ends.has(end)));
      for (const end of fresh) ends.add(end);
    }
    return ends;
  };
}

function lookahead(step: Step, isWanted: boolean): Step {
  return (text, starts) => new Set([...starts].filter((start) => step(text, new Set([start])).size > 0 === isWanted));
}

/** Takes tokens from the end of the list, up to the parenthesis that closes the group. */
function group(tokens: string[]): Step {
  const branches: Step[][] = [[]];
  for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
    const steps = branches.at(-1)!;
    if (token === '|') branches.push([]);
    else if (token === '(?=' || token === '(?!') steps.push(lookahead(group(tokens), token === '(?='));
    else if (token.startsWith('(')) steps.push(group(tokens));
    else if (/^[*+?]/.test(token)) steps.push(repeated(steps.pop() ?? atom('(?!)'), token[0]!));
    else steps.push(atom(token));
  }
  return (text, starts) => new Set(branches.flatMap((steps) => [...steps.reduce((reached, step) => (reached.size > 0 ? step(text, reached) : reached), starts)]));
}

/** Tests from the start of a text with an expression such as globs become. It follows all ways at once, and so never backtracks. */
export function stepwise({ source }: RegExp): (text: string) => boolean {
  const step = group((source.match(TOKEN) ?? []).reverse());
  return (text) => step(text, new Set([0])).size > 0;
}
