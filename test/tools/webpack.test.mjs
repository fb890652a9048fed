import fs from 'node:fs';
import { expect } from 'chai';
import { runTool } from '../support/commands.mjs';
import { CHECKOUT, TestProject } from '../support/project.mjs';
import { FIRST_RESULT, PROGRAM } from './changes.mjs';
import { babelLoader, bundle, configFor, installed, LOADER, resultOf, watch } from './webpack.mjs';

const THROWING = {
  'tsconfig.json': '{ "compilerOptions": { "target": "es2022", "module": "esnext", "moduleResolution": "bundler", "sourceMap": true, "rootDir": "src" } }',
  'src/fails.itd': [
    'enum Level { High = 2 }',
    'function complain(text: string): never {',
    '  throw new Error(text + Level.High);',
    '}',
    'intertype Flight {',
    '  fail(): void {',
    '    complain(thisType.name);',
    '  }',
    '}',
  ].join('\n'),
  'src/main.ts': [
    'class Flight { constructor(private readonly seats: number) {} }',
    'let stack = "";',
    'try { (new Flight(1) as any).fail(); } catch (error) { stack = (error as Error).stack!; }',
    'export const result: string = stack;',
  ].join('\n'),
};

const NEXT_LOADERS = {
  'babel-loader': () => babelLoader(),
  'babel-loader with the plugin': ({ root }) => babelLoader({ withPlugin: { root } }),
  'ts-loader': () => installed('ts-loader', { transpileOnly: true }),
  'swc-loader': () => installed('swc-loader', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }),
  'esbuild-loader': () => installed('esbuild-loader', { target: 'es2022' }),
};

const GUARDED = {
  'src/rules.itd': `
    intertype (A || B) { talk() { console.log('a'); } }
    intertype Missing { m() {} }
    declare warning: call(console.*(..)): "no console";`,
  'src/a.ts': 'export class A {}',
  'src/b.ts': 'export class B {}',
  'src/main.ts': "import './a.js';\nimport './b.js';\nconsole.log();",
};

const headlines = (messages) => messages.map((message) => /src\/\S+ (?:warning|error) [\w-]+/.exec(message)?.[0] ?? message).sort();

