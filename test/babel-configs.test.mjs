import { expect } from 'chai';
import { babel, plugin, presetTypeScript, TestProject, tool } from './support/project.mjs';

const COMMONJS = { 'package.json': '{ "name": "app" }' };
const legacy = () => [[tool('@babel/plugin-proposal-decorators'), { version: 'legacy' }], tool('@babel/plugin-transform-class-properties'), tool('@babel/plugin-transform-private-methods')];
const react = (options) => [tool('@babel/preset-react'), options];

const PROGRAM = {
  'src/lib.ts': 'export const twice = (n: number) => n * 2;\nexport interface Shape {}\nexport default 3;',
  'src/a.itd': `import three, { twice, Shape } from './lib.js';
import { A } from './model.js';
let count = 0;
interface Own {}
export trait Root { #name = 'root'; name() { return this.#name; } }
export trait T extends Root { name() { return super.name() + '!'; } }
intertype A { id = twice(++count); static three = three; async *all(shape?: Shape, own?: Own) { yield this.id; } }`,
  'src/model.ts': "import { T } from './a.itd';\nexport class A implements T {}",
  'src/main.ts': `import { A } from './model.js';
import { T } from './a.itd';
new A().all().next().then(({ value }) => console.log(value, new A().id, A.three, new A().name(), new A() instanceof T));`,
};

function output(files, settings) {
  const project = new TestProject(files);
  expect(project.build(settings)).to.deep.equal([]);
  return project.run();
}

