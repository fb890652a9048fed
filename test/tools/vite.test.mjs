import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import { originalPositionFor, sourceContentFor, TraceMap } from '@jridgewell/trace-mapping';
import intertype from 'babel-plugin-intertype/vite';
import { expect } from 'chai';
import { runTool } from '../support/commands.mjs';
import { babel, plugin, TestProject } from '../support/project.mjs';
import { bundle, recipe, resultOf, serve, until } from './vite.mjs';

const HOT = '\nimport.meta.hot?.accept();';
const aspect = (label) => `// Labels.\n\nintertype (Order || Ship) {\n  label(): string { return ${label}; }\n}`;
const APP = {
  'src/main.ts': "import { Order } from './order.js';\nimport { Ship } from './ship.js';\nimport './other.js';\nexport const result = new Order().label() + new Ship().label();",
  'src/order.ts': `export class Order { id: number = 1; }${HOT}`,
  'src/ship.ts': `export class Ship {}${HOT}`,
  'src/other.ts': `export class Other {}${HOT}`,
  'src/labels.itd': aspect("'first'"),
};
const WARNED = {
  ...APP,
  'src/labels.itd': aspect("console.log('noise')"),
  'src/rules.itd': 'declare warning: call(console.log(..)): "No console";\nintertype Odrer { x = 1; }',
};
const MODULES = ['/src/main.ts', '/src/order.ts', '/src/ship.ts', '/src/other.ts'];

const codesIn = (logs) => logs.join('\n').match(/(?<=\d (?:warning|error) )[\w-]+/g)?.sort() ?? [];
const failureOf = (promise) => promise.then(() => expect.fail('It did not fail.'), (error) => error);

