import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { BIN, intertype, typedProject } from './support/cli.mjs';
import { eject, ejected, filesOf, SHIP } from './support/eject.mjs';
import { TestProject } from './support/project.mjs';

describe('the command eject', () => {
  it('copies what the program needs byte for byte, and nothing else', () => {
    const kept = { 'src/logo.png': Buffer.from([0x89, 0xff, 0, 0xfe]), 'src/plain.ts': Buffer.from('// caf\xe9\r\nlet  a\n', 'latin1'), 'src/env.d.ts': '', '.gitignore': '*.log\n', 'babel.config.json': '{ "plugins": ["intertype"] }' };
    const project = typedProject({ ...SHIP, ...kept, 'debug.log': '', 'dist/ship.js': 'class Ship {}', '.git/HEAD': '' });
    expect(intertype(project, 'types').status).to.equal(0);
    const { status, stdout } = intertype(project, 'eject', '--out-dir', 'new/ejected');
    expect(status, stdout).to.equal(0);
    expect(filesOf(project.path('new/ejected'))).to.eql([...Object.keys(kept), 'package.json', 'tsconfig.json', 'src/ids.ts', 'src/ship.ts'].sort());
    for (const [name, bytes] of Object.entries(kept)) expect(fs.readFileSync(project.path(`new/ejected/${name}`)), name).to.eql(Buffer.from(bytes));
    for (const [name, text] of Object.entries(SHIP)) expect(project.read(name)).to.equal(text);
    expect(project.read('new/ejected/src/ship.ts')).to.equal('export class Ship {\n  id = 1;\n}\n');
    expect(stdout).to.include('build output: dist').and.include('.itd: babel.config.json').and.include('is inside the project');
  });

  it('keeps a build folder that people wrote, and leaves out one that a compiler did', async () => {
    const byHand = { 'build/icon.png': '', 'build/release.js': 'console.log(1);' };
    expect(filesOf((await ejected(new TestProject({ ...SHIP, ...byHand }))).root)).to.include.members(Object.keys(byHand));
    expect(filesOf((await ejected(new TestProject({ ...SHIP, 'build/ship.js': '' }))).root)).not.to.include('build/ship.js');
  });

  it("neither weaves nor guards a tool's own scripts", async () => {
    const yarn = 'class Cache { log() { console.log(1); } }';
    const result = await ejected(new TestProject({
      'src/all.itd': 'intertype (*) { id = 1; }\ndeclare error: call(console.log(..)): "No console";',
      'src/main.js': "import './.generated/row.js';",
      'src/.generated/row.js': 'export class Row {}',
      '.storybook/preview.js': "import '../src/all.itd';",
      '.yarn/releases/yarn.cjs': yarn,
      'build/release.js': yarn,
    }));
    expect([result.read('.yarn/releases/yarn.cjs'), result.read('build/release.js')]).to.eql([yarn, yarn]);
    expect(result.read('src/.generated/row.js')).to.include('id = 1;');
    expect(result.read('.storybook/preview.js')).to.equal("import '../src/all.js';");
  });

  it('writes an ignored source that is imported and woven', () => {
    const project = new TestProject({
      '.gitignore': 'generated\nsecrets.ts\ndist\n',
      'src/all.itd': 'intertype (*) { id = 1; }',
      'src/main.ts': "import './generated/index.js';\nimport './secrets.js';\nimport '../dist/old.js';",
      'src/generated/index.ts': "export * from './row.js';",
      'src/generated/row.ts': 'export class Row {}',
      'src/secrets.ts': 'export const key = 1;',
      'dist/old.js': 'export class Old {}',
    });
    expect(intertype(project, 'eject', '--out-dir', 'there').stdout).to.include('imported and woven: src/generated/row.ts\n');
    expect(filesOf(project.path('there'))).to.eql(['.gitignore', 'package.json', 'src/all.ts', 'src/generated/row.ts', 'src/main.ts']);
    expect(project.read('there/src/generated/row.ts')).to.include('id = 1;');
  });

  it('says what is left to do', () => {
    const project = new TestProject({
      'src/ids.itd': 'export trait Tagged {}\nintertype (*) { id = 1; }',
      'src/latin.js': Buffer.from('class A {} // caf\xe9', 'latin1'),
      'src/wide.js': Buffer.from('\uFEFFclass B {}', 'utf16le'),
      'src/page.vue': "<script>import './ids.itd';</script>",
      'src/ready.js': "import 'babel-plugin-intertype/traits'; // once ids.itd",
      'src/worker.js': "new Worker('./ids.itd');",
      '.github/workflows/ci.yml': 'run: npx intertype check',
      'README.md': 'Made with intertype.',
    });
    expect(intertype(project, 'eject', '--out-dir', '.there').stdout.trimEnd().split('\n').slice(1)).to.eql([
      'Now TypeScript, which the build must learn to compile: src/ids.ts',
      'Misread, as they are not UTF-8; convert the originals and eject again: src/latin.js, src/wide.js',
      'Still to edit, as they mention intertype or .itd: .github/workflows/ci.yml, src/page.vue, src/worker.js',
    ]);
  });

  it('fills an empty folder, and does not replace it', () => {
    const project = new TestProject(SHIP);
    fs.mkdirSync(project.path('there'), { mode: 0o700 });
    const { ino, mode } = fs.statSync(project.path('there'));
    expect(intertype(project, 'eject', '--out-dir', 'there').status).to.equal(0);
    expect(fs.statSync(project.path('there'))).to.include({ ino, mode });
    expect(fs.readdirSync(project.path('there'))).to.eql(['package.json', 'src']);
  });

  it('leaves an empty folder empty when the last step fails', async () => {
    const project = new TestProject(SHIP);
    fs.mkdirSync(project.path('there'));
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (path.basename(to) === 'src') throw Object.assign(new Error('busy'), { syscall: 'rename' });
      renameSync(from, to);
    };
    const error = await eject({ project: project.root, outDir: project.path('there') }, { write() {} }).catch((each) => each).finally(() => (fs.renameSync = renameSync));
    expect([error.message.endsWith('busy'), fs.readdirSync(project.path('there'))]).to.eql([true, []]);
  });

  it('refuses a link that leads nowhere', () => {
    const project = new TestProject(SHIP);
    fs.symlinkSync(project.path('gone'), project.path('there'), 'dir');
    expect(intertype(project, 'eject', '--out-dir', 'there/new')).to.include({ status: 2 }).and.property('stderr').to.include('leads nowhere');
  });

  for (const [what, files, args, code, words] of [
    ['a call without a folder', {}, [], 2, '--out-dir'],
    ['a folder that is not empty', { 'there/note.txt': '' }, ['--out-dir', 'there'], 2, 'is not empty'],
    ['a file for a folder', {}, ['--out-dir', 'package.json/there'], 2, 'is not a folder'],
    ['a folder among the sources', {}, ['--out-dir', 'src/there'], 2, 'inside the source folder'],
    ['weaving errors', { 'src/ship.ts': 'export class Ship { id = 2; }' }, ['--out-dir', 'there'], 1, 'member-clash'],
    ['JSX for an .mts file', { 'src/card.mts': 'class Card {}', 'src/view.aspect.tsx': 'intertype Card { view() { return <p />; } }' }, ['--out-dir', 'there'], 1, 'receives JSX'],
    ['x.itd beside x.ts', { 'src/ids.ts': '' }, ['--out-dir', 'there'], 1, 'Rename one'],
  ]) {
    it(`refuses ${what}, and writes nothing`, () => {
      const project = new TestProject({ ...SHIP, ...files });
      const listing = () => [fs.readdirSync(project.root), filesOf(project.path('src'))];
      const before = listing();
      const { status, stdout, stderr } = intertype(project, 'eject', ...args);
      expect([status, listing()]).to.eql([code, before]);
      expect(stdout + stderr).to.include(words);
    });
  }

  it('leaves nothing behind when a write fails', async () => {
    const project = new TestProject(SHIP);
    const before = fs.readdirSync(project.root);
    const { writeFile } = fs.promises;
    fs.promises.writeFile = () => Promise.reject(Object.assign(new Error('no space left'), { syscall: 'write' }));
    const error = await eject({ project: project.root, outDir: project.path('new/there') }, { write() {} }).catch((each) => each).finally(() => (fs.promises.writeFile = writeFile));
    expect(error.message).to.include('Nothing was written').and.include('no space left');
    expect(fs.readdirSync(project.root)).to.eql(before);
  });

  it('leaves nothing behind when it is interrupted', async function () {
    if (process.platform === 'win32') this.skip();
    const project = new TestProject({ ...SHIP, ...Object.fromEntries(Array.from({ length: 4000 }, (_, index) => [`assets/${index}.txt`, ''])) });
    const before = fs.readdirSync(project.root);
    const child = spawn(process.execPath, [BIN, 'eject', '--out-dir', 'there'], { cwd: project.root, stdio: 'ignore' });
    const watcher = fs.watch(project.root, () => {
      watcher.close();
      child.kill('SIGINT');
    });
    const [status] = await once(child, 'exit');
    watcher.close();
    expect([status, fs.readdirSync(project.root)]).to.eql([130, before]);
  });
});
