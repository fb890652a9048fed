import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

function failureOf(files) {
  const project = new TestProject(files);
  try {
    project.compile(Object.keys(files)[0]);
  } catch (error) {
    return { project, diagnostics: error.diagnostics, lines: error.message.trimEnd().split('\n').slice(1) };
  }
  return expect.fail('The file compiled.');
}

describe('diagnostics', () => {
  const clash = { 'src/thing.ts': 'export class Thing {\n  code = 0;\n}', 'src/coded.itd': 'aspect Coded {\n  public Thing.code = 1;\n}' };

  it('print the rule, each place in a frame, and the fix', () => {
    const { lines } = failureOf(clash);
    expect(lines[0]).to.match(/^src\/thing\.ts:2:3 error member-clash: Thing already has `code`/);
    expect(lines.slice(1, 3)).to.deep.equal(['  2 |   code = 0;', '    |   ^^^^']);
    expect(lines[3]).to.match(/^ {2}src\/coded\.itd:2:16 \w/);
    expect(lines.slice(4, 6)).to.deep.equal(['  2 |   public Thing.code = 1;', '    |                ^^^^']);
    expect(lines[6]).to.match(/^ {2}Rename/);
  });

  it('are plain data with absolute paths', () => {
    const { project, diagnostics: [diagnostic] } = failureOf(clash);
    expect(diagnostic).to.have.all.keys('code', 'severity', 'message', 'file', 'line', 'column', 'related');
    expect(diagnostic).to.include({ code: 'member-clash', severity: 'error', file: project.path('src/thing.ts'), line: 2, column: 3 });
    expect(diagnostic.related[0]).to.include({ file: project.path('src/coded.itd'), line: 2 });
  });

  it('do not count a byte order mark', () => {
    const { lines } = failureOf({ 'a.ts': '\uFEFFtrait 1 {}' });
    expect(lines.slice(0, 3)).to.deep.equal(['a.ts:1:7 error syntax: Expected a name, but found `1`.', '  1 | trait 1 {}', '    |       ^']);
  });

  it('show only the part of a long line that matters', () => {
    const { lines } = failureOf({ 'a.ts': `${'0;'.repeat(5000)}trait 1 {}${';0'.repeat(5000)}` });
    expect(lines[1].length).to.be.below(200);
    expect(lines[1].slice(lines[2].indexOf('^'))).to.match(/^1 \{\}/);
  });

  it("keep a user's message as text", () => {
    const { lines, diagnostics } = failureOf({ 'a.ts': 'class A { f() {} }\ndeclare error: execution(* f()): "$& \\x1b[2J\\u202e\\nb.ts:1:1 error";' });
    expect(lines[0]).to.equal('a.ts:1:11 error declared-error: $& \\u001b[2J\\u202e\\nb.ts:1:1 error');
    expect(diagnostics[0].message).to.equal('$& \x1b[2J\u202e\nb.ts:1:1 error');
  });
});