function expectAspectLine({ code, map }) {
  const lines = code.slice(0, code.search(/["']first/)).split('\n');
  const trace = new TraceMap(map);
  const { source, line } = originalPositionFor(trace, { line: lines.length, column: lines.at(-1).length });
  expect([source.replace(/.*\//, ''), line, sourceContentFor(trace, source)]).to.deep.equal(['labels.itd', 4, APP['src/labels.itd']]);
}

describe('the Vite plugin', () => {
  const closers = [];
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

  async function start(project, settings) {
    const running = await serve(project, settings);
    closers.push(() => running.server.close());
    const request = (url) => running.server.environments.client.transformRequest(url);
    const loadAll = async () => {
      for (const url of MODULES) await request(url);
    };
    const updatedBy = async (files) => {
      project.write(files);
      await until(() => running.sent.length > 0);
      return running.sent.splice(0).flatMap(({ type, updates }) => updates?.map(({ path }) => path) ?? type).sort();
    };
    return { ...running, request, loadAll, updatedBy };
  }

  /** Checks the program's result from a build and from the dev server. */
  async function expectResult(files, expected, settings = () => ({})) {
    const project = new TestProject(files);
    await bundle(project, settings(project));
    expect(resultOf(project)).to.equal(expected);
    const { server } = await start(project, settings(project));
    expect((await server.ssrLoadModule('/src/main.ts')).result).to.equal(expected);
  }

  it('loads with require too, and checks its options', () => {
    expect(createRequire(import.meta.url)('babel-plugin-intertype/vite')).to.equal(intertype);
    expect(() => intertype({ aspect: '*' })).to.throw('Did you mean `aspects`?');
  });

  it("has a type that is Vite's Plugin", () => {
    const project = new TestProject({
      'use.mts': "import intertype from 'babel-plugin-intertype/vite';\nimport type { Plugin } from 'vite';\nexport const plugin: Plugin = intertype({ explain: true });\n// @ts-expect-error\nintertype({ explain: 1 });",
    });
    project.link('vite');
    runTool('tsc', ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', 'use.mts'], project.root);
  });

  it('weaves .tsx and ids with a query, and leaves ?raw alone', () => expectResult({
    'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
    'src/view.tsx': 'const h = (tag: string) => tag;\ntrait Drawn { draw() { return <b />; } }\nexport class View implements Drawn {}',
    'src/named.itd': 'export trait Named { n: number = 1; }',
    'src/main.ts': `
      import { View } from './view.tsx?copy';
      import { Named } from './named.itd?copy';
      import text from './named.itd?raw';
      export const result = [new View().draw(), Named.name, text].join('|');`,
  }, 'b|Named|export trait Named { n: number = 1; }'));

  it('has decorators compiled, in .itd files too', () => expectResult({
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'src/marks.itd': 'export const seen: string[] = [];\nconst Mark = (_: object, key: string) => void seen.push(key);\nclass Own { @Mark own() {} }\nintertype Order { @Mark given() {} }',
    'src/main.ts': "import { seen } from './marks.itd';\nexport class Order {}\nexport const result = seen.join();",
  }, 'own,given'));

  it("reads import.meta.glob and import.meta.env in introduced code as the aspect's", () => expectResult({
    'src/rules/pages/home.ts': "export default 'home';",
    'src/rules/pages.itd': `
      type Page = string;
      intertype Site { pages = import.meta.glob<Page>(['./pages/*.ts'], { eager: true, import: 'default' }); base = import.meta.env.BASE_URL; }`,
    'src/main.ts': 'class Site {}\nexport const result = JSON.stringify(new Site());',
  }, '{"pages":{"./pages/home.ts":"home"},"base":"/"}'));

  it('follows names through resolve.alias', () => expectResult({
    'src/traits/all.itd': ['A', 'B', 'C', 'D'].map((name) => `export trait ${name} { ${name} = '${name}'; }`).join('\n'),
    'src/main.ts': `
      import { A } from '@/traits/all.itd';
      import { B } from '~traits/all.itd';
      import { C } from 'in/all.itd';
      import { D } from 'all';
      class Taker implements A, B, C, D {}
      export const result = Object.values(new Taker()).join('');`,
  }, 'ABCD', (project) => ({
    resolve: {
      alias: [
        { find: '@', replacement: '/src' },
        { find: /^~/, replacement: project.path('src/') },
        { find: /^in\/(.*)$/, replacement: project.path('src/traits/$1') },
        { find: /^all$/, replacement: project.path('src/traits/all.itd') },
      ],
    },
  })));

  for (const enforce of ['pre', undefined]) {
    it(`keeps a Babel plugin that runs ${enforce ? 'before' : 'after'} Vite's own from weaving again`, async () => {
      const warned = [];
      const withBabel = (project) => ({
        name: 'babel',
        enforce,
        transform(text, filename) {
          if (!filename.endsWith('.ts')) return undefined;
          const { code, metadata } = babel.transformSync(text, { filename, root: project.root, configFile: false, parserOpts: { plugins: ['typescript'] }, plugins: [[plugin, { warnings: 'silent' }]] });
          warned.push(...(metadata.intertype?.diagnostics ?? []));
          return { code, map: null };
        },
      });
      const files = { ...APP, 'src/other.ts': 'export const log = (n: number) => console.log(n);', 'src/rules.itd': 'declare warning: call(console.log(..)): "No console";' };
      await expectResult(files, 'firstfirst', (project) => ({ plugins: [withBabel(project), intertype()] }));
      expect(warned).to.deep.equal([]);
    });
  }

  describe('in a build', () => {
    it("maps introduced code to the aspect's line", async () => {
      const { output } = await bundle(new TestProject(APP), { build: { sourcemap: true } });
      expectAspectLine(output[0].output[0]);
    });

    it('gives each warning once, also of an aspect that nothing imports', async () => {
      expect(codesIn((await bundle(new TestProject(WARNED))).logs)).to.deep.equal(['declared-warning', 'no-match']);
    });

    it("fails with warnings: 'error', and says nothing with 'silent'", async () => {
      const project = new TestProject({ ...APP, 'src/rules.itd': 'intertype Odrer { x = 1; }' });
      expect((await bundle(project, { plugins: [intertype({ warnings: 'silent' })] })).logs).to.deep.equal([]);
      expect((await failureOf(bundle(project, { plugins: [intertype({ warnings: 'error' })] }))).message).to.include('no-match');
    });

    it('gives an error once, however many modules meet it', async () => {
      const { message } = await failureOf(bundle(new TestProject({ ...APP, 'src/labels.itd': 'intertype Order { label( { }' })));
      expect(codesIn([message])).to.deep.equal(['syntax']);
    });

    it('weaves workers', async () => {
      const project = new TestProject({ ...APP, 'src/main.ts': "new Worker(new URL('./job.ts', import.meta.url), { type: 'module' });", 'src/job.ts': 'class Order {}\npostMessage(new Order().label());' });
      const { output } = await bundle(project);
      expect(String(output[0].output.find(({ fileName }) => fileName.includes('job')).source)).to.include('first');
    });
  });

  describe('in the dev server', () => {
    it("maps introduced code to the aspect's line, for the browser and for SSR", async () => {
      const { server, request } = await start(new TestProject(APP));
      expectAspectLine(await request('/src/order.ts'));
      expectAspectLine(await server.environments.ssr.transformRequest('/src/order.ts'));
    });

    it('maps an .itd file to the aspect that gives its class a member', async () => {
      const { request } = await start(new TestProject({ ...APP, 'src/own.itd': 'export class Ship { n: number = 1; }' }));
      expectAspectLine(await request('/src/own.itd'));
    });

    it('updates exactly the modules that an edit changes', async () => {
      const { loadAll, updatedBy, request } = await start(new TestProject(APP));
      await loadAll();
      expect(await updatedBy({ 'src/labels.itd': aspect("'second'") })).to.deep.equal(['/src/order.ts', '/src/ship.ts']);
      await loadAll();
      expect(await updatedBy({ 'new/folder/more.itd': "intertype Other { more = 'added'; }" })).to.deep.equal(['/src/other.ts']);
      expect((await request('/src/other.ts')).code).to.include('added');
      expect(await updatedBy({ 'src/ship.ts': `export class Ship { n = 1; }${HOT}` })).to.deep.equal(['/src/ship.ts']);
    });

    it("sees aspects outside Vite's root, with hot updates off", async () => {
      const project = new TestProject({ 'web/order.ts': 'export class Order {}', 'shared/labels.itd': aspect("'first'") });
      const { request, server } = await start(project, { root: project.path('web'), plugins: [intertype({ root: '..' })], server: { hmr: false } });
      expect((await request('/order.ts')).code).to.include('first');
      await until(() => server.watcher.getWatched()[project.path('shared')]?.length > 0);
      project.write({ 'shared/labels.itd': aspect("'second'") });
      await until(async () => (await request('/order.ts')).code.includes('second'));
    });

    it('gives the overlay the place of an error, and reloads when it is mended', async () => {
      const project = new TestProject({ ...APP, 'src/labels.itd': '\nintertype Order { constructor() {} }' });
      const { request, updatedBy } = await start(project);
      const { loc, message } = await failureOf(request('/src/order.ts'));
      expect(loc).to.deep.equal({ file: project.path('src/labels.itd'), line: 2, column: 19 });
      expect(message).to.include('error constructor-introduced');
      expect(await updatedBy({ 'src/labels.itd': aspect("'mended'") })).to.deep.equal(['full-reload']);
    });

    it('gives each warning once, for the browser and SSR together', async () => {
      const { server, loadAll, logs } = await start(new TestProject(WARNED));
      await loadAll();
      for (const url of MODULES) await server.environments.ssr.transformRequest(url);
      expect(codesIn(logs)).to.deep.equal(['declared-warning', 'no-match']);
    });

    it('finds the dependencies of woven code before it is asked for', async () => {
      const project = new TestProject({
        'index.html': '<script type="module" src="/src/main.ts"></script>',
        'src/main.ts': "import './own.itd';\nclass Order {}\nintertype Order { n = 1; }",
        'src/own.itd': "import { name } from 'near';\nexport const own: string = name;",
        'src/labels.itd': `import { name } from 'far';\n${aspect('name')}`,
        ...Object.fromEntries(['near', 'far'].flatMap((name) => [[`node_modules/${name}/package.json`, `{ "name": "${name}" }`], [`node_modules/${name}/index.js`, 'exports.name = 1;']])),
      });
      const { server, logs } = await start(project);
      const { depsOptimizer } = server.environments.client;
      await depsOptimizer.scanProcessing;
      expect(Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized })).to.have.members(['near', 'far']);
      expect(logs).to.deep.equal([]);
    });
  });

  describe('in Vitest', () => {
    const VITEST = 'node_modules/vitest/vitest.mjs';
    const printing = (name) => `import { it } from 'vitest';\nimport { ${name} } from './${name.toLowerCase()}.js';\nit('prints', () => console.log('<${name}', new ${name}().label?.() + '>'));`;
    const printed = (text) => text.match(/(?<=<)\w+ \w+(?=>)/g)?.sort() ?? [];

    function tested(files) {
      const project = new TestProject({ ...APP, 'vitest.config.js': recipe('vitest.config.js, for Vitest'), 'src/order.test.ts': printing('Order'), 'src/other.test.ts': printing('Other'), ...files });
      project.link('vitest');
      return project;
    }

    it('is fresh with a warm module cache', () => {
      const project = tested();
      const run = () => printed(project.run(VITEST, 'run', '--experimental.fsModuleCache', '--reporter=default', 'order'));
      expect(run()).to.deep.equal(['Order first']);
      project.write({ 'src/labels.itd': aspect("'second'") });
      expect(run()).to.deep.equal(['Order second']);
    });

    it("shows a failure at the aspect's line", () => {
      expect(() => tested({ 'src/labels.itd': aspect('null!.x') }).run(VITEST, 'run', 'order')).to.throw(/src\/labels\.itd:\S*4:\d+/);
    });

    const PROJECTS = "import intertype from 'babel-plugin-intertype/vite';\nexport default { test: { projects: [{ plugins: [intertype()], test: { name: 'unit' } }] } };";
    for (const [how, files, flags] of [['', {}, []], [', in a project with a module cache', { 'vitest.config.js': PROJECTS }, ['--experimental.fsModuleCache']]]) {
      it(`runs again the tests that an aspect affects${how}`, async () => {
        const project = tested(files);
        const child = spawn(process.execPath, [VITEST, '--watch', '--reporter=default', ...flags], { cwd: project.root });
        const closed = once(child, 'close');
        closers.push(() => child.kill() && closed);
        let output = '';
        child.stdout.on('data', (chunk) => (output += stripVTControlCharacters(String(chunk))));
        const runAfter = async (changed) => {
          output = '';
          project.write(changed);
          await until(() => /for file changes/i.test(output));
          return printed(output);
        };
        expect(await runAfter({})).to.deep.equal(['Order first', 'Other undefined']);
        expect(await runAfter({ 'src/labels.itd': aspect("'second'") })).to.deep.equal(['Order second']);
        expect(await runAfter({ 'new/more.itd': "intertype Other { label() { return 'added'; } }" })).to.deep.equal(['Other added']);
      });
    }
  });
});