describe('the webpack loader', () => {
  it('works as its page shows', () => {
    const [, config] = /```js\n([^`]*)```/.exec(fs.readFileSync(`${CHECKOUT}/docs/webpack.md`, 'utf8'));
    const project = new TestProject({
      ...PROGRAM, 'package.json': '{}', 'webpack.config.mjs': config, 'babel.config.json': '{ "presets": ["@babel/preset-typescript"] }',
      'src/main.ts': `${PROGRAM['src/main.ts']}\nconsole.log(result);`,
    });
    for (const name of ['babel-loader', '@babel/preset-typescript']) project.link(name);
    runTool('webpack', ['--mode', 'production'], project.root);
    expect(project.run('dist/main.js')).to.equal(FIRST_RESULT);
  });

  for (const [name, next] of Object.entries(NEXT_LOADERS)) {
    it(`weaves before ${name}, and the source map leads to the aspect`, async () => {
      const project = new TestProject(THROWING);
      expect(await bundle(configFor(project, [next(project), LOADER], { devtool: 'source-map' }))).to.deep.include({ errors: [], warnings: [] });
      const [message, ...frames] = resultOf(project).split('\n');
      expect(frames.join('\n')).to.match(/fails\.itd:3:\d+[^]*fails\.itd:7:\d+[^]*main\.ts:3:\d+/);
      expect(message).to.equal('Error: Flight2');
      expect(JSON.parse(project.read('out/main.cjs.map')).sourcesContent).to.include(THROWING['src/fails.itd']);
    });
  }

  it("leads on through an earlier loader's map", async () => {
    const project = new TestProject({ ...THROWING, 'src/main.ts': `type Gone = {\n  a: 1;\n};\n${THROWING['src/main.ts']}` });
    const config = configFor(project, [babelLoader(), LOADER], { devtool: 'source-map' });
    config.module.rules.push({ test: /\.ts$/, use: [babelLoader()] });
    expect((await bundle(config)).errors).to.deep.equal([]);
    expect(resultOf(project)).to.match(/fails\.itd:7:\d+[^]*main\.ts:6:\d+/);
  });

  it('passes an untouched file through, and leaves a woven one its types', async () => {
    const plain = 'export const  n: number = 1 // as it was';
    const project = new TestProject({
      'src/main.ts': "import './plain.js'; class A { n: number = 1; } intertype A { m(): void {} }", 'src/plain.ts': plain,
      'spy.cjs': "module.exports = function (text) { require('fs').writeFileSync(this.resourcePath + '.seen', text); return text; };",
    });
    await bundle(configFor(project, [babelLoader(), project.path('spy.cjs'), LOADER]));
    expect(project.read('src/plain.ts.seen')).to.equal(plain);
    expect(project.read('src/main.ts.seen')).to.include('m(): void {}').and.include('n: number');
  });

  it('takes options, and follows resolve.alias', async () => {
    const project = new TestProject({
      'lib/named.ts': "export trait Named { name() { return 'named'; } }",
      'rules/all.ts': "import { Named } from '~lib/named.js';\ndeclare parents: A implements Named;",
      'src/ignored.itd': 'intertype A { name() {} }',
      'src/main.ts': 'class A {}\nexport const result = new A().name();',
    });
    const use = [babelLoader(), { loader: LOADER, options: { aspects: ['rules/*'] } }];
    expect((await bundle(configFor(project, use, { resolve: { alias: { '~lib': project.path('lib') } } }))).errors).to.deep.equal([]);
    expect(resultOf(project)).to.equal('named');
    const { errors } = await bundle(configFor(project, [{ loader: LOADER, options: { aspect: [] } }]));
    expect(errors[0]).to.include('Did you mean `aspects`?').and.not.include('    at ');
  });

  it('gives each warning once, from the cache too', async () => {
    const project = new TestProject(GUARDED);
    const cache = { type: 'filesystem', cacheDirectory: project.path('node_modules/.cache') };
    const config = () => configFor(project, [babelLoader({ withPlugin: { root: project.root, warnings: 'error' } }), LOADER], { cache });
    const [cold, warm] = [await bundle(config()), await bundle(config())];
    expect(headlines(cold.warnings)).to.deep.equal(['src/main.ts:3:9 warning declared-warning', 'src/rules.itd:2:43 warning declared-warning', 'src/rules.itd:3:15 warning no-match']);
    expect(warm).to.deep.equal({ errors: [], warnings: cold.warnings, built: ['./src/main.ts'] });
  });

  it('gives each error once, and fails on warnings if told to', async () => {
    const project = new TestProject({ ...GUARDED, 'src/rules.itd': GUARDED['src/rules.itd'].replace('warning', 'error'), 'src/main.ts': "import './a.js';\nimport './b.js';" });
    const { errors, warnings } = await bundle(configFor(project, [babelLoader(), LOADER]));
    expect([headlines(errors), headlines(warnings)]).to.deep.equal([['src/rules.itd:2:43 error declared-error'], ['src/rules.itd:3:15 warning no-match']]);
    const strict = await bundle(configFor(project, [babelLoader(), { loader: LOADER, options: { warnings: 'error' } }]));
    expect([strict.errors.length, strict.warnings.length]).to.deep.equal([2, 0]);
  });

  it('leaves a file that it failed on to fail under the plugin alone too', async () => {
    const project = new TestProject({ 'src/rules.itd': 'declare error: call(console.*(..)): "no console";', 'src/main.ts': 'console.log();' });
    const { errors } = await bundle(configFor(project, [babelLoader(), LOADER]));
    expect(headlines(errors)).to.deep.equal(['src/main.ts:1:9 error declared-error']);
    expect(() => project.compile('src/main.ts')).to.throw('no console');
  });

  it('gives the same bytes from another path, in another order and from parallel workers', async () => {
    const names = ['main', 'model/order', 'model/rush', 'model/ship'].map((name) => `./src/${name}.ts`);
    const outputs = [];
    for (const [order, workers] of [[names, []], [names.toReversed(), []], [names, [installed('thread-loader', { workers: 2, poolTimeout: 1 })]]]) {
      const project = new TestProject({ ...PROGRAM, 'src/labels.itd': "let n = 0;\nintertype Order { label() { return thisType.file + n++; } }" });
      const config = configFor(project, [...workers, babelLoader(), LOADER], { mode: 'production', devtool: 'source-map', parallelism: workers.length > 0 ? 100 : 1 });
      config.entry = Object.fromEntries(order.map((name) => [/(\w+)\.ts/.exec(name)[1], name]));
      // webpack's numeric ids are made from the list of loaders.
      config.optimization = { moduleIds: 'named' };
      config.output.filename = '[name].cjs';
      expect((await bundle(config)).errors).to.deep.equal([]);
      outputs.push(fs.readdirSync(project.path('out')).map((name) => [name, project.read(`out/${name}`)]));
    }
    expect(outputs[0]).to.have.length(8);
    expect(outputs.slice(1)).to.deep.equal([outputs[0], outputs[0]]);
  });

  it('drops an unused class wherever the hand-written one would be', async () => {
    const project = new TestProject({
      'src/rules.itd': "const prefix = 'p';\nintertype (*Blocked) { code = prefix; static kind = thisType.name; }",
      'src/model.ts': ['UsedBlocked', 'SpareBlocked'].map((name) => `export class ${name} { own() { return '<${name}>'; } }`).join('\n'),
      'src/main.ts': "import { UsedBlocked } from './model.js';\nexport const result = [new UsedBlocked()];",
    });
    expect((await bundle(configFor(project, [babelLoader(), LOADER], { mode: 'production' }))).errors).to.deep.equal([]);
    expect(project.read('out/main.cjs').match(/<\w+>/g)).to.have.members(['<UsedBlocked>']);
  });

  for (const withPlugin of [false, true]) {
    it(`rebuilds only what a change reaches${withPlugin ? ', with the plugin in Babel too' : ''}`, async () => {
      const aspect = (word) => `const word = '${word}';\nintertype Order { label() { return word + '${word}'; } }\nintertype Ship { other() {} }`;
      const project = new TestProject({ ...PROGRAM, 'src/labels.itd': aspect('first') });
      // webpack distrusts files that are as young as its start.
      for (const name of project.sources) fs.utimesSync(project.path(name), new Date(0), new Date(Date.now() - 60_000));
      const watcher = watch(configFor(project, [babelLoader({ withPlugin: withPlugin && { root: project.root } }), LOADER]));
      const rebuiltBy = async (files) => [...new Set((await watcher.after(() => project.write(files))).flatMap(({ built }) => built))].sort();
      try {
        await watcher.ready();
        expect(await rebuiltBy({ 'src/labels.itd': aspect('second') })).to.deep.equal(['./src/labels.itd', './src/model/order.ts']);
        expect(await rebuiltBy({ 'src/model/base.ts': 'export class Base { added() {} }' })).to.deep.equal(['./src/model/base.ts']);
        expect(await rebuiltBy({ 'src/model/base.ts': 'export class Base { added() { return 1; } }' })).to.deep.equal(['./src/model/base.ts']);
        expect(resultOf(project)).to.equal('secondsecond||hi|true|hello');
      } finally {
        await watcher.close();
      }
    });
  }
});
