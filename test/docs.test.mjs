import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { allPages, anchorsOf, examplesOf, linksOf } from './support/doc-page.mjs';
import { CHECKOUT, TestProject, tool } from './support/project.mjs';

/** An example of the manual, which keeps the reports that a user would see. */
class Example extends TestProject {
  reports = new Set();

  constructor(files) {
    super(files);
    for (const name of ['@babel', 'typeorm', 'reflect-metadata', 'pino']) this.link(name);
    this.settings = 'babel.config.json' in files
      ? { configFile: this.path('babel.config.json'), options: false, presets: [] }
      : { options: { warnings: 'print' }, plugins: [[tool('@babel/plugin-proposal-decorators'), { version: '2023-11' }]] };
  }

  compile(name, settings) {
    const { warn } = console;
    console.warn = (text) => this.reports.add(text.trim());
    try {
      return super.compile(name, { ...this.settings, ...settings });
    } catch (error) {
      // The first line is Babel's, and holds the temporary folder's path.
      this.reports.add(error.message.slice(error.message.indexOf('\n')).trim());
      throw error;
    } finally {
      console.warn = warn;
    }
  }
}

const withoutTrailingSpace = (text) => text.replace(/ +$/gm, '');

describe('the manual', () => {
  for (const { name, text } of allPages()) {
    for (const { line, files, expected } of examplesOf(text)) {
      it(`${name}:${line} does what it shows`, () => {
        expect(expected, 'files must be followed by an `output` or a `diagnostics` block').not.to.deep.equal({});
        const example = new Example(files);
        example.build();
        expect(withoutTrailingSpace([...example.reports].join('\n\n'))).to.equal(expected.diagnostics ?? '');
        if (expected.output !== undefined) expect(example.run()).to.equal(expected.output);
      });
    }

    it(`${name} has no broken link`, () => {
      const page = path.join(CHECKOUT, name);
      const broken = linksOf(text).filter(([target, anchor]) => {
        const file = target ? path.resolve(path.dirname(page), target) : page;
        return !fs.existsSync(file) || (anchor !== undefined && !anchorsOf(fs.readFileSync(file, 'utf8')).includes(anchor));
      });
      expect(broken.map((link) => link.join('#'))).to.deep.equal([]);
    });
  }

  it('shows an example that runs in the README', () => {
    expect(examplesOf(allPages()[0].text)[0].expected).to.have.property('output');
  });

  it('has the diagnostics of the present catalogue', () => {
    const project = new TestProject();
    project.run(path.join(CHECKOUT, 'docs', 'write-diagnostics.mjs'), 'diagnostics.md');
    expect(fs.readFileSync(path.join(CHECKOUT, 'docs', 'diagnostics.md'), 'utf8'), 'run `npm run docs`').to.equal(project.read('diagnostics.md'));
  });
});
