import { parseFile } from '../syntax/parse-file';
import type { Summary } from './summary';
import { Unit } from './unit';

const reread = new WeakMap<Summary, Unit>();

/** A file with its tree. The summary of a file without declarations keeps none, so that file is parsed again, once. */
export function unitOf(summary: Summary): Unit {
  let unit = summary.unit ?? reread.get(summary);
  if (!unit) reread.set(summary, (unit = new Unit(parseFile(summary.source))));
  return unit;
}
