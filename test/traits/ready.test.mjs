import { expect } from 'chai';
import { check, tsconfig, typedProject, TYPESCRIPTS } from '../support/cli.mjs';
import { TestProject, tool } from '../support/project.mjs';
import { babelLoader, bundle, configFor, LOADER, resultOf } from '../tools/webpack.mjs';

const ENTRY = 'babel-plugin-intertype/traits';

function printedBy(program, { files, ...settings } = {}) {
  const project = new TestProject({ 'src/main.ts': `import * as ready from '${ENTRY}';\n${program}`, ...files });
  expect(project.build(settings)).to.deep.equal([]);
  return project.run().split('\n');
}

const LOGGING = `
  const made = [];
  class Base implements ready.Logged {}
  class Sub extends Base {}
  new Base().logger.info('%d things', 2);
  Sub.logger.info({ n: 1 });
  ready.setLoggerFactory((name) => (made.push(name), console));
  for (const each of [new Base(), new Base(), Base, new Sub(), Sub]) each.logger;
  console.log(made.join());`;

describe('the ready traits', () => {
  it('give names, comments, codes and times', () => {
    expect(printedBy(`
      class A implements ready.Nameable, ready.Commentable, ready.Coded, ready.Timestamped {}
      const [a, b] = [new A(), new A()];
      a.setName('n'); a.setComment('c'); a.setCode('x');
      console.log(a.getName(), a.getComment(), a.getCode(), b.getName() === '', a instanceof ready.Coded, +a.createdAt === +a.updatedAt);
      a.createdAt = a.updatedAt = new Date(0);
      a.touch();
      console.log(+a.createdAt, +a.updatedAt > 0);`)).to.deep.equal(['n c x true true true', '0 true']);
  });

  it('compare and combine', () => {
    expect(printedBy(`
      class N implements ready.Comparable<N> { constructor(public n) {} compareTo(other) { return this.n - other.n; } }
      const bits = (...all) => all.map(Number).join('');
      console.log([1, 2, 3].map((n) => new N(n)).map((a) => { const b = new N(2); return bits(a.isLessThan(b), a.isAtMost(b), a.isEqualTo(b), a.isAtLeast(b), a.isGreaterThan(b), a.isBetween(b, new N(3))); }).join());
      class Multiple implements ready.Specification<number> { constructor(public of) {} isSatisfiedBy(n) { return n % this.of === 0; } }
      const rule = new Multiple(2).and(new Multiple(3).not()).or(new Multiple(9));
      console.log([2, 3, 6, 9].filter((n) => rule.isSatisfiedBy(n)).join(), rule instanceof ready.Specification);`)).to.deep.equal(['110000,011101,000111', '2,9 true']);
  });

  it('report a missing requirement', () => {
    const project = new TestProject({ 'src/main.ts': `import { Comparable } from '${ENTRY}';\nclass A implements Comparable<A> {}` });
    expect(project.build().map(({ code }) => code)).to.deep.equal(['missing-member']);
  });

  it('make one logger a class, in both module formats', () => {
    const expected = ['[Base] 2 things', '[Sub] { n: 1 }', 'Base,Sub'];
    expect(printedBy(LOGGING)).to.deep.equal(expected);
    expect(printedBy(LOGGING, { files: { 'package.json': '{}' }, plugins: [tool('@babel/plugin-transform-modules-commonjs')] })).to.deep.equal(expected);
  });

  it('cost a bundle only what it imports, and keep names when minified', async () => {
    const project = new TestProject({ 'src/main.ts': `import { Logged, Nameable, setLoggerFactory } from '${ENTRY}';\nclass Mailer implements Logged, Nameable {}\nsetLoggerFactory((name) => name);\nexport const result = new Mailer().logger;` });
    expect((await bundle(configFor(project, [babelLoader(), LOADER], { mode: 'production' }))).errors).to.deep.equal([]);
    expect(resultOf(project)).to.equal('Mailer');
    expect(project.read('out/main.cjs')).not.to.match(/isSatisfiedBy|createdAt|compareTo|provider|Expresses/);
  });

  for (const version of Object.keys(TYPESCRIPTS)) {
    it(`have types, as the manager has, under TypeScript ${version}`, () => {
      const project = typedProject({
        'tsconfig.json': tsconfig({ lib: ['es2022'], skipLibCheck: false }),
        'src/main.ts': `
          import { Comparable, Logged, Nameable, Specification, Timestamped, TraitManager } from '${ENTRY}';
          declare parents: Box implements Timestamped, Logged;
          class Box implements Nameable, Comparable<Box> { compareTo(other: Box) { return +this.createdAt - +other.createdAt; } }
          class Named implements Specification<Box> { isSatisfiedBy(box: Box) { Box.logger.info(Box.loggerName); box.logger.debug(); return box.getName() !== ''; } }
          export const is: boolean = new Named().not().and(new Named()).isSatisfiedBy(new Box()) && new Box().isLessThan(new Box());
          // @ts-expect-error
          new Named().not().isSatisfiedBy(1);
          trait Entity { #secret = 1; abstract id(): string; peek() { return this.#secret; } }
          class Position { x = 0; }
          const manager = new TraitManager();
          manager.register({ handles: (trait) => trait === Entity, augment(host) {
            host.addInstance(Entity, { id: () => 'a' });
            // @ts-expect-error
            host.addInstance(Entity, { id: () => 1 });
          } });
          export const view: Entity & Position = manager.create(Entity, Position);
          export const name: string = manager.ensure(Nameable, view).getName();
          // @ts-expect-error
          manager.create(Position).id();`,
      }, version);
      expect(check(project).diagnostics.map(({ line, message }) => `${line} ${message}`)).to.deep.equal([]);
    });
  }
});
