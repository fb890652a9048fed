import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { applyPatch, parsePatch } from 'diff';
import { BIN, intertype } from './support/cli.mjs';
import { examplesOf } from './support/doc-page.mjs';
import { CHECKOUT, TestProject } from './support/project.mjs';

const lines = (...all) => `${all.join('\n')}\n`;
const from = ({ by, file, line }) => `${by} ${file}:${line}`;

function explain(project, ...args) {
  const { status, stdout, stderr } = intertype(project, 'explain', '--json', ...args);
  if (status === 2) throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}

const only = (project, ...args) => explain(project, ...args).results[0];
const memberOf = ({ members }, name) => members.find((each) => each.name === name);

/** Each declaration as `yes` or `no`, followed by its reasons' codes and failing parts. */
function verdicts(report) {
  return report.declarations.map(({ applies, reasons }) => [applies ? 'yes' : 'no', ...reasons.map(({ code, part }) => (part ? `${code} ${part}` : code))].join(' | '));
}

const SHOP = {
  'src/traits.itd': lines(
    'export trait Named { name() { return "?"; } kind() { return "?"; } static count = 0; }',
    'export trait Titled extends Named { name() { return "Dr " + super.name(); } }',
    'export trait Loud { kind() { return "!"; } }',
    'declare precedence: Loud, Named;'),
  'src/model.ts': lines(
    "import { Loud } from './traits.itd';",
    'export class Base { save() {} }',
    'export class Order implements Loud {',
    '  total = 0;',
    '  pay(amount: number): void { console.log(amount); }',
    '}',
    'export class RushOrder extends Order { kind() { return "rush"; } }'),
  'src/shop.itd': lines(
    "import { Base } from './model';",
    "import { Titled } from './traits.itd';",
    'const Tag = (..._: unknown[]) => () => {};',
    'aspect Inner { before(): execution(* Order.pay(..)) {} after(): construction(Order) {} }',
    'aspect Shop {',
    '  declare precedence: Shop, Inner;',
    '  declare parents: Order extends Base;',
    '  declare parents: *Order implements Titled;',
    '  declare @type: Order: @Tag("orders");',
    '  declare @field: * Order.total: @Tag();',
    '  intertype Order { save() {} }',
    '  around(): execution(* pay(..)) { return proceed(); }',
    '  declare warning: call(console.log(..)): "No console";',
    '  declare warning: call(console.*(..)): "No console";',
    '}'),
};