describe('Babel configurations', () => {
  const expected = '2 4 3 root! true';

  it('runs as CommonJS', () => {
    expect(output({ ...PROGRAM, ...COMMONJS }, { plugins: [tool('@babel/plugin-transform-modules-commonjs')] })).to.equal(expected);
  });

  it('runs as ES5 through preset-env', () => {
    expect(output({ ...PROGRAM, ...COMMONJS }, { presets: [[tool('@babel/preset-env'), { targets: 'ie 11', modules: 'commonjs' }], presetTypeScript()] })).to.equal(expected);
  });

  it('imports no type as a value under onlyRemoveTypeImports', () => {
    const [preset, options] = presetTypeScript();
    expect(output(PROGRAM, { presets: [[preset, { ...options, onlyRemoveTypeImports: true }]] })).to.equal(expected);
  });

  it('runs where the source type is guessed', () => {
    const files = { 'src/a.itd': 'const n = 1;\nintertype A { n = n; }', 'src/main.ts': 'class A {}\nconsole.log(new A().n);' };
    expect(output(files, { sourceType: 'unambiguous' })).to.equal('1');
  });

  it('compiles .itd and its JavaScript receivers with no preset', () => {
    const files = { 'src/a.itd': 'enum E { X = 4 }\nintertype A { private n: E = E.X; }', 'src/main.js': 'class A {}\nconsole.log(new A().n);' };
    expect(output(files, { presets: [] })).to.equal('4');
  });

  it('gives the same code from any position in plugins', () => {
    const project = new TestProject(PROGRAM);
    const others = [[tool('@babel/plugin-transform-typescript'), presetTypeScript()[1]], ...legacy(), tool('@babel/plugin-transform-modules-commonjs')];
    const codes = [0, 1, 3, others.length].map((index) => project.compile('src/model.ts', { options: false, presets: [], plugins: others.toSpliced(index, 0, plugin) }).code);
    expect(new Set(codes).size).to.equal(1);
    expect(codes[0]).to.include('count');
  });

  describe('decorator metadata', () => {
    const files = {
      'src/lib.ts': 'export class Money {}\nexport interface Shape {}\nexport enum Kind { A }\nexport const Column = (): any => () => {};',
      'src/a.itd': `import { Column, Money, Shape, Kind } from './lib.js';
class Own {}
interface OwnShape {}
type Alias = string;
intertype A {
  @Column() text: string = '';
  @Column() date: Date;
  @Column() money: Money;
  @Column() own: Own;
  @Column() shape: Shape;
  @Column() ownShape: OwnShape;
  @Column() pay(@Column() money: Money, n: number, kind?: Kind, alias?: Alias): void {}
}`,
      'src/main.ts': `import 'reflect-metadata';
class Date {}
class Money {}
class A {}
const types = ['text', 'date', 'money', 'own', 'shape', 'ownShape'].map((key) => Reflect.getMetadata('design:type', A.prototype, key));
const [money, n] = Reflect.getMetadata('design:paramtypes', A.prototype, 'pay');
console.log([...types, money, n].map(({ name }) => name).join(), types.includes(Date), types.includes(Money));`,
    };

    it('describes introduced members by the types that the aspect means', () => {
      const project = new TestProject(files);
      project.link('reflect-metadata');
      expect(project.build({ plugins: [tool('babel-plugin-transform-typescript-metadata'), ...legacy()] })).to.deep.equal([]);
      expect(project.run()).to.equal('String,Date,Money,Own,Object,Object,Money,Number false false');
    });
  });

  describe('JSX', () => {
    const files = {
      'src/react.js': 'export default { Fragment: "frag", createElement: (type, props, ...children) => `${type.name ?? type}(${children})` };',
      'src/view.aspect.tsx': `import React from './react.js';
function Badge() {}
let Late = function Changed() {};
const ui = { Icon() {} };
intertype A { render() { return <><Badge>x</Badge><ui.Icon /><Late></Late><b /></>; } }`,
    };
    const settings = () => ({ presets: [presetTypeScript(), react({ runtime: 'classic' })] });
    const drawn = 'frag(Badge(x),Icon(),Changed(),b())';

    for (const extension of ['tsx', 'jsx', 'js', 'ts']) {
      it(`keeps the meaning of its names in a .${extension} file`, () => {
        expect(output({ ...files, [`src/main.${extension}`]: 'const Badge = 0, ui = 0;\nclass A {}\nconsole.log(new A().render());' }, settings())).to.equal(drawn);
      });
    }

    it('goes into a .ts file that has angle-bracket casts', () => {
      expect(output({ ...files, 'src/main.ts': 'const id = <T>(x: T) => x;\nclass A {}\nconsole.log(id(<any>new A()).render());' }, settings())).to.equal(drawn);
    });

    it('brings the factory `h` and its `Fragment`', () => {
      const preact = {
        'src/preact.js': 'export const Fragment = "frag", h = (type, props, ...children) => `${type}(${children})`;',
        'src/view.aspect.tsx': "import { Fragment, h } from './preact.js';\nintertype A { render() { return <><b /></>; } }",
        'src/main.js': 'class A {}\nconsole.log(new A().render());',
      };
      expect(output(preact, { presets: [presetTypeScript(), react({ runtime: 'classic', pragma: 'h', pragmaFrag: 'Fragment' })] })).to.equal('frag(b())');
    });

    it('is refused where `React` means something else', () => {
      const project = new TestProject({ ...files, 'src/main.tsx': 'const React = 0;\nclass A {}' });
      expect(project.build(settings()).map(({ code }) => code)).to.deep.equal(['unsupported']);
    });
  });

  describe('a tree that another tool has parsed', () => {
    const files = { 'src/a.itd': "import { sep } from 'node:path';\nintertype A { sep: string = sep; }", 'src/main.ts': 'export class A {}' };

    it('is woven by transformFromAst', () => {
      const project = new TestProject(files);
      const common = { filename: project.path('src/main.ts'), cwd: project.root, configFile: false, presets: [presetTypeScript()] };
      const text = project.read('src/main.ts');
      for (const plugins of [[], [plugin]]) {
        const { code } = babel.transformFromAstSync(babel.parseSync(text, { ...common, plugins }), text, { ...common, plugins: [plugin] });
        expect(code).to.equal(project.compile('src/main.ts').code);
      }
    });

    it('is woven by transformFromAst without its text', () => {
      const project = new TestProject(files);
      const common = { filename: project.path('src/main.ts'), cwd: project.root, configFile: false, presets: [presetTypeScript()] };
      const { code } = babel.transformFromAstSync(babel.parseSync('export class A { changed = 1; }', common), undefined, { ...common, plugins: [plugin] });
      expect(code).to.include('sep = sep').and.include('changed = 1');
    });

    it('keeps what was changed in it after parsing', () => {
      const project = new TestProject(files);
      const common = { filename: project.path('src/main.ts'), cwd: project.root, configFile: false, presets: [presetTypeScript()] };
      const changed = babel.parseSync('export class A { changed = 1; }', common);
      const { code } = babel.transformFromAstSync(changed, project.read('src/main.ts'), { ...common, plugins: [plugin] });
      expect(code).to.include('sep = sep').and.include('changed = 1');
    });

    it('is woven beside another parserOverride', () => {
      const project = new TestProject(files);
      const rival = () => ({ parserOverride: (code, options, parse) => parse(code, options) });
      expect(project.compile('src/main.ts', { plugins: [rival] }).code).to.equal(project.compile('src/main.ts').code);
    });
  });

  it("shows another plugin's error in introduced code in the aspect's text", () => {
    const project = new TestProject({ 'src/a.itd': 'intertype A { m() { debugger; } }', 'src/main.ts': 'class A {}' });
    const strict = () => ({ visitor: { DebuggerStatement(path) { throw path.buildCodeFrameError('No debugger'); } } });
    expect(() => project.compile('src/main.ts', { plugins: [strict] })).to.throw(/introduced from a\.itd:1:[^]*intertype A/);
  });

  it('reports x.itd beside x.ts, but not to a bundler', () => {
    const project = new TestProject({ 'src/x.itd': 'export const a = 1;', 'src/x.ts': "export { a } from './x.itd';" });
    expect(project.build().map(({ message }) => message).join()).to.include('would both be compiled to x.js');
    expect(project.compile('src/x.ts', { caller: { name: 'babel-loader', supportsStaticESM: true } }).code).to.include('./x.itd');
  });

  describe('the option `warnings`', () => {
    const files = { 'src/main.ts': 'class A { m() {} }\ndeclare warning: execution(* m(..)): "No m";' };

    function printed(warnings) {
      const { warn } = console;
      const lines = [];
      console.warn = (line) => lines.push(line);
      try {
        expect(new TestProject(files).compile('src/main.ts', { options: { warnings } }).metadata.intertype.diagnostics).to.have.length(1);
      } finally {
        console.warn = warn;
      }
      return lines.join();
    }

    it('prints by default', () => expect(printed(undefined)).to.include('No m'));
    it('can be silent', () => expect(printed('silent')).to.equal(''));
    it('can fail the file', () => expect(() => printed('error')).to.throw('No m'));
  });
});
