import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { npm } from './support/commands.mjs';
import { CHECKOUT } from './support/project.mjs';

const EXAMPLES = path.join(CHECKOUT, 'docs', 'examples');

// Each script of an example that is called `start` or `start:…` must print its stdout.txt and, if it has one, its stderr.txt.
describe('examples', () => {
  for (const name of fs.readdirSync(EXAMPLES)) {
    const folder = path.join(EXAMPLES, name);
    const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
    const variants = Object.keys(JSON.parse(read('package.json')).scripts).filter((script) => script.startsWith('start:'));

    for (const script of ['start', ...variants]) {
      it(`${name}: npm run ${script}`, () => {
        fs.rmSync(path.join(folder, 'out'), { recursive: true, force: true });
        const { stdout, stderr } = npm(['run', '--silent', script], folder);
        expect(stdout).to.equal(read('stdout.txt'));
        expect(stderr).to.equal(fs.existsSync(path.join(folder, 'stderr.txt')) ? read('stderr.txt') : '');
      });
    }
  }
});
