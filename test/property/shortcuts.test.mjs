import { expect } from 'chai';
import fc from 'fast-check';
import { print } from '../../dist/plugin/diagnostics/print.js';
import { SourceText } from '../../dist/plugin/diagnostics/source-text.js';
import { GuardBook } from '../../dist/plugin/guards/guard-book.js';
import { guardOf, mayMatchIn } from '../../dist/plugin/guards/guard.js';
import { openProject } from '../../dist/plugin/open-project.js';
import { adviceAt } from '../../dist/plugin/plan/advice/advice-book.js';
import { shadowsOf } from '../../dist/plugin/plan/advice/layers.js';
import { matchAdvice } from '../../dist/plugin/plan/advice/match.js';
import { Ancestries, closure } from '../../dist/plugin/plan/ancestry.js';
import { Planner } from '../../dist/plugin/plan/planner.js';
import { classesInReach } from '../../dist/plugin/plan/targets.js';
import { wovenMembers } from '../../dist/plugin/plan/woven-members.js';
import { VirtualProject } from '../../dist/plugin/typing/virtual-project.js';
import { TestProject } from '../support/project.mjs';

const SETTINGS = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 300 };

const CLASSES = {
  'node_modules/lib/package.json': '{ "name": "lib", "main": "index.js", "types": "index.d.ts" }',
  'node_modules/lib/index.js': '',
  'node_modules/lib/index.d.ts': 'export class Root extends Error {}\nexport default class Widget extends Root { draw(): void }\nexport function Entity(): any;',
  'src/marks.ts': 'export default function mark() {}\nexport function Table() {}\nexport interface Shape { area(): number }\nexport trait Named { name() {} }',
  'src/model/base.ts': "import type { Shape } from '../marks';\nexport class Base implements Shape { constructor() { this.id = 1; } area() {} }\nexport const Alias = class Inner { save() {} };",
  'src/model/order.ts': `import { Base as Parent, Alias } from './base';\nimport other, { Table as T, Named } from '../marks';\nimport { Entity as E } from 'lib';
    @E() export class Order extends Parent { save() {} }\n@T @other class OrderDraft extends Order implements Named { area() {} }\nexport default class extends Alias { save() {} }`,
  'src/ui/view.ts': "import W from 'lib';\n@Loose class OrderView extends W { draw() {} }\nclass Failure extends TypeError { toString() {} }\nnamespace Deep { export class Base { id = 1; } }",
};
const HEAD = "import tag, { Table, type Shape, Named } from './marks';\nimport * as model from './model/base';\nimport { Order as Sale } from './model/order';\nimport Control, { Root, Entity } from 'lib';\ndeclare @type: OrderView: @Table;";
const NAMES = ['Base', 'model.Base', 'model.*', 'Deep.Base', 'Sale', 'Order', 'Order*', '*r*D*', '*', 'Alias', 'Inner', 'Shape', 'Named', 'Control', 'Root', 'Widget', 'Error', '*Error', 'Object'];
const LEAVES = [
  ...NAMES.flatMap((name) => [name, `${name}+`]), ...['tag', 'Table', 'T', 'Entity', 'Loose', 'mark'].map((name) => `@${name} *`),
  '"src/model/**"', '"./ui/view.ts"', '"**/base.*"', 'hasmethod(save(..))', 'hasmethod(a*(..))', 'hasmethod(new(..))', 'hasfield(id)',
];

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof({ maxDepth: 2 }, { arbitrary: fc.constantFrom(...LEAVES), weight: 2 }, tie('not'), tie('pair')),
  not: tie('pattern').map((operand) => `!(${operand})`),
  pair: fc.tuple(tie('pattern'), fc.constantFrom('&&', '||'), tie('pattern')).map((parts) => `(${parts.join(' ')})`),
}));

/** The planner of a project with these declarations, and its classes. */
function plan(declarations) {
  const { root } = new TestProject({ ...CLASSES, 'src/a.itd': [HEAD, ...declarations].join('\n') });
  const planner = Planner.of(openProject({}, root).snapshot);
  expect(planner.reach.blockers.map((each) => print(each, root))).to.deep.equal([]);
  return { planner, classes: [...planner.census.classes()] };
}

