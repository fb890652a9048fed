import type { Severity } from '../../diagnostics/codes';
import { comparePlaces, failsBuild, type Finding, type Note } from '../../diagnostics/finding';
import type { Place } from '../../diagnostics/source-text';
import type { Options } from '../../options';

/** One entry of the report, from the weaver or from TypeScript. */
export interface Problem {
  code: string;
  severity: Severity;
  /** The lines of the message. A line break inside one is a user's text. */
  lines: string[];
  fix: string | undefined;
  place: Place;
  notes: Note[];
}

export function fromFindings(findings: Finding[], { warnings }: Options): Problem[] {
  return findings.flatMap((each) => {
    const { code, cause, fix, place, notes } = each;
    const severity = failsBuild(each, warnings) ? 'error' : 'warning';
    return severity === 'warning' && warnings === 'silent' ? [] : [{ code, severity, lines: [cause], fix, place, notes }];
  });
}

/** Each problem once, by file and position. */
export function distinct(problems: Problem[]): Problem[] {
  const firsts = new Map<string, Problem>();
  for (const problem of problems) {
    const key = JSON.stringify([problem.place.source.file, problem.place.start, problem.code, problem.lines]);
    if (!firsts.has(key)) firsts.set(key, problem);
  }
  return [...firsts.values()].sort((a, b) => comparePlaces(a.place, b.place));
}

export function messageOf({ lines, fix }: Problem): string {
  return [...lines, ...(fix ? [fix] : [])].join('\n');
}
