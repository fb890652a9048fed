import type { Place } from '../../diagnostics/source-text';
import type { Problem } from './problem';

const MOST_NAMED = 10;

export interface Receiver {
  name: string;
  place: Place | undefined;
}

/** A type error, and the class that the faulty code was introduced into, if it was. */
export interface Failure {
  problem: Problem;
  receiver: Receiver | undefined;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return [...groups.values()];
}

function keyOf({ place, code, lines }: Problem, masked: string | undefined): string {
  const words = lines.join('\n').split(/([\p{ID_Continue}$]+)/u).map((word) => (word === masked ? null : word));
  return JSON.stringify([place.source.file, place.start, code, words]);
}

function listed(names: string[]): string {
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return shown.length === 1 ? shown[0]! : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

function merge(failures: Failure[]): Problem {
  const { problem } = failures[0]!;
  const all = failures.flatMap(({ receiver }) => receiver ?? []);
  const receivers = groupBy(all, ({ name, place }) => `${name} ${place?.source.file}`).map(([first]) => first!);
  if (receivers.length === 0) return problem;
  return {
    ...problem,
    fix: `This code fails in the ${receivers.length === 1 ? 'class' : 'classes'} ${listed(receivers.map(({ name }) => name))}.`,
    notes: [...problem.notes, ...receivers.flatMap(({ name, place }) => (place ? [{ place, label: `${name} receives it` }] : []))],
  };
}

/** One problem for the classes that fail alike: with the same message, or with one that differs only in the class's own name. */
export function byClass(failures: Failure[]): Problem[] {
  const identical = groupBy(failures, ({ problem }) => keyOf(problem, undefined));
  const alike = groupBy(identical, (group) => {
    const { problem, receiver } = group[0]!;
    return keyOf(problem, group.every((each) => each.receiver?.name === receiver?.name) ? receiver?.name : undefined);
  });
  return alike.map((groups) => merge(groups.flat()));
}
