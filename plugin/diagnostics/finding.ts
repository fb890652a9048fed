import { catalogue } from './catalogue';
import { codes, type Code } from './codes';
import type { Diagnostic, Location } from './diagnostic';
import type { Place } from './source-text';

export interface Note {
  place: Place;
  label: string;
}

/** A diagnostic that still holds the text of its places, so that it can be shown with code frames. */
export interface Finding {
  code: Code;
  cause: string;
  fix: string | undefined;
  place: Place;
  notes: Note[];
}

type Catalogue = typeof catalogue;
type Holes<Text> = Text extends `${string}{{${infer Hole}}}${infer Rest}` ? Hole | Holes<Rest> : never;
type Fillings<Id extends keyof Catalogue> = Record<Holes<Catalogue[Id]['cause'] | Catalogue[Id]['fix']>, string>;

export function finding<Id extends keyof Catalogue>(id: Id, place: Place, fillings: Fillings<Id>, ...notes: Note[]): Finding {
  const { code, cause, fix } = catalogue[id];
  const fill = (text: string): string => text.replace(/\{\{(\w+)\}\}/g, (_, hole: keyof Fillings<Id>) => fillings[hole]);
  return { code, cause: fill(cause), fix: fix && fill(fix), place, notes };
}

/** Leaves a computation that cannot go on after a mistake of the user's. It is caught inside the compiler. */
export class Abort extends Error {
  constructor(readonly finding: Finding) {
    super(finding.cause);
  }
}

/** Runs `work`. If it aborts, the reason joins `findings` and there is no result. */
export function attempt<Result>(findings: Finding[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Abort)) throw error;
    findings.push(error.finding);
    return undefined;
  }
}

export function isError({ code }: Finding): boolean {
  return codes[code].severity === 'error';
}

/** Checks each item, but none after the first that is past a limit: the rest of a chain would say the same, and slowly. */
export function upToLimit<Item>(items: readonly Item[], check: (item: Item) => Finding[]): Finding[] {
  let isPast = false;
  return items.flatMap((item) => {
    const findings = isPast ? [] : check(item);
    isPast ||= findings.some(({ code }) => code === 'limit');
    return findings;
  });
}

/** Whether the finding fails a build, given the option `warnings`. What is `unreadable` is most often of no concern to the weaver, so it never does. */
export function failsBuild(finding: Finding, warnings: string | undefined): boolean {
  return isError(finding) || (warnings === 'error' && finding.code !== 'unreadable');
}

export function locate({ source, start }: Place): Location {
  const { line, column } = source.position(start);
  const byteOrderMark = line === 1 && column > 0 && source.text.startsWith('\uFEFF') ? 1 : 0;
  return { file: source.file, line, column: column + 1 - byteOrderMark };
}

/** Equal for findings that say the same of the same place, as when several classes receive one faulty member. */
export function identity({ code, cause, place }: Finding): string {
  return JSON.stringify([place.source.file, place.start, code, cause]);
}

/** Each finding once, by file and position. */
export function inOrder(findings: Finding[]): Finding[] {
  const distinct = new Map(findings.toReversed().map((each) => [identity(each), each]));
  return [...distinct.values()].reverse().sort((a, b) => comparePlaces(a.place, b.place));
}

export function comparePlaces(a: Place, b: Place): number {
  if (a.source.file === b.source.file) return a.start - b.start;
  return a.source.file.replaceAll('\\', '/') < b.source.file.replaceAll('\\', '/') ? -1 : 1;
}

export function toDiagnostic({ code, cause, fix, place, notes }: Finding): Diagnostic {
  return {
    code,
    severity: codes[code].severity,
    message: fix ? `${cause}\n${fix}` : cause,
    ...locate(place),
    related: notes.map((note) => ({ message: note.label, ...locate(note.place) })),
  };
}
