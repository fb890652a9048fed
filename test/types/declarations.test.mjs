import fs from 'node:fs';
import path from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from 'chai';
import { ESLint } from 'eslint';
import typescriptEslint from 'typescript-eslint';
import { check, intertype, stockTsc, tsconfig, typedProject, TYPESCRIPTS } from '../support/cli.mjs';
import { npm, runCommand } from '../support/commands.mjs';
import { PLAIN_PROJECT } from './program.mjs';

const STOCK = { 'tsconfig.json': tsconfig({ allowArbitraryExtensions: true, skipLibCheck: false, noEmit: true }) };

const LIBRARY = {
  'package.json': JSON.stringify({
    name: 'kit', version: '1.0.0', type: 'module', files: ['src', 'out'],
    exports: { '.': { intertype: './src/index.ts', types: './out/index.d.ts', default: './out/index.js' } },
  }),
  'src/index.ts': "export { Counted } from './counted.itd';\nexport { Clock } from './clock.js';",
  'src/counted.itd': `export trait Counted {
    #step = 1;
    private ticks = 0;
    protected limit = 10;
    abstract unit(): string;
    tick() { return (this.ticks += this.#step) < this.limit; }
  }
  intertype Clock { static made = 0; zone = 'UTC'; }`,
  'src/clock.ts': "import { Counted } from './counted.itd';\nexport class Clock implements Counted { unit() { return 's'; } }",
};

const USE = `import { Clock, Counted } from 'kit';
export const counted: Counted = new Clock();
export const facts: [boolean, string, number] = [new Clock().tick(), new Clock().zone, Clock.made];
export class Slow extends Clock { isLong() { return this.limit > 5; } }
// @ts-expect-error: private
new Clock().ticks;
// @ts-expect-error: protected
new Clock().limit;`;

describe('intertype types', () => {
  for (const version of Object.keys(TYPESCRIPTS)) {
    it(`lets stock TypeScript ${version} see introduced members`, () => {
      const project = typedProject({ ...PLAIN_PROJECT, ...STOCK }, version);
      expect(intertype(project, 'types')).to.deep.include({ status: 0, stdout: 'Wrote 2 declaration files.\n' });
      expect(stockTsc(project)).to.equal('');
      expect(check(project).places).to.deep.equal([]);
    });
  }

  it('serves typescript-eslint', async () => {
    const project = typedProject({ ...PLAIN_PROJECT, ...STOCK, 'src/use.ts': "import { Ship } from './model.js';\nexport const size = new Ship().getName().length;" });
    const languageOptions = { parser: typescriptEslint.parser, parserOptions: { project: true, tsconfigRootDir: project.root } };
    const overrideConfig = { files: ['**/*.ts'], languageOptions, plugins: { ts: typescriptEslint.plugin }, rules: { 'ts/no-unsafe-call': 'error', 'ts/no-unnecessary-condition': 'error' } };
    intertype(project, 'types');
    project.write({ 'src/other.ts': "import { Ship } from './model.js';\nexport const size = new Ship().getName()?.length;" });
    const results = await new ESLint({ cwd: project.root, overrideConfigFile: true, overrideConfig }).lintFiles(['src/other.ts', 'src/use.ts']);
    expect(results.map(({ messages }) => messages.map(({ ruleId }) => ruleId))).to.deep.equal([['ts/no-unnecessary-condition'], []]);
  });

  it('keeps doc comments, maps into the .itd, and writes the same from any path', () => {
    const [project, twin] = [0, 1].map(() => typedProject({ ...PLAIN_PROJECT, ...STOCK }));
    for (const each of [project, twin, twin]) intertype(each, 'types');
    for (const name of ['src/rules.d.itd.ts', 'src/rules.d.itd.ts.map', 'src/intertype.d.ts']) expect(twin.read(name)).to.equal(project.read(name));
    const lines = project.read('src/rules.d.itd.ts').split('\n');
    const line = lines.findIndex((text) => text.includes('getName'));
    expect(lines[line - 1]).to.include('The name, after the kind.');
    expect(originalPositionFor(new TraceMap(project.read('src/rules.d.itd.ts.map')), { line: line + 1, column: 4 })).to.include({ source: 'rules.itd', line: 8, column: 2 });
  });

  it("removes its stale files, and never touches a user's", () => {
    const project = typedProject({ ...STOCK, 'src/a.itd': 'intertype A { n = 1; }', 'src/main.ts': 'export class A {}', 'src/mine.d.itd.ts': '// mine' });
    intertype(project, 'types');
    project.remove('src/a.itd');
    intertype(project, 'types');
    expect(fs.readdirSync(project.path('src'))).to.deep.equal(['main.ts', 'mine.d.itd.ts']);
    project.write({ 'src/mine.itd': 'intertype A { n = 1; }' });
    const { status, stderr } = intertype(project, 'types');
    expect([status, project.read('src/mine.d.itd.ts'), fs.existsSync(project.path('src/intertype.d.ts'))]).to.deep.equal([2, '// mine', false]);
    expect(stderr).to.include('is not overwritten');
  });

  it('reports a weaving error, and writes nothing', () => {
    const project = typedProject({ ...STOCK, 'src/a.itd': 'intertype A { n = 1; }', 'src/main.ts': 'export class A { n = 2; }' });
    const { status, stdout } = intertype(project, 'types');
    expect([status, fs.readdirSync(project.path('src'))]).to.deep.equal([1, ['a.itd', 'main.ts']]);
    expect(stdout).to.include('src/main.ts:1:18 error member-clash');
  });

  it("publishes a library's traits and woven classes", () => {
    const library = typedProject(LIBRARY, 5.9);
    expect(library.build()).to.deep.equal([]);
    expect(intertype(library, 'types', '--out-dir', 'out').status).to.equal(0);
    const app = typedProject({ ...STOCK, 'src/main.ts': USE }, 5.9);
    const tarball = npm(['pack', '--silent', '--pack-destination', app.root], library.root).stdout.trim();
    fs.mkdirSync(app.path('node_modules/kit'));
    runCommand('tar', ['-xzf', path.join(app.root, tarball), '--strip-components=1'], app.path('node_modules/kit'));
    expect(stockTsc(app)).to.equal('');

    app.write({ 'src/own.ts': "import { Counted } from 'kit';\nexport class Meter implements Counted { unit() { return String(this.limit); } }\nexport const on: boolean = new Meter().tick();" });
    expect(stockTsc(app)).to.include('src/own.ts');
    expect(check(app).places).to.deep.equal([]);
    intertype(app, 'types');
    expect(stockTsc(app)).to.equal('');
  });
});
