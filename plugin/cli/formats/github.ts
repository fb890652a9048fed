import { locate } from '../../diagnostics/finding';
import { address } from '../../diagnostics/print';
import { printable } from '../../diagnostics/printable';
import { relativePath } from '../../project/paths';
import type { Problem } from '../check/problem';

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));

/** Workflow commands of GitHub Actions, which takes paths from the top of the checkout. */
export function github(problems: Problem[], cwd: string): string {
  const base = process.env.GITHUB_WORKSPACE || cwd;
  return problems.map(({ code, severity, lines, fix, place, notes }) => {
    const { file, line, column } = locate(place);
    const message = [...lines, ...notes.map((note) => `${address(note.place, base)} ${note.label}`), ...(fix ? [fix] : [])].map(printable).join('\n');
    return `::${severity} file=${escapeProperty(relativePath(base, file))},line=${line},col=${column},title=${code}::${escapeData(message)}\n`;
  }).join('');
}
