import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { allCases } from './support/case-file.mjs';
import { stockTsc, tsconfig, typedProject } from './support/cli.mjs';
import { ejected, SHIP } from './support/eject.mjs';
import { CHECKOUT, TestProject, tool } from './support/project.mjs';

const EXAMPLES = path.join(CHECKOUT, 'docs/examples');
/** It prints a stack trace, which now leads to the class. */
const NAMES_ITD_FILE = 'weaving/stack-trace-names-the-aspect';
/** Mistakes that ejected code reports on another line. */
const MOVED_MISTAKES = /\/\/ @ts-expect-error\nclass Lacking .*\n|, Lacking\b/g;
const STRICT = tsconfig({ jsx: 'preserve', lib: ['es2022', 'dom', 'esnext.decorators'], allowJs: true, noEmit: true });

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
});
