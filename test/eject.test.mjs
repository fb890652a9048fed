import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { allCases } from './support/case-file.mjs';
import { BIN, intertype, stockTsc, tsconfig, typedProject } from './support/cli.mjs';
import { CHECKOUT, TestProject, tool } from './support/project.mjs';

const { eject } = createRequire(import.meta.url)('../dist/plugin/cli/eject/command.js');

const EXAMPLES = path.join(CHECKOUT, 'docs/examples');
/** It prints a stack trace, which now leads to the class. */
const NAMES_ITD_FILE = 'weaving/stack-trace-names-the-aspect';
/** Mistakes that ejected code reports on another line. */
const MOVED_MISTAKES = /\/\/ @ts-expect-error\nclass Lacking .*\n|, Lacking\b/g;
const STRICT = tsconfig({ jsx: 'preserve', lib: ['es2022', 'dom', 'esnext.decorators'], allowJs: true, noEmit: true });
const SHIP = { 'src/ship.ts': 'export class Ship {}\n', 'src/ids.itd': "import { Ship } from './ship.js';\nintertype Ship { id = 1; }\n" };

const filesOf = (folder) => fs.readdirSync(folder, { recursive: true }).filter((name) => fs.lstatSync(path.join(folder, name)).isFile()).map((name) => name.replaceAll(path.sep, '/')).sort();

/** Ejects in this process, into a project that has the same packages installed. */
async function ejected(project, flags = {}) {
  const result = new TestProject();
  for (const name of fs.readdirSync(result.root)) result.remove(name);
  let printed = '';
  const status = await eject({ project: project.root, root: project.root, outDir: result.root, ...flags }, { write: (text) => (printed += text) });
  expect(status, printed).to.equal(0);
  if (fs.existsSync(project.path('node_modules'))) fs.cpSync(project.path('node_modules'), result.path('node_modules'), { recursive: true, verbatimSymlinks: true });
  return result;
}

