import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

const placesOf = (project, diagnostics) => diagnostics.map(({ code, file, line }) => `${code} ${file.slice(project.root.length + 1).replaceAll('\\', '/')}:${line}`);

/** A repository whose package `@shop/kit` is linked into `node_modules`, as workspaces are. */
function workspace(manifest, files) {
  const project = new TestProject({ 'packages/kit/package.json': JSON.stringify({ name: '@shop/kit', type: 'module', ...manifest }), ...files });
  project.link('@shop/kit', project.path('packages/kit'));
  return project;
}

describe('resolution', () => {
  it('takes a trait from a workspace that exports its source', () => {
    const project = workspace({ main: 'src/index.ts' }, {
      'packages/kit/src/index.ts': "export trait Named { name() { return 'kit'; } }",
      'src/main.ts': "import type { Named } from '@shop/kit';\nclass Thing implements Named {}\nconsole.log(new Thing().name());",
    });
    expect(project.build()).to.eql([]);
    expect(project.run()).to.equal('kit');
  });

  it('prefers the condition `intertype` to a built workspace', () => {
    const project = workspace({ exports: { types: './dist/index.d.ts', import: './dist/index.js', intertype: './src/index.itd' } }, {
      'packages/kit/src/index.itd': "export trait Named { name() { return 'source'; } }",
      'packages/kit/dist/index.d.ts': 'export interface Named { name(): string }',
      'packages/kit/dist/index.js': 'export {};',
      'src/main.ts': "import type { Named } from '@shop/kit';\nclass Thing implements Named {}\nconsole.log(new Thing().name());",
    });
    expect(project.build({ options: { root: 'src' } })).to.eql([]);
    expect(project.run()).to.equal('source');
  });

  it('weaves a class of a workspace under the root, and refuses one outside it', () => {
    const project = workspace({ main: 'src/index.ts' }, {
      'packages/kit/src/index.ts': 'export class Model {}',
      'src/extra.itd': "import { Model } from '@shop/kit';\nintertype Model { extra() {} }",
    });
    expect(project.compile('packages/kit/src/index.ts').code).to.include('extra()');
    expect(placesOf(project, project.build({ options: { root: 'src' } }))).to.eql(['not-exposed src/extra.itd:2']);
  });

  it('prefers the source of a `#name` to what an earlier build left', () => {
    const project = new TestProject({
      'package.json': JSON.stringify({ type: 'module', imports: { '#*': './out/*.js' } }),
      'tsconfig.json': '{ "compilerOptions": { "rootDir": "src", "outDir": "out", }, } // as TypeScript allows',
      'out/named.js': 'export const Named = {};',
      'src/named.ts': "export trait Named { name() { return 'source'; } }",
      'src/main.ts': "import { Named } from '#named';\nclass Thing implements Named {}\nconsole.log(new Thing().name());",
    });
    expect(project.build()).to.eql([]);
    expect(project.run()).to.equal('source');
  });

  it('heeds the .gitignore of a repository above the root', () => {
    const project = new TestProject({
      '.git/HEAD': '',
      '.gitignore': 'generated/',
      'src/generated/old.itd': 'intertype (*) { old() {} }',
      'src/new.itd': 'intertype (*) { fresh() {} }',
      'src/main.ts': 'class Thing {}',
    });
    expect(project.compile('src/main.ts', { options: { root: 'src' } }).code).to.include('fresh()').and.not.include('old()');
  });

  it('says which entry of `aspects` leads nowhere', () => {
    const project = new TestProject({ 'src/main.ts': 'class Thing {}' });
    const [{ code, message }] = project.build({ options: { aspects: ['src/gone.itd'] } });
    expect([code, message.includes('src/gone.itd')]).to.eql(['unresolved', true]);
  });

  it('gives the other place of a clash', () => {
    const project = new TestProject({ 'src/thing.ts': 'export class Thing {\n  code = 0;\n}', 'src/coded.itd': "\n\nintertype Thing { code = ''; }" });
    const [clash] = project.build();
    expect(placesOf(project, [clash, { code: 'related', ...clash.related[0] }])).to.eql(['member-clash src/thing.ts:2', 'related src/coded.itd:3']);
  });
});
