import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { expect } from 'chai';
import { check, placesOf, startIntertype, tsconfig, typedProject, TYPESCRIPTS } from '../support/cli.mjs';
import { CHECKOUT } from '../support/project.mjs';
import { RXJS_ASPECT, RXJS_OPTIONS, rxjsFiles } from '../support/rxjs.mjs';

const EXAMPLES = path.join(CHECKOUT, 'docs', 'examples');

/** Each line that ends in `// CODE` holds one mistake. */
const MISTAKES = {
  'src/named.itd': `export trait Named {
  abstract kind(): string;
  protected secret = 1;
  greet(name: string): string { return name + this.kind(); }
  size(): number { return this.kind(); } // TS2322
}`,
  'src/totals.itd': `aspect Totals {
  intertype (*Order) {
    total(): number { return this.price * 2; } // TS2339
  }
}`,
  'src/model.ts': `import { Named } from './named.itd';
export class Person implements Named { kind(): string { return 'person'; } }
export class Ship implements Named {} // missing-member
export class WebOrder { price = 1; }
export class GiftOrder {}
export class FreeOrder {}`,
  'src/main.ts': `\uFEFFimport { Person, WebOrder } from './model.js';\r
export const wide = '${'é😀'.repeat(40)}', total: number = new WebOrder().total();\r
new Person().secret; // TS2445\r
new Person().greet(1); // TS2345\r
`,
};

const planted = (files) => Object.entries(files).sort().flatMap(([name, text]) =>
  text.split(/\r?\n/).flatMap((line, index) => /\/\/ (\S+)$/.exec(line)?.slice(1).map((code) => `${name}:${index + 1} ${code}`) ?? []));

const listing = ({ root }) => fs.readdirSync(root).flatMap((name) =>
  (name === 'node_modules' || !fs.statSync(path.join(root, name)).isDirectory() ? [name] : fs.readdirSync(path.join(root, name), { recursive: true })));

function copyOfExample(name, version) {
  const project = typedProject({}, version);
  fs.cpSync(path.join(EXAMPLES, name), project.root, { recursive: true, filter: (file) => !['out', 'node_modules'].includes(path.basename(file)) });
  for (const each of fs.readdirSync(path.join(CHECKOUT, 'node_modules'))) if (!fs.existsSync(project.path(`node_modules/${each}`))) project.link(each);
  return project;
}

for (const version of Object.keys(TYPESCRIPTS)) {
  describe(`intertype check with TypeScript ${version}`, () => {
    it('finds each planted mistake at its own line, and names the classes that fail', () => {
      const project = typedProject(MISTAKES, version);
      const { status, places, diagnostics, stderr } = check(project);
      expect(stderr).to.include(`(TypeScript ${version}.`);
      expect(places).to.eql(planted(MISTAKES));
      expect(status).to.equal(1);
      expect(diagnostics.find(({ code }) => code === 'TS2345').column).to.equal(20);
      const { message, related } = diagnostics.find(({ code }) => code === 'TS2339');
      expect(message).to.include('GiftOrder and FreeOrder').and.not.include('WebOrder');
      expect(related.map(({ file, line }) => [file, line])).to.eql([5, 6].map((line) => [project.path('src/model.ts'), line]));
    });

    it('checks aspects outside include and rootDir of a composite project, and writes nothing', () => {
      const files = {
        'aspects/ids.itd': 'intertype (Flight) { id = 0; }\nexport const limit: number = "many"; // TS2322',
        'src/flight.ts': 'export class Flight {}\nexport const id: number = new Flight().id;',
      };
      const project = typedProject({ ...files, 'tsconfig.json': tsconfig({ composite: true, rootDir: 'src', outDir: 'lib', tsBuildInfoFile: 'state.json', emitDeclarationOnly: true }) }, version);
      const before = listing(project);
      expect(check(project).places).to.eql(planted(files));
      expect(listing(project)).to.eql(before);
    });

    it('follows the references of a solution, each with its own options', () => {
      const files = {
        'app/main.ts': 'import { Flight } from "../core/flight.js";\nexport const id: string = new Flight().id; // TS2322\nexport const loose = (x) => x;',
        'core/flight.ts': 'export class Flight {}\nexport const loose = (x) => x; // TS7006',
        'core/ids.itd': 'intertype (Flight) { id = 0; }\nexport const loose = (x) => x; // TS7006',
      };
      const project = typedProject({
        ...files,
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': tsconfig({ strict: false }, { include: ['app'], references: [{ path: './core' }] }),
        'core/tsconfig.json': tsconfig({ composite: true }, {}),
      }, version);
      expect(check(project).places).to.eql(planted(files));
    });

    it('checks a project that has only .itd files', () => {
      const files = { 'src/sized.itd': 'export trait Sized { size: number = ""; } // TS2322' };
      expect(check(typedProject(files, version)).places).to.eql(planted(files));
    });

    it('reports a broken tsconfig at its line, and still checks the weaving', () => {
      const project = typedProject({ 'src/a.itd': 'intertype (Nothing*) { id = 0; }', 'tsconfig.json': '{\n  "compilerOptions": { "stricter": true }\n}' }, version);
      expect(check(project).places.join()).to.match(/^src\/a.itd:1 no-match,tsconfig.json:2 TS502[35]$/);
      project.write({ 'tsconfig.json': '{\n  "compilerOptions": { "strict" true }\n}' });
      expect(check(project).places).to.include('tsconfig.json:2 TS1005');
    });

    it('sees edits, new aspects and new folders while it watches', async () => {
      const project = typedProject({ 'src/flight.ts': 'export class Flight {}\nexport const id: number = new Flight().id;' }, version);
      const child = startIntertype(project, 'check', '--watch', '--format', 'json');
      const reports = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const next = async () => placesOf(project, JSON.parse((await reports.next()).value));
      try {
        expect(await next()).to.eql(['src/flight.ts:2 TS2339']);
        project.write({ 'aspects/ids.itd': 'intertype (Flight) { id = ""; }' });
        expect(await next()).to.eql(['src/flight.ts:2 TS2322']);
        project.write({ 'aspects/ids.itd': 'intertype (Flight) { id = 0; }' });
        expect(await next()).to.eql([]);
      } finally {
        child.kill();
      }
    });

    it('sees an edit to a tsconfig that is extended from another folder while it watches', async () => {
      const project = typedProject({
        'src/same.ts': 'export const same = (value) => value;',
        '.config/base.json': tsconfig({ strict: false }, {}),
        'tsconfig.json': '{ "extends": "./.config/base.json", "include": ["src"] }',
      }, version);
      const child = startIntertype(project, 'check', '--watch', '--format', 'json');
      const reports = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
      const next = async () => placesOf(project, JSON.parse((await reports.next()).value));
      try {
        expect(await next()).to.eql([]);
        project.write({ '.config/base.json': tsconfig({}, {}) });
        expect(await next()).to.eql(['src/same.ts:1 TS7006']);
      } finally {
        child.kill();
      }
    });

    for (const name of fs.readdirSync(EXAMPLES)) {
      it(`passes on the example ${name}`, () => {
        expect(fs.readFileSync(path.join(EXAMPLES, name, 'tsconfig.json'), 'utf8')).to.include('"strict": true');
        const { status, diagnostics } = check(copyOfExample(name, version));
        expect(diagnostics.filter(({ code }) => code !== 'declared-warning')).to.eql([]);
        expect(status).to.equal(0);
      });
    }
  });
}

