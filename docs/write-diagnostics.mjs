// Writes diagnostics.md from the built compiler's tables. `npm run docs` runs it; an argument names another file to write.
import fs from 'node:fs';
import { catalogue } from '../dist/plugin/diagnostics/catalogue.js';
import { codes } from '../dist/plugin/diagnostics/codes.js';

const INTRODUCTION = `<!-- Made from plugin/diagnostics/ by \`npm run docs\`. Edit the tables there. -->

# Diagnostics

Every code, and every message that it can carry. ‹Angle quotes› mark what is filled in. The
[language reference](language.md#diagnostics) shows how a diagnostic is printed and how a tool reads it.`;

/** Text for a table cell. `|` ends a cell even inside code; the other marks matter only outside it. */
function cell(text) {
  const escaped = text.split('`').map((part, index) => (index % 2 === 0 ? part.replace(/[*<_]/g, '\\$&') : part)).join('`');
  return escaped.replace(/\{\{(\w+)\}\}/g, '‹$1›').replaceAll('|', '\\|');
}

function table(heads, rows) {
  return [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function section([code, { when }]) {
  const messages = Object.values(catalogue).filter((message) => message.code === code);
  return [`## ${code}`, when, table(['Message', 'Fix'], messages.map(({ cause, fix = '' }) => [cell(cause), cell(fix)]))];
}

const blocks = [
  INTRODUCTION,
  table(['Code', 'Severity', 'When'], Object.entries(codes).map(([code, { severity, when }]) => [`[\`${code}\`](#${code})`, severity, cell(when)])),
  ...Object.entries(codes).flatMap(section),
  '## Limits of size',
  '[Limits](limits.md) has the sizes past which input gets the error `limit`.',
];

fs.writeFileSync(process.argv[2] ?? new URL('diagnostics.md', import.meta.url), `${blocks.join('\n\n')}\n`);
