import type { Place } from '../diagnostics/source-text';
import type { Code } from '../weave/code';

/** Text that only the checker sees, and whose errors are never the user's. */
export function silent(text: string, { source, start }: Pick<Place, 'source' | 'start'>): Code {
  return [{ text, source, offset: start, verbatim: false, isSilent: true }];
}
