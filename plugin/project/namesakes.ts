import type { Span } from '../diagnostics/source-text';
import type { Summary, TypeInfo } from './summary';

interface Namesakes {
  classes: TypeInfo[];
  traits: Span[];
}

const indexes = new WeakMap<Summary, Map<string, Namesakes>>();

function indexOf({ classes, unit }: Summary): Map<string, Namesakes> {
  const index = new Map<string, Namesakes>();
  const under = (name: string): Namesakes => index.get(name) ?? index.set(name, { classes: [], traits: [] }).get(name)!;
  for (const type of classes) for (const name of new Set([type.name, type.variable ?? type.name])) under(name).classes.push(type);
  for (const each of unit?.parsed.declarations ?? []) if (each.kind === 'trait') under(each.name.parts[0]!).traits.push(each.name);
  return index;
}

/** The classes of a file that go by a name, and where it declares traits of that name, each by position. */
export function namesakes(summary: Summary, name: string): Namesakes {
  let index = indexes.get(summary);
  if (!index) indexes.set(summary, (index = indexOf(summary)));
  return index.get(name) ?? { classes: [], traits: [] };
}
