import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { tool } from './project.mjs';

const CASES = fileURLToPath(new URL('../cases', import.meta.url));

/** Reads a `.case` file. test/README.md has the format. */
export function readCase(file, folder = CASES) {
  const [head, ...rest] = fs.readFileSync(file, 'utf8').split(/^-- (.+) --\r?\n/m);
  const sections = new Map();
  for (let index = 0; index < rest.length; index += 2) sections.set(rest[index], rest[index + 1]);
  const setting = (name) => new RegExp(`^${name}: (.+)$`, 'm').exec(head)?.[1];
  const save = (name, text) => (setting('saved') === 'on Windows' && name.startsWith('src/') ? `\uFEFF${text.replaceAll('\n', '\r\n')}` : text);
  const decorators = setting('decorators');
  return {
    name: path.relative(folder, file).replaceAll(path.sep, '/').replace(/\.case$/, ''),
    files: Object.fromEntries([...sections].filter(([name]) => /^\S*\.\w+$/.test(name)).map(([name, text]) => [name, save(name, text)])),
    settings: {
      options: JSON.parse(setting('options') ?? '{}'),
      plugins: [
        ...(decorators ? [[tool('@babel/plugin-proposal-decorators'), { version: decorators }]] : []),
        ...(decorators === 'legacy' ? [tool('@babel/plugin-transform-class-properties')] : []),
      ],
    },
    stdout: sections.get('stdout')?.trim(),
    diagnostics: (sections.get('diagnostics') ?? '').split('\n').map((line) => line.trim()).filter(Boolean),
    byHand: [...sections].filter(([title]) => title.startsWith('like ')).map(([title, text]) => [title.slice('like '.length), text.trim()]),
  };
}

export function allCases(folder = CASES) {
  return fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.case')).sort().map((name) => readCase(path.join(folder, name), folder));
}

/** What is missing from the diagnostics, and what is too many. */
export function mismatches(expected, found, root) {
  const describe = ({ severity, code, file, line }) => `${severity} ${code} ${path.relative(root, file).replaceAll(path.sep, '/')}:${line}`;
  let left = found;
  const missing = expected.filter((line) => {
    const [severity, code, place, ...words] = line.split(' ');
    const hits = left.filter((each) => each.severity === severity && each.code === code
      && (!place || describe(each).endsWith(` ${place}`)) && each.message.includes(words.join(' ')));
    const used = place ? hits.slice(0, 1) : hits;
    left = left.filter((each) => !used.includes(each));
    return hits.length === 0;
  });
  return [...missing.map((line) => `missing: ${line}`), ...left.map((each) => `unexpected: ${describe(each)} ${each.message}`)];
}
