import { expect } from 'chai';
import { redirectsOf } from '../../dist/plugin/adapters/jest/redirects.js';
import { Session } from '../../dist/plugin/adapters/session.js';
import { check, intertype, stockTsc, tsconfig, typedProject } from '../support/cli.mjs';
import { tool } from '../support/project.mjs';
import { babelLoader, bundle, configFor, LOADER } from '../tools/webpack.mjs';

/** Each makes a folder's name. As code, any of them would be a syntax error. */
const NAMES = {
  quotes: `it's "so" \``,
  'the end of a comment': 'a*/)',
  'a substitution': '${)} $& $1',
  'a closing tag': '</script><!--',
  'line breaks': 'a\n)\r)\u2028)',
};

const literal = (text) => JSON.stringify(text).replaceAll('\u2028', '\\u2028');

function projectIn(name) {
  return typedProject({
    'tsconfig.json': tsconfig({ module: 'preserve', noEmit: true }, { include: ['src', '*.d.ts'] }),
    [`src/${name}/t.itd`]: 'const step = 2;\nexport trait T { n() { return step; } }\nintertype (B || A) { where() { return thisType.file; } m() { return step; } }\ndeclare parents: A implements T;',
    [`src/${name}/b.ts`]: 'export class B {}',
    'src/a.ts': 'export class A {}',
    'src/main.ts': `import { A } from './a.js';\nimport { B } from ${literal(`./${name}/b.js`)};\nexport const found: [number, number, string] = [new A().m(), new A().n(), new B().where()];`,
  });
}

describe('hard input: text stays text', () => {
  for (const [what, name] of Object.entries(NAMES)) {
    describe(`with ${what} in a path`, () => {
      before(function () {
        if (process.platform === 'win32') this.skip();
      });

      it('in marks, imports, thisType.file and comments', () => {
        const project = projectIn(name);
        const settings = { options: { explain: true }, plugins: [tool('@babel/plugin-transform-modules-commonjs')], sourceMaps: false };
        expect(project.build(settings)).to.deep.equal([]);
        project.write({ 'out/package.json': '{}' });
        const printed = project.run('-p', "JSON.stringify([...require('./out/main.js').found, Object.getOwnPropertySymbols(require('./out/a.js').A.prototype)[0].description])");
        expect(JSON.parse(printed)).to.deep.equal([2, 2, `src/${name}/b.ts`, `intertype:app/src/${name}/t.itd#T`]);
      });

      it('in what TypeScript is shown, and in declaration files', () => {
        const project = projectIn(name);
        expect(check(project).diagnostics).to.deep.equal([]);
        expect(intertype(project, 'types')).to.include({ status: 0 });
        expect(stockTsc(project)).to.equal('');
      });

      it("in webpack's bundle", async () => {
        // In any import, webpack takes `!` for the end of a loader's name.
        const folder = name.replace('!', '');
        const project = projectIn(folder);
        expect((await bundle(configFor(project, [babelLoader(), { loader: LOADER, options: { explain: true } }]))).errors).to.deep.equal([]);
        expect(JSON.parse(project.run('-p', "JSON.stringify(require('./out/main.cjs').found)"))).to.deep.equal([2, 2, `src/${folder}/b.ts`]);
      });

      it('in explanations, and in an ejected project', () => {
        const project = projectIn(name);
        expect(JSON.parse(intertype(project, 'explain', 'B', '--json').stdout).results[0].file).to.equal(`src/${name}/b.ts`);
        expect(intertype(project, 'explain', 'B').stdout).to.include('where').and.not.match(/[\r\u2028]|^\)/m);
        expect(intertype(project, 'eject', '--out-dir', 'ejected')).to.include({ status: 0 });
        expect(stockTsc(project, '-p', 'ejected')).to.equal('');
      });
    });
  }

  it('in a specifier that Jest must be led to', () => {
    const project = typedProject({ "src/it's.ts": '' });
    const { resolver } = new Session({}, project.root).project.snapshot;
    expect(redirectsOf(`import "./it's.js";`, project.path('src/main.ts'), resolver)).to.deep.equal({ "./it's.js": "./it's.ts" });
  });

  it('in every report, from a path and from a message', function () {
    if (process.platform === 'win32') this.skip();
    const text = `${Object.values(NAMES).join(' ')}\n::error::forged`;
    const file = `src/${text}.ts`;
    const project = typedProject({ [file]: 'export class A { m() {} }', 'src/a.itd': `declare error: execution(* A.m()): ${literal(text)};` });
    project.remove('tsconfig.json');
    const report = (format) => intertype(project, 'check', '--format', format).stdout;
    expect(check(project).diagnostics.map(({ file, message }) => [file, message])).to.deep.equal([[project.path(file), text]]);
    const [{ locations: [{ physicalLocation }] }] = JSON.parse(report('sarif')).runs[0].results;
    expect(decodeURIComponent(physicalLocation.artifactLocation.uri)).to.equal(file);
    expect(report('github').trimEnd().split(/[\r\n\u2028]/)).to.have.length(1);
    expect(report('text')).to.include('forged').and.not.match(/^(?:::|\))/m);
    expect(() => project.compile(file)).to.throw().with.property('message').that.satisfies((message) => !/^(?:::|\))/m.test(message.slice(project.path(file).length)));
  });
});
