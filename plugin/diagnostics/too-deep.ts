import { finding, type Finding } from './finding';
import type { SourceText } from './source-text';

/** The finding for a file that has overflowed the engine's stack. Any other error is thrown again. */
export function tooDeep(error: unknown, source: SourceText): Finding {
  if (!(error instanceof RangeError && /call stack/i.test(error.message))) throw error;
  return finding('pastLimit', source.place({}), { what: 'The nesting of this file, or of what it depends on,', limit: "the JavaScript engine's stack" });
}
