import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './project.mjs';

/** The TypeScript source of the installed rxjs, as the files of a project. */
export function rxjsFiles() {
  const folder = path.join(CHECKOUT, 'node_modules/rxjs/src');
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(names.map((name) => [`src/${name.replaceAll(path.sep, '/')}`, fs.readFileSync(path.join(folder, name), 'utf8')]));
}
