import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { examplesOf } from './support/doc-page.mjs';
import { babel, CHECKOUT, TestProject, tool } from './support/project.mjs';

describe("Babel's command line", () => {
  it(`works as its page shows, with Babel ${babel.version}`, () => {
    const page = fs.readFileSync(path.join(CHECKOUT, 'docs', 'babel.md'), 'utf8');
    const [{ files, expected }] = examplesOf(page);
    const project = new TestProject(files);
    const manifest = tool('@babel/cli/package.json');
    project.link('@babel', path.resolve(manifest, '../..'));
    project.run(path.resolve(manifest, '..', JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.babel), .../^npx babel (.+)$/m.exec(page)[1].split(' '));
    expect(project.run()).to.equal(expected.output);
  });
});
