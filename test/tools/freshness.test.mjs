import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { TestProject } from '../support/project.mjs';
import { CHANGES, FIRST_RESULT, PROGRAM } from './changes.mjs';

/**
 * Each file in drivers/ exports `drivers`: by name, a function that starts a tool on a project. It gives `{ result, close }`.
 * `result()` builds with every cache kept, or takes what a watching tool has built so far, and gives the program's result
 * or the text of the errors. A tool with `watches: true` is asked until it has caught up.
 */
const folder = new URL('drivers/', import.meta.url);
const drivers = await Promise.all(fs.readdirSync(folder).map(async (name) => Object.entries((await import(new URL(name, folder))).drivers)));

const PATIENCE = 20_000;

async function expectResult(tool, expected) {
  const fits = (result) => (expected instanceof RegExp ? expected.test(result) : result === expected);
  let result = await tool.result();
  for (const deadline = Date.now() + PATIENCE; tool.watches && !fits(result) && Date.now() < deadline; result = await tool.result()) await setTimeout(50);
  if (expected instanceof RegExp) expect(result).to.match(expected);
  else expect(result).to.equal(expected);
}

/** Babel alone, in a copy of the project that no cache has seen. */
function cleanBuild(project) {
  const names = ['src', 'aspects'].filter((name) => fs.existsSync(project.path(name)));
  const clean = new TestProject({ 'out/print.js': "import { result } from './main.js'; console.log(result);" });
  for (const name of names) fs.cpSync(project.path(name), clean.path(name), { recursive: true });
  const errors = clean.build().filter(({ severity }) => severity === 'error');
  return errors.length > 0 ? errors.map(({ file, line, column, code }) => `${file}:${line}:${column} error ${code}`).join('\n') : clean.run('out/print.js');
}

for (const [name, start] of [['a clean build', (project) => ({ result: () => cleanBuild(project) })], ...drivers.flat()]) {
  describe(`never stale: ${name}`, () => {
    let project, tool;
    before(async () => {
      project = new TestProject(PROGRAM, { keep: true });
      tool = await start(project);
    });
    after(async () => {
      await tool?.close?.();
      project.remove();
    });

    it('builds', () => expectResult(tool, FIRST_RESULT));
    for (const [change, apply, expected] of CHANGES) {
      it(change, () => {
        apply(project);
        return expectResult(tool, expected);
      });
    }
  });
}