describe('intertype check', () => {
  it('adds no error to those of tsc on rxjs with an aspect', () => {
    const project = typedProject({ ...rxjsFiles(), 'tsconfig.json': tsconfig(RXJS_OPTIONS) });
    const { stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { cwd: project.root, encoding: 'utf8' });
    project.write({ ...RXJS_ASPECT, 'src/use.ts': 'import { of } from "./index";\nexport const label: string = of(1).traced((n) => n.toFixed()).describe();' });
    expect(check(project).places).to.have.members(Array.from(stdout.matchAll(/^(\S+)\((\d+),\d+\): error (TS\d+)/gm), ([, file, line, code]) => `${file}:${line} ${code}`));
  });

  it('keeps apart classes that fail differently at one place', () => {
    const { diagnostics } = check(typedProject({
      'src/a.itd': 'intertype (*Order) { total(): number { return this.price; } }',
      'src/orders.ts': 'export class AOrder { price = ""; }\nexport class BOrder { price = true; }\nexport class COrder { price = ""; }',
    }));
    expect(diagnostics.map(({ message }) => message)).to.eql([
      "Type 'string' is not assignable to type 'number'.\nThis code fails in the classes AOrder and COrder.",
      "Type 'boolean' is not assignable to type 'number'.\nThis code fails in the class BOrder.",
    ]);
  });

  it('leads related information back to the aspect', () => {
    const project = typedProject({ 'src/a.itd': '\n\nintertype (Flight) { delay(minutes: number): void {} }', 'src/flight.ts': 'export class Flight {}\nnew Flight().delay();' });
    expect(check(project).diagnostics[0].related).to.eql([{ message: "An argument for 'minutes' was not provided.", file: project.path('src/a.itd'), line: 3, column: 28 }]);
  });

  it('reports a malformed declaration once, without its echoes', () => {
    const project = typedProject({ 'src/a.itd': 'aspect A {\n  intertype (Flight) { id = 0; }\n  declare parents Flight;\n}', 'src/flight.ts': 'export class Flight {}\nnew Flight().id;' });
    expect(check(project).places).to.eql(['src/a.itd:3 syntax']);
  });

  it('guards sources that TypeScript does not compile, but not build output', () => {
    const noisy = 'console.log(1);';
    const project = typedProject({
      'tsconfig.json': tsconfig({ outDir: 'lib' }), '.gitignore': 'ignored', 'src/rules.itd': 'declare error: call(console.log(..)): "Quiet";',
      'scripts/seed.js': noisy, 'src/build/step.js': noisy,
      'lib/a.js': noisy, 'dist/a.js': noisy, 'ignored/a.js': noisy, 'public/a.js': `${noisy}\n//# sourceMappingURL=a.js.map\n`,
    });
    expect(check(project).places).to.eql(['scripts/seed.js:1 declared-error', 'src/build/step.js:1 declared-error']);
  });
});
