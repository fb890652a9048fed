import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

const WARNS = 'class A { f() {} }\ndeclare warning: execution(* f()): "Not f";';

/** What `work` gives to `console.warn`. */
function warningsOf(work) {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    work();
  } finally {
    console.warn = warn;
  }
  return warnings;
}

describe('options', () => {
  const compile = (options, text = 'let a;') => new TestProject({ 'src/a.ts': text }).compile('src/a.ts', { options });
  const refusals = [
    [{ aspect: [] }, 'unknown option `aspect`. Did you mean `aspects`?'],
    [{ loose: true }, 'unknown option `loose`. The options are root, aspects, warnings, explain.'],
    [{ toString: 1 }, 'unknown option `toString`.'],
    [{ 'a\u001b[2J': 1 }, 'unknown option `a\\u001b[2J`.'],
    [{ warnings: 'off' }, '`warnings` must be "print", "silent" or "error", but is "off".'],
    [{ explain: 1n }, '`explain` must be true or false, but is 1n.'],
    [{ aspects: [/x/] }, '`aspects` must be a glob or a list of globs, but is [ /x/ ].'],
    [{ root: '' }, '`root` must be the path of a folder'],
    [{ root: 'nowhere' }, '`root` must be a folder'],
  ];
  for (const [options, words] of refusals) it(`refuses with: ${words}`, () => expect(() => compile(options)).to.throw(words));

  it('prints warnings by default', () => {
    expect(warningsOf(() => compile({ warnings: undefined }, WARNS)).join()).to.contain('src/a.ts:1:11 warning declared-warning: Not f');
  });

  it('keeps silent warnings in the metadata', () => {
    let result;
    expect(warningsOf(() => (result = compile({ warnings: 'silent' }, WARNS)))).to.deep.equal([]);
    expect(result.metadata.intertype.diagnostics.map(({ code }) => code)).to.deep.equal(['declared-warning']);
  });

  it('can make a warning fail the file', () => expect(() => compile({ warnings: 'error' }, WARNS)).to.throw('Not f'));
});
