import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import intertype from 'babel-plugin-intertype/vite';
import { npm } from '../support/commands.mjs';
import { allPages } from '../support/doc-page.mjs';
import { CHECKOUT, TestProject } from '../support/project.mjs';
import * as vite from './vite.mjs';
import * as webpack from './webpack.mjs';

/** The blocks of docs/libraries.md that start with `// owner: name`, by name. */
function blocksOf(owner) {
  const { text } = allPages().find(({ name }) => name === 'docs/libraries.md');
  return Object.fromEntries(Array.from(text.matchAll(new RegExp(`^// ${owner}: (.+)\\n([^]*?)^\`\`\``, 'gm')), ([, name, body]) => [name, body]));
}

const KIT = blocksOf('kit');
const { options: OPTIONS, prints: PRINTS, ...APP } = blocksOf('app');
const options = JSON.parse(OPTIONS);

const SLUG = {
  'package.json': '{ "name": "slug", "version": "1.0.0", "type": "module", "exports": "./index.js" }',
  'index.js': "export const slug = (text) => text.toLowerCase().replaceAll(' ', '-');",
};

/** A folder of a project, as a project of its own. */
function folderOf(project, name, files) {
  const folder = Object.assign(Object.create(project), { root: project.path(name) });
  folder.write(files);
  return folder;
}

const offline = (project, args, cwd) => npm([...args, '--offline', '--ignore-scripts', '--no-audit', '--no-fund', '--cache', project.path('.npm')], cwd);
const pack = (project, { root }) => path.join(root, offline(project, ['pack', '--silent'], root).stdout.trim());

function kitIn(project) {
  const slug = pack(project, folderOf(project, 'slug', SLUG));
  return folderOf(project, 'kit', { ...KIT, 'package.json': JSON.stringify({ ...JSON.parse(KIT['package.json']), dependencies: { slug: `file:${slug}` } }) });
}

/** Nested, so that the library's dependency stays out of the application's sight. */
const install = (project, { root }) => offline(project, ['install', '--install-strategy=nested'], root);
const appIn = (project, kit) => folderOf(project, 'app', { ...APP, 'package.json': JSON.stringify({ name: 'app', type: 'module', dependencies: { kit } }) });
const compile = (kit) => expect(kit.build({ sourceMaps: false }).filter(({ code }) => code !== 'no-match')).to.deep.equal([]);

const SET_UPS = {
  'in npm workspaces'(project) {
    const kit = kitIn(project);
    const app = appIn(project, '*');
    project.write({ 'package.json': '{ "private": true, "workspaces": ["app", "kit"] }' });
    install(project, project);
    compile(kit);
    return app;
  },

  'from a tarball'(project) {
    const kit = kitIn(project);
    install(project, kit);
    compile(kit);
    const app = appIn(project, `file:${pack(project, kit)}`);
    install(project, app);
    kit.remove();
    return app;
  },
};

/** Each gives what the program prints, and what the build reports. */
const TOOLS = {
  Babel: (app) => ({ reports: app.build({ options }).map(({ message }) => message), printed: app.run() }),

  async "webpack's loader"(app) {
    const { errors, warnings } = await webpack.bundle(webpack.configFor(app, [webpack.babelLoader(), { loader: webpack.LOADER, options }]));
    return { reports: [...errors, ...warnings], printed: app.run('out/main.cjs') };
  },

  async "Vite's build"(app) {
    const { logs } = await vite.bundle(app, { plugins: [intertype(options)] });
    return { reports: logs, printed: app.run('out/main.js') };
  },

  async "Vite's dev server"(app) {
    const { server, logs } = await vite.serve(app, { plugins: [intertype(options)] });
    const { log } = console;
    const lines = [];
    console.log = (...parts) => lines.push(parts.join(' '));
    try {
      await server.ssrLoadModule('/src/main.ts');
    } finally {
      console.log = log;
      await server.close();
    }
    return { reports: logs, printed: lines.join('\n') };
  },
};

for (const [where, setUp] of Object.entries(SET_UPS)) {
  describe(`the manual's library, ${where}`, () => {
    let project, app;
    before(() => {
      project = new TestProject({}, { keep: true });
      // npm would take the link for an extraneous package.
      fs.unlinkSync(project.path('node_modules/babel-plugin-intertype'));
      app = setUp(project);
      project.link('babel-plugin-intertype', CHECKOUT);
    });
    after(() => project.remove());

    it('has a dependency that the application cannot resolve', () => {
      expect(() => createRequire(app.path('package.json')).resolve('slug')).to.throw("Cannot find module 'slug'");
    });

    it('applies no aspect unless the option lists it', () => {
      expect(app.compile('src/main.ts').code).to.include('link() {').and.not.to.include('kind() {');
    });

    for (const [tool, build] of Object.entries(TOOLS)) {
      it(`gives its trait, block, parent, advice and guard through ${tool}`, async () => {
        app.remove('out');
        const { reports, printed } = await build(app);
        expect(printed).to.equal(PRINTS.trim());
        expect(reports).to.have.lengthOf(1);
        expect(reports[0]).to.include('A page does not print');
      });
    }
  });
}
