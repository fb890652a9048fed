import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { limits } from '../../dist/plugin/diagnostics/limits.js';
import { check, intertype, typedProject } from '../support/cli.mjs';
import { CHECKOUT, TestProject } from '../support/project.mjs';
import { compileCapped } from './capped.mjs';
import { SHAPES } from './shapes.mjs';

const lines = (n, each) => Array.from({ length: n }, (_, index) => each(index)).join('\n');
const nested = (open, middle, close, n) => open.repeat(n) + middle + close.repeat(n);
const codesOf = (files) => [...new Set(compileCapped(new TestProject(files)).diagnostics.map(({ code }) => code))];

/** For each: the largest size that must work, one that must not, and the text for a size. */
const BOUNDS = {
  'parentheses in a pattern': [limits.patternNesting, limits.patternNesting + 1, (n) => `class A {}\nintertype (${nested('(', 'A', ')', n)}) { x = 1; }`],
  'negations in a pointcut': [limits.patternNesting, limits.patternNesting + 1, (n) => `declare error: get(A.x) && ${'!'.repeat(n)}within(A): "No";`],
  'a chain of traits': [limits.inheritanceDepth, limits.inheritanceDepth + 1, (n) => `trait T0 { m() {} }\n${lines(n - 1, (i) => `trait T${i + 1} extends T${i} {}`)}\nclass A implements T${n - 1} {}`],
  'a chain of classes': [limits.inheritanceDepth, limits.inheritanceDepth + 1, (n) => `trait T { m() {} }\nclass C0 implements T {}\n${lines(n, (i) => `class C${i + 1} extends C${i} {}`)}`],
  'pointcuts that double each other': [Math.floor(Math.log2(limits.pointcutSize)) - 2, 60, (n) => `pointcut p0(): get(A.x);\n${lines(n, (i) => `pointcut p${i + 1}(): p${i}() || p${i}();`)}\ndeclare error: p${n}(): "No";`],
  'the size of a file': [limits.fileSize, limits.fileSize + 1, (n) => 'class A {}\nintertype A { x = 1; }\n'.padEnd(n, `// ${'-'.repeat(96)}\n`)],
  'brackets in a member': [100, 100_000, (n) => `class A {}\nintertype A { x = ${nested('[', '', ']', n)}; }`],
  'templates in a member': [100, 100_000, (n) => `class A {}\nintertype A { x = ${nested('`${', '1', '}`', n)}; }`],
  'blocks in advice': [100, 100_000, (n) => `class A { m() {} }\nbefore(): execution(* A.m()) ${nested('{', '', '}', n)}`],
};

describe('hard input: limits', () => {
  it('are those that the docs state', () => {
    const rows = fs.readFileSync(path.join(CHECKOUT, 'docs/limits.md'), 'utf8').matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm);
    expect(Object.fromEntries(Array.from(rows, ([, name, most]) => [name, Number(most.replaceAll(',', ''))]))).to.deep.equal(limits);
  });

  for (const [what, [within, past, textFor]] of Object.entries(BOUNDS)) {
    it(`allow ${what} at ${within}`, () => expect(codesOf({ 'src/a.itd': textFor(within) })).to.deep.equal([]));
    it(`refuse ${what} at ${past}`, () => expect(codesOf({ 'src/a.itd': textFor(past) })).to.deep.equal(['limit']));
  }

  for (const name of ['traits in a chain', 'classes in a chain', 'diamonds in a chain', 'pointcuts in a chain']) {
    it(`refuse 5,000 ${name}`, () => expect(codesOf(SHAPES[name][1](5000))).to.deep.equal(['limit']));
  }

  it('refuse a file of ten times the size', () => expect(codesOf({ 'src/a.itd': BOUNDS['the size of a file'][2](limits.fileSize * 10) })).to.deep.equal(['limit']));

  it("are all that check reports, without TypeScript's errors at syntax that it cannot know", () => {
    for (const text of [BOUNDS['brackets in a member'][2](100_000), BOUNDS['parentheses in a pattern'][2](1000)]) {
      expect(check(typedProject({ 'src/a.itd': text })).diagnostics.map(({ code }) => code)).to.deep.equal(['limit']);
    }
  });

  it('are reported by Babel and eject for code that can be woven, but is too deep to be copied', () => {
    const project = new TestProject({ 'src/main.ts': 'export class A {}', 'src/a.itd': `intertype A { x = 1${' + 1'.repeat(50_000)}; }` });
    expect(() => project.compile('src/main.ts')).to.throw(/error limit/).with.property('diagnostics');
    expect(intertype(project, 'eject', '--out-dir', 'ejected')).to.include({ status: 1, stderr: '' }).and.have.property('stdout').that.matches(/error limit/);
  });

  it('are not reached by a chain of 20,000 calls', () => {
    expect(codesOf({ 'src/a.itd': `class A {}\nintertype A { m() { return this${'.m()'.repeat(20_000)}; } }` })).to.deep.equal([]);
  });

  // Each would take years if every way were tried in turn.
  for (const name of ['diamonds in a chain', 'diamonds of re-exports', 'around advice on one method', 'wildcards in a name', 'wildcards in a path', 'folder wildcards in a path']) {
    it(`are not reached by 50 ${name}`, () => expect(codesOf(SHAPES[name][1](50))).to.deep.equal([]));
  }
});
