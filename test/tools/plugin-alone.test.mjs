import fs from 'node:fs';
import { expect } from 'chai';
import { babel, plugin, TestProject } from '../support/project.mjs';
import { babelJest, babelRegister, takeCompiled } from './babel-hosts.mjs';
import { CHANGES, FIRST_RESULT, PROGRAM } from './changes.mjs';
import { babelLoader, bundle, configFor, resultOf, watch } from './webpack.mjs';

const load = ({ root }, name) => babel.loadOptionsSync({ cwd: root, configFile: false, caller: { name }, plugins: [plugin] });
const fingerprintOf = (project) => load(project, '@babel/register').plugins[0].key;
const withBase = (body) => ({ 'src/model/base.ts': `export class Base { size() { return ${body}; } }` });

const LIBRARY = {
  'node_modules/lib/package.json': '{ "name": "lib", "exports": { ".": { "intertype": "./index.itd" }, "./all": "./all.itd" } }',
  'node_modules/lib/index.itd': 'export trait Named { name = 1; }',
  'node_modules/lib/all.itd': "intertype Order { label() { return 'one'; } }",
};

describe('the plugin alone: its fingerprint', () => {
  it('is the same from another path', () => {
    expect(fingerprintOf(new TestProject(PROGRAM))).to.equal(fingerprintOf(new TestProject(PROGRAM)));
  });

  it('outlasts an edit inside an ordinary method', () => {
    const project = new TestProject({ ...PROGRAM, ...withBase('1') });
    const before = fingerprintOf(project);
    project.write(withBase('1 + 1'));
    expect(fingerprintOf(project)).to.equal(before);
  });

  it('outlasts any edit in a project without declarations', () => {
    const project = new TestProject({ 'src/a.ts': "import { B } from './b.js'; class A extends B {}", 'src/b.ts': 'export class B {}' });
    const before = fingerprintOf(project);
    project.write({ 'src/b.ts': 'export class B { x = 1; }', 'src/c.ts': '' });
    expect(fingerprintOf(project)).to.equal(before);
  });

  const paths = (name) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { traits: [`./src/${name}.ts`] } } }) });
  const taker = (from) => ({ 'src/main.ts': `import { Named } from '${from}'; class A implements Named {}` });
  for (const [what, files, change] of [
    ['tsconfig', { ...paths('a'), ...taker('traits'), 'src/a.ts': 'export trait Named {}', 'src/b.ts': "export * from './a.js';" }, paths('b')],
    ["a library's trait", { ...LIBRARY, ...taker('lib') }, { 'node_modules/lib/index.itd': 'export trait Named { name = 2; }' }],
    ['a trait that git ignores', { '.gitignore': 'made', 'made/t.ts': 'export trait Named {}', ...taker('../made/t.js') }, { 'made/t.ts': 'export trait Named { x = 1; }' }],
  ]) {
    it(`follows ${what}`, () => {
      const project = new TestProject(files);
      const before = fingerprintOf(project);
      project.write(change);
      expect(fingerprintOf(project)).not.to.equal(before);
    });
  }

  it('is not made for a host without a cache', () => {
    const { plugins: [{ key, externalDependencies }] } = load(new TestProject(PROGRAM), '@babel/cli');
    expect([key, externalDependencies]).to.deep.equal(['intertype', []]);
  });
});

for (const [name, start] of [['@babel/register', babelRegister], ['babel-jest', babelJest]]) {
  describe(`the plugin alone: ${name}`, () => {
    it('compiles only the file whose method was edited', () => {
      const project = new TestProject({ ...PROGRAM, ...withBase('1') });
      const tool = start(project);
      expect(tool.result()).to.equal(FIRST_RESULT);
      takeCompiled(project);
      project.write(withBase('2'));
      expect([tool.result(), takeCompiled(project)]).to.deep.equal([FIRST_RESULT, ['base.ts']]);
    });

    it("notices an edit of a package's aspect", () => {
      const project = new TestProject({ ...LIBRARY, 'src/main.ts': 'class Order {}\nexport const result = new Order().label();' });
      const tool = start(project, { aspects: 'lib/all' });
      expect(tool.result()).to.equal('one');
      project.write({ 'node_modules/lib/all.itd': "intertype Order { label() { return 'two'; } }" });
      expect(tool.result()).to.equal('two');
    });
  });
}

describe('the plugin alone: babel-loader', () => {
  const rule = (project, options) => [babelLoader({ cwd: project.root, withPlugin: {}, ...options })];
  const outcome = (project, { errors }) => (errors.length > 0 ? errors.join('\n') : resultOf(project));
  const check = (result, expected, change) => (expected instanceof RegExp ? expect(result, change).to.match(expected) : expect(result, change).to.equal(expected));
  const [[, addAspect], ...edits] = CHANGES;

  /** webpack distrusts files that are as young as its start, and would build them again for that reason alone. */
  function agedProject() {
    const project = new TestProject(PROGRAM);
    for (const name of [...project.sources, 'package.json', '.gitignore']) fs.utimesSync(project.path(name), new Date(0), new Date(Date.now() - 60_000));
    return project;
  }

  it('notices edits and deletions in watch mode, and a new aspect file with the next of those', async () => {
    const project = agedProject();
    const watcher = watch(configFor(project, rule(project)));
    try {
      await watcher.ready();
      const builds = await watcher.after(() => project.write({ 'src/main.ts': `${PROGRAM['src/main.ts']}\n` }));
      expect(builds.at(-1).built).to.deep.equal(['./src/main.ts']);
      addAspect(project);
      for (const [change, apply, expected] of edits) check(outcome(project, (await watcher.after(() => apply(project))).at(-1)), expected, change);
    } finally {
      await watcher.close();
    }
  });

  for (const [name, configOf] of [
    ['the filesystem cache', (project) => configFor(project, rule(project), { infrastructureLogging: { level: 'error' }, cache: { type: 'filesystem', cacheDirectory: project.path('node_modules/.cache/webpack') } })],
    ['cacheDirectory', (project) => configFor(project, rule(project, { cacheDirectory: project.path('node_modules/.cache/babel') }))],
  ]) {
    it(`notices edits and deletions with ${name}, and a new aspect file with the next of those`, async () => {
      const project = agedProject();
      const result = async () => outcome(project, await bundle(configOf(project)));
      expect(await result()).to.equal(FIRST_RESULT);
      addAspect(project);
      expect(await result(), 'the cache is in use').to.equal(FIRST_RESULT);
      for (const [change, apply, expected] of edits) {
        apply(project);
        check(await result(), expected, change);
      }
    });
  }
});
