import { expect } from 'chai';
import { allCases } from './support/case-file.mjs';
import { TestProject } from './support/project.mjs';

const COMMENTED = {
  'src/rules.itd': "import { helper } from './helper.js';\nexport trait T { t = 1; }\nintertype (A*) {\n  /** Doc. */\n  m() { return helper(/* inner */); } // after\n  n = { helper };\n}",
  'src/helper.ts': 'export const helper = () => 1;',
  'src/a.ts': "import { T } from './rules.itd';\nimport './helper.js';\nexport class A1 implements T {\n  // own\n  own() {}\n}\nclass A2 { /* empty */ }\nclass A3 {}",
  'src/b.ts': "'use strict';\nimport { T } from './rules.itd';\nexport class A4 implements T { own = 1 }",
  'src/c.ts': "// head\nimport './helper.js'; // tail\n/** Doc. */\nexport class A5 {\n  own = 1;\n}",
};

function resultOf(project, name, settings) {
  try {
    const { code, map } = project.compile(name, { ...settings, sourceMaps: true, comments: false });
    // A comment between two members may go with either.
    return { code, map, withComments: project.compile(name, settings).code.replace(/\s+/g, '') };
  } catch (error) {
    return error.message;
  }
}

// A tree with tokens cannot be added to, so that option makes the plugin parse the whole woven text.
describe('parsing only what weaving adds', () => {
  it('gives the code, the map and the errors that parsing all of it does', () => {
    for (const { name, files, settings } of [{ name: 'comments', files: COMMENTED, settings: {} }, ...allCases()]) {
      const project = new TestProject(files);
      for (const source of project.sources) {
        expect(resultOf(project, source, settings), `${name}: ${source}`).to.deep.equal(resultOf(project, source, { ...settings, parserOpts: { tokens: true } }));
      }
    }
  });

  it('gives introduced nodes the ranges of their new positions', () => {
    const project = new TestProject({ 'src/a.itd': 'intertype (*) { n = 1; }', 'src/a.ts': 'let before;\nclass A {}' });
    const rangesWith = (parserOpts) => {
      const ranges = [];
      project.compile('src/a.ts', { parserOpts, plugins: [() => ({ visitor: { NumericLiteral({ node }) { ranges.push(node.range); } } })] });
      return ranges;
    };
    expect(rangesWith({ ranges: true })).to.have.length(1).and.deep.equal(rangesWith({ ranges: true, tokens: true }));
  });

  it('gives each class a tree of its own', () => {
    const project = new TestProject({ 'src/a.itd': 'intertype (*) { n = 1; }', 'src/a.ts': 'class A {}', 'src/b.ts': 'class B {}' });
    const increment = () => ({ visitor: { NumericLiteral({ node }) { node.extra.raw = String((node.extra.rawValue = ++node.value)); } } });
    for (const name of ['src/a.ts', 'src/b.ts']) expect(project.compile(name, { plugins: [increment] }).code).to.include('n = 2;');
  });
});