describe('shortcuts give what the long way does', () => {
  it('for the ancestors of types, in circles too', () => {
    fc.assert(fc.property(fc.array(fc.array(fc.nat(11), { maxLength: 3 }), { minLength: 12, maxLength: 12 }), fc.boolean(), (links, mayCircle) => {
      const types = links.map((_, index) => ({ id: `${index}` }));
      const parentsOf = ({ id }) => links[id].filter((parent) => mayCircle || parent > id).map((parent) => types[parent]);
      const isOdd = ({ id }) => id % 2 === 1;
      const [upwards, downwards] = [types, types.toReversed()].map((order) => {
        const ancestries = new Ancestries(parentsOf);
        return new Map(order.map((type) => [type, ancestries.of(type)]));
      });
      for (const [type, ancestry] of upwards) {
        const expected = closure(parentsOf(type), parentsOf);
        expect([...ancestry]).to.have.members(expected).and.deep.equal([...downwards.get(type)]);
        expect(types.filter((each) => ancestry.has(each))).to.have.members(expected);
        expect(ancestry.some(isOdd, isOdd)).to.equal(expected.some(isOdd));
        expect(ancestry.where(isOdd, isOdd)).to.have.members(expected.filter(isOdd));
      }
    }), SETTINGS);
  });

  it('for the rules of a class, and the classes of a rule', () => {
    const { planner, classes } = plan([...LEAVES, ...fc.sample(pattern, SETTINGS)].map((each) => `intertype (${each}) {}`));
    const { reach, matcher, hierarchy } = planner;
    let spared = 0;
    for (const rule of reach.project.classRules) {
      const written = rule.site.unit.source.slice(rule.target);
      const matching = classes.filter((type) => matcher.type(rule.target, type, rule.site, hierarchy));
      const offered = classes.filter((type) => reach.classRules(type, hierarchy, rule.kind === 'block' ? 'blocks' : 'lineage').includes(rule));
      expect(offered, written).to.include.members(matching);
      expect([...classesInReach(rule.site, planner, rule.target)], written).to.include.members(matching);
      spared += classes.length - offered.length;
    }
    expect(spared).to.be.above(0);
  });

  it('for the targets of a block, whatever was sought before', () => {
    const files = {
      'src/a.ts': "import { M } from './m';\nexport class A extends M {}",
      'src/m.ts': "import { Base } from './z';\nexport class M extends Base {}",
      'src/z.ts': 'export class Base {}',
      ...Object.fromEntries(['x', 'y'].map((name) => [`src/${name}.itd`, `intertype (Base+) { ${name}() { return this; } }`])),
    };
    const [first, second] = [['x', 'y'], ['y', 'x']].map((order) => {
      const project = new TestProject(files);
      const view = new VirtualProject({}, project.root, { view: 'merged', specifiers: 'virtual' });
      return Object.fromEntries(order.map((name) => [name, view.fileOf(project.path(`src/${name}.itd`), files[`src/${name}.itd`]).text]));
    });
    expect(first).to.deep.equal(second);
  });

  it('for the advice of a method', () => {
    const signatures = NAMES.flatMap((owner) => [owner, `${owner}+`]).flatMap((owner) => ['save', 'a*', 'draw', 'toString', 'name', 'new'].map((name) => `${owner}.${name}(..)`));
    const { planner, classes } = plan([...signatures.map((each) => `after(): execution(${each}) {}`), ...LEAVES.map((each) => `after(): construction(${each}) {}`)]);
    const all = planner.reach.project.advice.map((site) => planner.adviceOf(site));
    const shadows = classes.map((type) => planner.compositionOf(type)).flatMap((each) => wovenMembers(each, planner.names).flatMap((woven) => shadowsOf(woven, each, undefined)));
    for (const shadow of shadows) {
      const offered = adviceAt(shadow.composition.type, shadow.woven.point.name, planner);
      const missed = all.filter((advice) => !offered.includes(advice) && matchAdvice(advice, shadow, planner));
      expect(missed.map(({ site }) => site.unit.source.slice(site.declaration))).to.deep.equal([]);
      expect(offered.length).to.be.within(1, all.length - 1);
    }
  });

  it('for the guards of a file, whose words may overlap', () => {
    const names = ['save', 'saveAll', 'ave', 'eAl', 'All*', '*ll$', '*', 'new', 'absent'];
    const { planner } = plan(names.flatMap((name) => [`execution(${name}(..))`, `call(Order.${name}(..)) || get(Order.id)`]).map((each) => `declare warning: ${each}: "No";`));
    const all = planner.reach.project.guards.map((site) => guardOf(site, planner));
    fc.assert(fc.property(fc.array(fc.constantFrom('save', 'All', '$', 'sav', ' ', 'id', 'constructor'), { maxLength: 5 }), (parts) => {
      const source = new SourceText(`${planner.snapshot.root}/src/some.ts`, parts.join(''));
      const positions = (guards) => guards.map(({ site }) => site.declaration.start);
      expect(positions(GuardBook.of(planner.reach.project, planner).activeIn(source))).to.deep.equal(positions(all.filter((guard) => mayMatchIn(source, guard, planner))));
    }), SETTINGS);
  });

  it('for the files that hold a text, once there is an index of words', () => {
    const { snapshot } = plan([]).planner;
    for (let round = 0; round < 20; round++) {
      for (const text of ['Order', 'rder', 'import', 'a', 'id', 'Nowhere', 'class Base', 'Inner']) {
        expect([...snapshot.search.filesWith(text)]).to.deep.equal(snapshot.tree.files.filter((file) => snapshot.disk.read(file).text.includes(text)));
      }
    }
  });
});
