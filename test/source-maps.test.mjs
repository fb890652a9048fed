import { originalPositionFor, sourceContentFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from 'chai';
import { presetTypeScript, TestProject, tool } from './support/project.mjs';

const ASPECT = `const reason = 'no';

intertype A {
  fail(n: number): never {
    throw new Error(reason);
  }
}
`;
const RECEIVER = `class A {
  own() {
    return this.fail(1);
  }
}
try { new A().own(); } catch (error) { console.log(error.stack); }
`;

function originOf({ code, map }, text) {
  const lines = code.split('\n');
  const index = lines.findIndex((line) => line.includes(text));
  const { source, line } = originalPositionFor(new TraceMap(map), { line: index + 1, column: lines[index].indexOf(text) });
  return `${source}:${line}`;
}

describe('source maps', () => {
  const project = (extension = 'ts', aspect = ASPECT) => new TestProject({ 'src/aspects/a.itd': aspect, [`src/main.${extension}`]: RECEIVER });

  for (const extension of ['ts', 'js']) {
    it(`lead a stack trace from a .${extension} file to the lines of the aspect and of the class`, () => {
      const app = project(extension);
      app.build();
      expect(app.run()).to.match(new RegExp(`aspects/a\\.itd:5:11[^]*main\\.${extension}:3:17[^]*main\\.${extension}:6:`));
    });
  }

  it('hold the text of each source', () => {
    const map = new TraceMap(project().compile('src/main.ts', { sourceMaps: true }).map);
    expect([sourceContentFor(map, 'aspects/a.itd'), sourceContentFor(map, 'main.ts')]).to.deep.equal([ASPECT, RECEIVER]);
  });

  it('survive preset-env', () => {
    const result = project().compile('src/main.ts', { sourceMaps: true, presets: [[tool('@babel/preset-env'), { targets: 'ie 11' }], presetTypeScript()] });
    expect([originOf(result, 'throw new Error'), originOf(result, 'return this.fail')]).to.deep.equal(['aspects/a.itd:5', 'main.ts:3']);
  });

  it('lead through an .itd file whose enum had to be rewritten', () => {
    const result = project('ts', "enum E { A }\n\nexport function f(): never {\n  throw new Error('x');\n}").compile('src/aspects/a.itd', { sourceMaps: true });
    expect(originOf(result, 'throw')).to.equal('a.itd:4');
  });

  it('send only the receiving file through an input map', () => {
    const app = project();
    const earlier = app.compile('src/main.ts', { options: false, text: `\n\n\n${RECEIVER}`, sourceMaps: true, sourceFileName: 'original.ts' });
    const result = app.compile('src/main.ts', { text: earlier.code, inputSourceMap: earlier.map, sourceMaps: true });
    expect([originOf(result, 'throw new Error'), originOf(result, 'return this.fail')]).to.deep.equal(['aspects/a.itd:5', 'original.ts:6']);
    expect(sourceContentFor(new TraceMap(result.map), 'aspects/a.itd')).to.equal(ASPECT);
  });

  it("keep the class's own lines under retainLines", () => {
    expect(project().compile('src/main.ts', { retainLines: true }).code.split('\n')[2]).to.include('return this.fail');
  });

  it('are exact under retainLines', () => {
    const result = project().compile('src/main.ts', { retainLines: true, sourceMaps: true });
    expect([originOf(result, 'throw new Error'), originOf(result, 'return this.fail')]).to.deep.equal(['aspects/a.itd:5', 'main.ts:3']);
  });
});
