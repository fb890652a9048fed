/** Whether `text` fits `pattern`, in which `*` stands for any characters. It never backtracks. */
export function matchesWildcard(pattern: string, text: string): boolean {
  if (!pattern.includes('*')) return pattern === text;
  if (pattern === '*') return true;
  const parts = pattern.split('*');
  const first = parts[0]!;
  const last = parts.at(-1)!;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

/** Whether `items` fit `patterns`, some of which stand for any number of items. */
export function matchesList<Pattern, Item>(
  patterns: readonly Pattern[], items: readonly Item[], isRest: (pattern: Pattern) => boolean, fits: (pattern: Pattern, item: Item) => boolean,
): boolean {
  if (!patterns.some(isRest)) return patterns.length === items.length && patterns.every((pattern, index) => fits(pattern, items[index]!));
  // reached[n]: the patterns so far can take exactly the first n items.
  let reached = Array.from({ length: items.length + 1 }, (_, count) => count === 0);
  for (const pattern of patterns) {
    const before = reached;
    const fewest = before.indexOf(true);
    if (fewest < 0) return false;
    reached = before.map((_, count) => (isRest(pattern) ? count >= fewest : count > 0 && before[count - 1]! && fits(pattern, items[count - 1]!)));
  }
  return reached[items.length]!;
}

/** The longest run of characters that every text which fits the pattern must hold. */
export function longestRun(pattern: string): string {
  return pattern.split('*').reduce((a, b) => (b.length > a.length ? b : a));
}