describe('intertype explain', () => {
  it('prints what its page shows', () => {
    const page = fs.readFileSync(path.join(CHECKOUT, 'docs/explain.md'), 'utf8');
    const project = new TestProject(examplesOf(page)[0].files);
    const shown = [...page.matchAll(/^\$ npx --no -- intertype (.*)\n([^]*?)^```/gm)];
    expect(shown).to.have.length(3);
    for (const [, command, stdout] of shown) expect(intertype(project, ...command.split(' '))).to.deep.equal({ status: 0, stdout, stderr: '' });
  });

  it('gives the origin of parents, decorators, members and advice, and what they override', () => {
    const order = only(new TestProject(SHOP), 'Order');
    expect(order.parents.map(({ relation, name, through, origin }) => [relation, name, through, origin && from(origin)])).to.deep.equal([
      ['extends', 'Base', null, 'Shop src/shop.itd:7'], ['implements', 'Loud', null, null],
      ['implements', 'Named', 'Titled', 'Shop src/shop.itd:8'], ['implements', 'Titled', null, 'Shop src/shop.itd:8'],
    ]);
    expect(order.decorators).to.deep.equal([{ text: '@Tag("orders")', origin: { by: 'Shop', file: 'src/shop.itd', line: 9, declaration: 'declare @type: Order: @Tag("orders")' } }]);
    expect(memberOf(order, 'total').decorators.map(({ origin }) => from(origin))).to.deep.equal(['Shop src/shop.itd:10']);
    expect(memberOf(order, 'pay').advice.map(({ when, origin }) => `${when} ${origin.by}`)).to.deep.equal(['around Shop', 'before Inner']);
    expect(memberOf(order, 'constructor')).to.deep.nested.include({ source: 'implicit', 'advice[0].when': 'after' });
    expect(['name', 'kind', 'save'].map((name) => memberOf(order, name)).map(({ origin, overrides: [{ of, reason, keptAs }] }) => [origin.by, of, reason, keptAs !== null]))
      .to.deep.equal([['Titled', 'Named', 'subtrait', true], ['Loud', 'Named', 'precedence', false], ['Shop', 'Base', 'inherited', false]]);
  });

  it('shows what a class inherits from a woven superclass, without what it overrides or has a copy of', () => {
    const rush = only(new TestProject(SHOP), 'RushOrder');
    expect(rush.members.map(({ name }) => name)).to.deep.equal(['kind', 'count']);
    expect(rush.inherited.map(({ name, members }) => [name, members.map((each) => each.name)])).to.deep.equal([['Order', ['total', 'pay', 'constructor', 'name', 'save']]]);
  });

  it("lists what each declaration matches, and each guard's hits", () => {
    const project = new TestProject(SHOP);
    const outcome = ({ matches, hits }) => [...matches.map(({ name, members }) => [name, ...members].join(' ')), ...hits.map(({ file, line }) => `${file}:${line}`)];
    expect(only(project, 'Shop').declarations.map(outcome)).to.deep.equal([
      [], ['Order'], ['Order', 'RushOrder'], ['Order'], ['Order total'], ['Order save()'], ['Order pay()'], ['src/model.ts:5'], ['src/model.ts:5'],
    ]);
    expect(only(project, 'Named').declarations[0].matches.map(({ members, overridden, inheritsFrom }) => [members, overridden, inheritsFrom]))
      .to.deep.equal([[['static count'], ['name()', 'kind()'], null], [['static count'], [], 'Order']]);
  });

  it('sums up the project, and shows a file from any folder', () => {
    const project = new TestProject({ ...SHOP, 'tsconfig.json': '{}' });
    const summary = only(project);
    expect(summary).to.include({ files: 3, classes: 3, wovenClasses: 2 });
    expect(summary.sources.find(({ name }) => name === 'Shop')).to.include({ declarations: 9, classes: 2, hits: 2 });
    const file = only({ root: project.path('src') }, 'model.ts');
    expect([file.file, ...file.classes.map(({ name }) => name)]).to.deep.equal(['src/model.ts', 'Base', 'Order', 'RushOrder']);
    expect(explain(project, 'src/model.ts')).to.deep.equal(explain(new TestProject(SHOP), 'src/model.ts'));
  });

  it('explains delegates, blocks on interfaces, comments and the traits of a library', () => {
    const project = new TestProject({
      'src/a.ts': lines(
        "import { Nameable } from 'lib';",
        'interface Audited { audit(): void }',
        'interface Marked {}',
        'const make = () => ({ audit() {} });',
        '// declare parents: A',
        '//   implements Audited by make;',
        'intertype Marked { mark = 1; }',
        'export class A implements Marked, Nameable {}'),
      'node_modules/lib/package.json': '{ "name": "lib", "exports": { "intertype": "./n.itd", "default": "./n.js" } }',
      'node_modules/lib/n.itd': 'export trait Nameable { getName() { return 1; } }',
    });
    const type = only(project, 'A');
    expect(memberOf(type, 'audit')).to.deep.nested.include({ source: 'forwarded', 'origin.declaration': 'declare parents: A implements Audited by make' });
    expect(from(memberOf(type, 'getName').origin)).to.equal('Nameable lib/n.itd:1');
    for (const name of ['Marked', 'Nameable']) expect(only(project, name).declarations[0].matches[0].name).to.equal('A');
  });

  it('shows all that have the name, in a project with no aspects too', () => {
    const project = new TestProject({ 'src/a.js': 'class Twin {}', 'src/b.ts': 'namespace N { export class Twin {} }', 'src/c.ts': 'trait Twin {}' });
    expect(explain(project, 'Twin').results.map(({ kind, name }) => `${kind} ${name}`)).to.deep.equal(['class Twin', 'class N.Twin', 'trait Twin']);
  });

  it('skips build output', () => {
    const project = new TestProject({
      'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': '{ "compilerOptions": { "outDir": "lib" } }',
      'src/a.ts': 'export class A {}', 'dist/a.js': 'export class A {}', 'lib/a.js': 'export class A {}',
    });
    expect(explain(project, 'A').results.map(({ file }) => file)).to.deep.equal(['src/a.ts']);
    expect(intertype(project, 'explain', 'dist/a.js').stderr).to.include('build output');
  });

  for (const [args, message] of [
    [['Ordre'], 'Did you mean `Order`?'], [['model.ts'], 'Did you mean `src/model.ts`?'], [['Order', '--why-not', 'Shopp'], 'Did you mean `Shop`?'],
    [['--why-not', 'Shop'], 'needs a class'], [['Shop', '--why-not', 'Shop'], 'needs a class'], [['Order', '--diff', '--why-not', 'Shop'], 'cannot be used with'],
  ]) {
    it(`exits with 2 for ${args.join(' ')}`, () => {
      const { status, stdout, stderr } = intertype(new TestProject(SHOP), 'explain', ...args);
      expect([status, stdout]).to.deep.equal([2, '']);
      expect(stderr).to.include(message);
    });
  }

  it('explains a project with errors, and exits with 1', () => {
    const project = new TestProject({ 'src/a.ts': 'export class A { id = 1; }', 'src/x.itd': 'intertype A { id = 0; more = 0; }', 'src/y.itd': 'trait Broken {' });
    const { status, results: [type], errors } = explain(project, 'A');
    expect([status, memberOf(type, 'id').overrides[0].reason, memberOf(type, 'more').source]).to.deep.equal([1, 'clash', 'introduced']);
    expect(errors.map(({ file, code }) => `${file} ${code}`)).to.deep.equal(['src/a.ts member-clash', 'src/y.itd syntax']);
    const text = intertype(project, 'explain', 'A');
    expect(text.stdout).to.include('more  from x.itd');
    expect(text.stderr).to.include('error member-clash');
    expect(verdicts(only(project, 'A', '--why-not', 'src/x.itd'))).to.deep.equal(['yes | error']);
    expect(intertype(project, 'explain', 'Broken').stderr).to.include('error syntax');
  });

  describe('--why-not', () => {
    const whyNot = (files, type = 'A') => only(new TestProject(files), type, '--why-not', 'X');
    const aspect = (...declarations) => lines('const D = (..._: unknown[]) => () => {};', 'aspect X {', ...declarations, '}');

    it('names the parts of a pattern that fail', () => {
      const report = whyNot({
        'src/a.ts': 'export class A {}',
        'src/x.itd': aspect('intertype A { save() {} }', 'intertype (@D * && "src/**" && !A) {}', 'intertype (B* || "lib/**" || Error+) {}', 'intertype (hasmethod(save(..))) {}'),
      });
      expect(verdicts(report)).to.deep.equal(['yes', 'no | pattern @D | pattern !A', 'no | pattern B* | pattern "lib/**" | pattern Error+', 'no | pattern hasmethod(save(..))']);
      expect(report.declarations[3].reasons[0].message).to.include('source as written');
    });

    it('names the part of a pointcut or a signature that fails', () => {
      const report = whyNot({
        'src/a.ts': lines('export class A {', 'n = 0; get g() { return 1; } run(n: number): string {', '// intertype-ignore: on purpose', 'console.log(n); return ""; } }', 'export class B {}'),
        'src/x.itd': aspect(
          'pointcut runs(): execution(* run(..));', 'before(): runs() && within(B) {}', 'before(): execution(static * run(..)) {}', 'before(): execution(* B.run(..)) {}',
          'before(a, b): runs() && args(string, a, b) {}', 'after() returning(r: number): runs() {}', 'declare @field: string A.n: @D();', 'declare @method: * A.g*(..): @D();',
          'declare warning: call(console.log(..)): "a";', 'declare error: call(console.log(..)) && within(B): "b";', 'declare warning: set(A.n) && withincode(* run(..)): "c";'),
      });
      expect(verdicts(report)).to.deep.equal([
        'no | pattern B', 'no | pointcut static * run(..)', 'no | pattern B', 'no | pointcut args(string, a, b)', 'no | pointcut returning(r: number)',
        'no | pointcut string A.n', 'no | pattern * A.g*(..)', 'no | silenced', 'no | pattern B', 'no | pointcut set(A.n)',
      ]);
      expect(report.declarations[1].reasons[0].message).to.equal('it does not match the modifiers of run');
    });

    it('tells a name from its namesake', () => {
      const { results } = explain(new TestProject({
        'src/a.ts': 'export class A {}', 'src/b.ts': 'export class A {}', 'src/x.itd': "import { A } from './b';\naspect X { intertype A { id = 0; } }",
      }), 'A', '--why-not', 'X');
      expect(results.map(({ declarations: [{ reasons }] }) => reasons[0]?.message)).to.deep.equal(['that name means another A, at src/b.ts:1', undefined]);
    });

    it('says that a declaration is out of reach', () => {
      expect(verdicts(whyNot({ 'src/a.ts': 'export class A {}', 'src/x.ts': 'class B {}\naspect X { intertype (*) { id = 0; } }' }))).to.deep.equal(['no | out-of-reach']);
    });

    it('gives the reasons that lie beyond the pattern', () => {
      const files = {
        'src/a.ts': lines("import { D } from './d';", 'export class Top {}', '@D() export class A extends Top { own() {} }', 'export class Sub extends A {}', 'export interface I {}', 'export interface J {}'),
        'src/d.ts': 'export const D = (..._: unknown[]) => () => {};',
        'src/x.itd': lines(
          "import { A, I, J } from './a';", "import { D } from './d';", 'aspect X {', 'intertype (*) { id = 0; }', 'declare parents: * extends A;', 'declare parents: A implements I;',
          'intertype I { own() {} other() {} }', 'intertype J { never() {} }', 'declare @type: A: @D(1);', '}'),
      };
      expect(verdicts(whyNot(files))).to.deep.equal(['no | inherited', 'no | left-out', 'yes', 'yes | overridden', 'no | not-taken', 'no | already-has']);
      expect(verdicts(whyNot(files, 'Sub'))[1]).to.equal('no | already-has');
    });
  });

  describe('--diff', () => {
    it('prints a patch that turns the source into the woven source', () => {
      const classes = (body) => Array.from({ length: 400 }, (_, index) => `export class C${index} {\n${index % 7 === 0 ? '' : body}  run() {}\n\n\n\n\n\n\n}`).join('\n');
      const targets = Array.from({ length: 400 }, (_, index) => `!C${index}`).filter((_, index) => index % 7 === 0).join(' && ');
      const project = new TestProject({ 'src/many.ts': classes(''), 'src/other.ts': 'export class Other {}', 'src/x.itd': `aspect X { intertype (C* && ${targets}) { id = 0; } }` });
      const patches = parsePatch(intertype(project, 'explain', 'C1', '--diff').stdout);
      expect(patches.map(({ newFileName }) => newFileName)).to.deep.equal(['b/src/many.ts']);
      expect(patches[0].hunks.flatMap((hunk) => hunk.lines).filter((line) => line.startsWith('-'))).to.deep.equal([]);
      expect(applyPatch(classes(''), patches[0])).to.equal(classes('  id = 0;\n'));
      expect(explain(project, 'X', '--diff').results.map(({ file }) => file)).to.deep.equal(['src/many.ts', 'src/x.itd']);
      expect(intertype(project, 'explain', 'Other', '--diff')).to.deep.equal({ status: 0, stdout: '', stderr: 'Weaving changes nothing here.\n' });
    });

    it('keeps the line breaks of the file', () => {
      const source = 'export class A {\r\n  a = 1;\r\n}';
      const { stdout } = intertype(new TestProject({ 'src/a.ts': source, 'src/x.itd': 'intertype A { b = 2; }' }), 'explain', 'A', '--diff');
      expect(stdout).to.include('   a = 1;\r\n }\n\\ No newline at end of file\n');
    });
  });

  it("keeps a user's text as text", function () {
    if (process.platform === 'win32') this.skip();
    const name = 'src/a\n"\u001B[31m.ts';
    const project = new TestProject({
      [name]: 'export class A { "x\\ny\\u001b[2J"() { console.log("\u001B[2J"); } }',
      'src/x.itd': 'aspect X { intertype A { id = 0; } declare warning: call(console.log(..)): "one\\nforged\\u001b[2J"; }',
    });
    for (const args of [['A'], ['X'], ['A', '--diff'], ['A', '--why-not', 'X'], ['X', '--json'], ['no\n\u001B[2J']]) {
      const { stdout, stderr } = intertype(project, 'explain', ...args);
      expect(stdout + stderr, args.join(' ')).not.to.equal('').and.not.to.include('\u001B').and.not.to.match(/^(?:forged|y|")/m);
    }
    expect(only(project, 'X').declarations[1].hits[0]).to.include({ file: name, message: 'one\nforged\u001B[2J' });
  });

  it('colours on a terminal, unless NO_COLOR is set', () => {
    const project = new TestProject({ ...SHOP, 'terminal.cjs': 'process.stdout.isTTY = true;' });
    const output = (NO_COLOR) => spawnSync(process.execPath, ['-r', './terminal.cjs', BIN, 'explain', 'Order'], { cwd: project.root, env: { ...process.env, TERM: 'xterm', NO_COLOR }, encoding: 'utf8' }).stdout;
    expect(output(undefined)).to.include('\u001B[1mclass Order');
    expect(output('1')).to.include('class Order').and.not.to.include('\u001B');
  });

  it('shows progress on a terminal when a run is long', () => {
    const project = new TestProject({ ...SHOP, 'slow.cjs': 'process.stderr.isTTY = true; let now = 0; performance.now = () => (now += 2000);' });
    const { stderr } = spawnSync(process.execPath, ['-r', './slow.cjs', BIN, 'explain'], { cwd: project.root, env: { ...process.env, TERM: 'xterm' }, encoding: 'utf8' });
    expect(stderr).to.include('Weaving 2/4');
  });

  it('explains a class before it reads the rest of the project, whose errors still count', () => {
    const project = new TestProject({
      'src/a.ts': 'export class Base {}',
      'src/b.ts': "import { Base } from './a';\nexport class B extends Base {}",
      'src/c.ts': 'export class Clashing { id = 1; }',
      'src/d.ts': 'export trait B {}',
      'src/x.itd': 'aspect X { intertype (*) { id = 0; } }',
      'slow.cjs': 'process.stderr.isTTY = true; process.stderr.write = (text) => process.stdout.write(text); let now = 0; performance.now = () => (now += 2000);',
    });
    for (const [args, once] of [[['B'], 'class B  src/b.ts:2'], [['B', '--why-not', 'X'], 'topmost class, Base'], [['src/a.ts'], 'file src/a.ts'], [['Base', '--diff'], '+++ b/src/a.ts']]) {
      const { status, stdout } = spawnSync(process.execPath, ['-r', './slow.cjs', BIN, 'explain', ...args], { cwd: project.root, env: { ...process.env, TERM: 'xterm' }, encoding: 'utf8' });
      const [before, ...after] = stdout.split(once);
      expect([status, after.length, before.includes('0/6')], stdout).to.eql([1, 1, false]);
      expect(after[0]).to.include('0/6').and.include('member-clash');
    }
    expect(intertype(project, 'explain', 'B').stdout).to.include('\n\ntrait B  src/d.ts:1\n');
  });

  it('suggests the file for a path without its extension, or with that of its output', () => {
    const project = new TestProject(SHOP);
    for (const word of ['src/model', './src/model.js', 'model', 'model.js']) expect(intertype(project, 'explain', word).stderr, word).to.include('Did you mean `src/model.ts`?');
    expect(intertype(project, 'explain', 'src').stderr).to.include('src is a folder');
  });

  it('keeps a wildcard that starts a line of a pointcut', () => {
    const project = new TestProject({ 'src/a.ts': 'class A { m() {} }\naspect X {\n  before(): execution(\n    * m(..)) {}\n}' });
    expect(only(project, 'X').declarations[0].declaration).to.equal('before(): execution( * m(..))');
  });

  it('has examples in its help', () => {
    expect(intertype(new TestProject(), 'explain', '--help').stdout).to.include('intertype explain Flight --why-not Audit');
  });
});
