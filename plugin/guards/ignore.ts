import type { Place } from '../diagnostics/source-text';

/** A line's first `//` comment, told from the same characters in a string. */
const STRING_OR_COMMENT = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\/(.*)/g;

/** Whether the line above holds `// intertype-ignore: reason`. The text is searched, as the comments in declarations are in no tree. */
export function isIgnored({ source, start }: Place): boolean {
  const { line } = source.position(start);
  if (line === 1) return false;
  const above = source.text.slice(source.lineStarts[line - 2], source.lineStarts[line - 1]);
  return above.includes('intertype-ignore') && [...above.matchAll(STRING_OR_COMMENT)].some(([, , comment]) => /^\s*intertype-ignore:\s*\S/.test(comment ?? ''));
}
