import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { TestProject } from './project.mjs';

export const { eject } = createRequire(import.meta.url)('../../dist/plugin/cli/eject/command.js');

export const SHIP = { 'src/ship.ts': 'export class Ship {}\n', 'src/ids.itd': "import { Ship } from './ship.js';\nintertype Ship { id = 1; }\n" };

export const filesOf = (folder) => fs.readdirSync(folder, { recursive: true }).filter((name) => fs.lstatSync(path.join(folder, name)).isFile()).map((name) => name.replaceAll(path.sep, '/')).sort();

/** Ejects in this process, into a project that has the same packages installed. */
export async function ejected(project, flags = {}) {
  const result = new TestProject();
  for (const name of fs.readdirSync(result.root)) result.remove(name);
  let printed = '';
  const status = await eject({ project: project.root, root: project.root, outDir: result.root, ...flags }, { write: (text) => (printed += text) });
  expect(status, printed).to.equal(0);
  if (fs.existsSync(project.path('node_modules'))) fs.cpSync(project.path('node_modules'), result.path('node_modules'), { recursive: true, verbatimSymlinks: true });
  return result;
}