describe('eject', () => {
  describe('behaves the same without the plugin', () => {
    for (const { name, files, settings, stdout } of allCases().filter((each) => each.stdout !== undefined && each.name !== NAMES_ITD_FILE)) {
      it(name, async () => {
        const project = new TestProject(files);
        const { root = '.', aspects } = settings.options;
        const result = await ejected(project, { root: path.resolve(project.root, root), aspects });
        expect(result.sources.filter((file) => file.endsWith('.itd'))).to.eql([]);
        result.write(Object.fromEntries(Object.entries(files).filter(([file]) => /node_modules\/|^out\//.test(file))));
        result.build({ ...settings, options: false });
        expect(result.run()).to.equal(stdout);
      });
    }
  });

  describe('passes stock tsc', () => {
    for (const { name, files } of allCases(path.join(CHECKOUT, 'test/types/cases')).filter(({ diagnostics }) => diagnostics.length === 0)) {
      it(name, async () => {
        const sources = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(MOVED_MISTAKES, '')]));
        expect(stockTsc(await ejected(typedProject({ ...sources, 'tsconfig.json': STRICT })))).to.equal('');
      });
    }

    for (const name of fs.readdirSync(EXAMPLES)) {
      it(`and runs the example ${name}`, async () => {
        const folder = path.join(EXAMPLES, name);
        const { compilerOptions } = JSON.parse(fs.readFileSync(path.join(folder, 'tsconfig.json'), 'utf8'));
        const project = typedProject({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, paths: undefined }, include: ['src'] }) });
        fs.cpSync(path.join(folder, 'src'), project.path('src'), { recursive: true });
        for (const each of ['@types/node', 'class-validator', 'reflect-metadata', 'sql.js', 'typeorm']) project.link(each);
        const result = await ejected(project);
        expect(stockTsc(result)).to.equal('');
        const plugins = [[tool('@babel/plugin-proposal-decorators'), { version: 'legacy' }], tool('@babel/plugin-transform-class-properties'), tool('@babel/plugin-transform-private-methods')];
        result.build({ options: false, plugins });
        expect(result.run()).to.equal(fs.readFileSync(path.join(folder, 'stdout.txt'), 'utf8').trim());
      });
    }

    for (const { name, files } of allCases().filter((each) => /^advice\/(?:construction-across-files|every-way-out|names-never-mix)/.test(each.name))) {
      it(name, async () => expect(stockTsc(await ejected(typedProject({ ...files, 'tsconfig.json': STRICT })))).to.equal(''));
    }

    it("with a package's trait as a type, and a declared superclass", async () => {
      const project = typedProject({
        'tsconfig.json': STRICT,
        'src/greet.ts': "import type { Nameable } from 'babel-plugin-intertype/traits';\nexport const greet = (who: Nameable) => who.getName();",
        'src/main.ts': `import { Nameable } from 'babel-plugin-intertype/traits';
          import { greet } from './greet.js';
          trait Titled extends Nameable { greets(other: Nameable) { return greet(other); } }
          class Base { constructor(public age = 0) {} }
          class Kid implements Titled {}
          declare parents: Kid extends Base;
          after(kid: Kid) returning: execution(Kid.new(..)) && this(kid) { kid.age++; }
          const titled: Titled = new Kid();
          new Kid().greets(new Kid()).concat(greet(titled));`,
      });
      expect(stockTsc(await ejected(project))).to.equal('');
    });

    it('with the signatures of the methods that `by` forwards', async () => {
      const project = typedProject({
        'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'], noEmit: true, noUnusedLocals: true, noUnusedParameters: true, verbatimModuleSyntax: true }),
        'node_modules/clock/package.json': '{ "name": "clock", "exports": { "types": "./index.d.ts", "default": "./index.js" } }',
        'node_modules/clock/index.js': '',
        'node_modules/clock/index.d.ts': 'export interface Time { hour: number }\nexport interface Clock { now(zone?: string): Time }',
        'src/user.ts': 'export interface User { name: string }\nexport interface Unused {}',
        'src/store.ts': `interface Secret { code: number }
          export interface Page<T> { items: T[] }
          export interface Source<T, Key = string, Spare = never> { find(key: Key): T | undefined; find(keys: Key[]): T[], spare?: Spare }
          export interface Store<T, Spare> extends Source<[T], string, Spare> {
            page(
              size: number, // at most
            ): Page<T>
            map<T>(each: (item: unknown) => T): T[];
            has: <K>(value: K | T) => value is T;
            fetch?(): Response;
            unlock(secret: Secret): Secret;
            'odd-name'(): import('./user.js').User;
            [Symbol.iterator](): Iterator<T>;
          }
          export interface Counter<N = number> { next(): N }
          export const make = (_owner: object): any => ({});`,
        'src/rules.itd': `import type { Clock } from 'clock';
          import { make, type Counter, type Store } from './store.js';
          import type { Unused, User } from './user.js';
          export interface Greeter { greet(who: User): string }
          export trait Plain { one() { return 1; } }
          declare parents: Shop implements Store<User, Unused>, Counter, Clock, Greeter by make;
          before(size: number): execution(* Shop.page(..)) && args(size) { size.toFixed(); }`,
        'src/main.ts': `class Response { own = 1; }
          export class Shop {}
          type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
          const is = <A,>() => <B,>(_value: B, _same: Same<A, B>) => new Response();
          const shop = new Shop();
          type Person = import('./user.js').User;
          is<[Person] | undefined>()(shop.find('a'), true);
          is<[Person][]>()(shop.find(['a']), true);
          is<Person[]>()(shop.page(1).items, true);
          is<string[]>()(shop.map(String), true);
          is<boolean>()(shop.has(1), true);
          is<globalThis.Response>()(shop.fetch(), true);
          is<number>()(shop.unlock({ code: 1 }).code, true);
          is<Person>()(shop['odd-name'](), true);
          is<Person[]>()([...shop], true);
          is<number>()(shop.next(), true);
          is<number>()(shop.now().hour, true);
          is<string>()(shop.greet({ name: '' }), true);
          // @ts-expect-error
          shop.page('one');`,
      });
      const result = await ejected(project);
      expect(stockTsc(result), result.read('src/main.ts')).to.equal('');
      expect(result.read('src/main.ts')).to.include('next(): number;');
    });

    it('with abstract takers, type arguments through parents, and advice', async () => {
      const project = typedProject({
        'tsconfig.json': STRICT,
        'src/rules.itd': `import { Base, Child } from './main.js';
          export trait Listed<T> { abstract items: T[]; label?: string; names() { return this.items.map((item) => String(item) + this.label); } first() { return this.items[0]; } }
          export trait Paired<U> extends Listed<[U, U]> {}
          after(c: Child) returning: execution(Child.new(..)) && this(c) { c.size++; }
          after() throwing(e): execution(* Base.run(..)) { console.log(e.message); }`,
        'src/main.ts': `import { Paired } from './rules.itd';
          export abstract class Base implements Paired<number> { constructor(public size: number) {} run() {} }
          export class Child extends Base { items: [number, number][] = []; }
          const paired: Paired<number> = new Child(1);
          paired.names().map((name) => name.length + paired.first()[0]);`,
      });
      expect(stockTsc(await ejected(project))).to.equal('');
    });
  });

  describe('layout', () => {
    it('indents members to their class, keeps their comments, and leaves template literals alone', async () => {
      const result = await ejected(new TestProject({
        'src/ship.ts': '\uFEFFnamespace Sea {\r\n\texport class Ship { // afloat\r\n\t\tname   =  "";\r\n\t}\r\n}\r\n',
        'src/ids.itd': 'aspect Ids {\n  const start: number = 1;\n  intertype Ship {\n    id = 1; // never 0\n\n    /**\n     * Two lines.\n     */\n    text() {\n      return [\n        `a\n   b`,\n      ];\n    }\n  }\n}\n',
      }));
      expect(result.read('src/ship.ts').split('\r\n')).to.eql([
        '\uFEFFnamespace Sea {', '\texport class Ship { // afloat', '\t\tid = 1; // never 0', '', '\t\t/**', '\t\t * Two lines.', '\t\t */',
        '\t\ttext() {', '\t\t\treturn [', '\t\t\t\t`a', '   b`,', '\t\t\t];', '\t\t}', '', '\t\tname   =  "";', '\t}', '}', '',
      ]);
      expect(result.read('src/ids.ts')).to.equal('const start: number = 1;\nexport {};\n');
    });

    it('moves comments with the code that they describe', async () => {
      const result = await ejected(new TestProject({
        'src/ship.ts': 'class Ship {\n  sail() {\n    go();\n  }\n}\n',
        'src/log.itd': [
          '// Header.', 'aspect Log {', '  // Stays.', '  const unused = 0;', '', '  /** Counted. */', '  @Inline public Ship.trips = 0 // so far', '',
          '  intertype Ship {', '    id = 1;', '    // More to come.', '  }', '', '  // The port asks', '  // for this.', '  before(): execution(* Ship.sail(..)) { log(); }', '}', '',
        ].join('\n'),
      }));
      expect(result.read('src/ship.ts').split('\n').filter(Boolean)).to.eql([
        'class Ship {', '  /** Counted. */', '  public trips = 0; // so far', '  id = 1;', '  // More to come.',
        '  sail() {', '    // The port asks', '    // for this.', '    { log(); }', '    go();', '  }', '}',
      ]);
      expect(result.read('src/log.ts')).to.equal('// Header.\n// Stays.\nconst unused = 0;\nexport {};\n');
    });

    it("keeps the lines of a doc comment in a trait's interface", async () => {
      const result = await ejected(new TestProject({ 'src/t.itd': 'export trait T {\r\n\t/**\r\n\t * @example\r\n\t *   t.go()\r\n\t */\r\n\tgo(): void {}\r\n}\r\n' }));
      expect(result.read('src/t.ts')).to.include('export interface T {\r\n\t/**\r\n\t * @example\r\n\t *   t.go()\r\n\t */\r\n\tgo(): void;\r\n}\r\n');
    });

    it('indents advice by its nesting', async () => {
      const result = await ejected(new TestProject({
        'src/ship.ts': 'class Ship {\n  sail(far: boolean) {\n    if (far) {\n      go();\n    }\n  }\n}\n',
        'src/log.itd': "after(): execution(* Ship.sail(..)) {\n    console.log('done');\n}\n",
      }));
      expect(result.read('src/ship.ts').split('\n')).to.eql([
        'class Ship {', '  sail(far: boolean) {', '    try {', '      if (far) {', '        go();', '      }',
        '    } finally {', '      {', "        console.log('done');", '      }', '    }', '  }', '}', '',
      ]);
    });

    for (const extension of ['.js', '.ts', '']) {
      it(`spells imports of .itd like the project's './ship${extension}'`, async () => {
        const main = (ending) => `import { Ship } from './ship${extension}';\nimport { one } from './one${ending}';\n`;
        const result = await ejected(new TestProject({ 'src/ship.ts': SHIP['src/ship.ts'], 'src/one.itd': 'export const one = 1;\n', 'src/main.ts': main('.itd') }));
        expect(result.read('src/main.ts')).to.equal(main(extension));
      });
    }
  });

  describe('the command', () => {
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
});
