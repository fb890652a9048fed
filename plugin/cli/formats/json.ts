import { locate } from '../../diagnostics/finding';
import { messageOf, type Problem } from '../check/problem';

/** On one line, so that each report of a watcher is one. JSON leaves as they are some characters that steer a terminal. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

export function json(problems: Problem[]): string {
  return jsonLine(problems.map((problem) => ({
    code: problem.code,
    severity: problem.severity,
    message: messageOf(problem),
    ...locate(problem.place),
    related: problem.notes.map(({ label, place }) => ({ message: label, ...locate(place) })),
  })));
}
