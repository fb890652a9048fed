import fs from 'node:fs';
import { expect } from 'chai';
import { Session } from '../../dist/plugin/adapters/session.js';
import { tsconfig } from '../support/cli.mjs';
import { TestProject } from '../support/project.mjs';

const TRAIT = 'export trait T { introduced = 1; }';
const taker = (specifier, head = 'implements T') => ({ 'src/main.ts': `import { T } from '${specifier}';\nexport class A ${head} {}` });
const warningsOf = (project) => project.compile('src/main.ts').metadata.intertype.diagnostics.map(({ code, message }) => `${code}: ${message}`);

/** For each: the files, the links, and the words of the warning. */
const OBSTACLES = {
  'a base of the tsconfig that is not installed': [{ ...taker('@/t'), 'tsconfig.json': tsconfig({}, { extends: '@acme/tsconfig/base.json' }) }, {}, /tsconfig\.json: it extends @acme\/tsconfig\/base\.json, which is not installed/],
  'a malformed base of the tsconfig': [{ ...taker('@/t'), 'tsconfig.json': tsconfig({}, { extends: './base.json' }), 'base.json': '{ "a"' }, {}, /read base\.json: it is malformed/],
  'a tsconfig that links to itself': [taker('@/t'), { 'tsconfig.json': 'tsconfig.json' }, /tsconfig\.json: it is a loop/],
  "the project's malformed package.json": [{ ...taker('#t'), 'package.json': '{ "imports": ' }, {}, /read package\.json: it is malformed \(.*line 1/],
  "a library's malformed package.json": [{ ...taker('lib'), 'node_modules/lib/package.json': '{ "name": "lib", }' }, {}, /node_modules\/lib\/package\.json: it is malformed/],
  'a package that links to itself': [taker('lib'), { 'node_modules/lib': 'lib' }, /node_modules\/lib: it is a loop/],
  'a file that links to itself': [taker('./t.js'), { 'src/t.ts': 't.ts' }, /src\/t\.ts: it is a loop/],
  'a folder that links to itself': [taker('./traits/t.js'), { 'src/traits': 'traits' }, /src\/traits: it is a loop/],
  'such a file, through a barrel': [{ ...taker('./all.js'), 'src/all.ts': "export * from './t.js';" }, { 'src/t.ts': 't.ts' }, /src\/t\.ts: it is a loop/],
  'such a file, as a superclass': [taker('./t.js', 'extends T'), { 'src/t.ts': 't.ts' }, /src\/t\.ts: it is a loop/],
};

describe('hard input: a parent', () => {
  for (const [what, [files, links, words]] of Object.entries(OBSTACLES)) {
    it(`behind ${what} is a warning that fails no build`, () => {
      const project = new TestProject(files);
      for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, project.path(name));
      expect(warningsOf(project)).to.have.length(1).and.have.property(0).that.matches(/^unreadable: /).and.matches(words);
      expect(new Session({ warnings: 'error' }, project.root).weave(project.path('src/main.ts'), files['src/main.ts'])).to.include({ failed: false });
    });
  }

  for (const file of ['src/main.ts', 'src/a.itd']) {
    it(`that is declared in ${file} and not found comes with the cause`, () => {
      const declaration = "import { T } from './t.js';\ndeclare parents: A implements T;";
      const project = new TestProject({ 'src/main.ts': 'export class A {}', [file]: `${declaration}\n${file === 'src/main.ts' ? 'export class A {}' : ''}` });
      fs.symlinkSync('t.ts', project.path('src/t.ts'));
      expect(() => project.compile(file)).to.throw(/Cannot find the parent `T`[^]*src\/t\.ts: it is a loop/);
    });
  }

  it('that is merely not installed is an ordinary type', () => {
    const base = { 'node_modules/base/package.json': '{}', 'node_modules/base/tsconfig.json': '\uFEFF{ /* none */ "compilerOptions": {}, } // end', 'empty.json': '// none' };
    expect(warningsOf(new TestProject({ ...taker('lib'), ...base, 'tsconfig.json': tsconfig({}, { extends: ['base/tsconfig.json', './empty.json'] }) }))).to.deep.equal([]);
  });

  it('is found once its package is mended', () => {
    const project = new TestProject({ ...taker('lib'), 'node_modules/lib/t.itd': TRAIT, 'node_modules/lib/package.json': '{' });
    expect(warningsOf(project)).to.have.length(1);
    project.write({ 'node_modules/lib/package.json': '{ "name": "lib", "exports": { "intertype": "./t.itd" } }' });
    expect(project.compile('src/main.ts').code).to.include('introduced');
  });

  for (const [specifier, file] of [['./t.itd', 't.itd'], ['./t.js', 't.ts'], ['./t', 't.ts'], ['./t', 't/index.ts']]) {
    it(`in ${file}, imported as ${specifier}, needs no sound package.json`, () => {
      for (const manifest of [{ 'package.json': '{ "name": ' }, { 'package.json': '' }, { 'src/package.json': '{' }]) {
        expect(new TestProject({ ...taker(specifier), [`src/${file}`]: TRAIT, ...manifest }).compile('src/main.ts').code).to.include('introduced');
      }
    });
  }

  it('behind a malformed tsconfig is an error in plain words', () => {
    const project = new TestProject({ ...taker('@/t'), 'tsconfig.json': '{\n  "compilerOptions": { "paths": { "@/*": "./src/*" } }\n}' });
    expect(() => project.compile('src/main.ts')).to.throw(/Cannot read tsconfig\.json: it is malformed \(invalid type: string "\.\/src\/\*", expected a sequence at line 2 column \d+\)\./);
  });
});
