import type { Severity } from '../../diagnostics/codes';
import { address, frame } from '../../diagnostics/print';
import { printable } from '../../diagnostics/printable';
import type { Report } from '../check/checker';
import type { Problem } from '../check/problem';
import type { Paint } from '../terminal';

const MOST_NOTES = 4;
const COLOURS = { error: 'red', warning: 'yellow' } as const;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function entry({ code, severity, lines: [first = '', ...rest], fix, place, notes }: Problem, base: string, paint: Paint): string {
  return [
    `${paint('cyan', address(place, base))} ${paint(COLOURS[severity], severity)} ${paint('dim', `${code}:`)} ${printable(first)}`,
    ...rest.map(printable),
    ...frame(place).map((row, index) => (index === 0 ? row : row.replace(/\^+/, (marks) => paint(COLOURS[severity], marks)))),
    ...notes.slice(0, MOST_NOTES).flatMap((note) => [`${paint('cyan', address(note.place, base))} ${printable(note.label)}`, ...frame(note.place)]),
    ...(notes.length > MOST_NOTES ? [`and ${counted(notes.length - MOST_NOTES, 'more place')}`] : []),
    ...(fix ? [printable(fix)] : []),
  ].join('\n  ');
}

export function text(problems: Problem[], base: string, paint: Paint): string {
  return problems.map((each) => `${entry(each, base, paint)}\n\n`).join('');
}

export function summary({ problems, files, typescript }: Report, paint: Paint): string {
  const tally = (severity: Severity): string[] => {
    const count = problems.filter((each) => each.severity === severity).length;
    return count > 0 ? [paint(COLOURS[severity], counted(count, severity))] : [];
  };
  const found = [...tally('error'), ...tally('warning')].join(' and ') || paint('green', 'No errors');
  return `${found} in ${counted(files, 'file')} (${typescript === undefined ? 'weaving only, as there is no tsconfig.json' : `TypeScript ${typescript}`}).`;
}
