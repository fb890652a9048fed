import { printable } from '../diagnostics/printable';
import type { Place } from '../diagnostics/source-text';
import type { Weaver } from './weaver';

/** What the option `explain` puts above copied code: who wrote it, and where. */
export function originComment(writer: string, { source, start }: Place, { planner }: Weaver): string {
  return `// ${printable(`from ${writer} (${planner.snapshot.label(source.file)}:${source.position(start).line})`)}`;
}
