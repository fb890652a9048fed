import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { CHECKOUT, TestProject, tool } from '../support/project.mjs';
import { CONFIGURED, CONFIGURED_RESULT, count, node, recipe, REGISTER, SHOP, SHOP_RESULT, WARNINGS } from './runners.mjs';

const COMMAND = recipe('node.md', 'sh').trim().split(' ').slice(1);
const MAIN = "import { result } from './shop.js'; console.log(result);";
const MOCHA = path.join(CHECKOUT, 'node_modules/mocha/bin/mocha.js');
const SPEC = { 'test/shop.test.ts': `import assert from 'node:assert'; import { result } from '../src/shop.js'; it('sells', (): void => assert.equal(result, '${SHOP_RESULT}'));` };

for (const type of ['module', undefined]) {
  describe(`the register entry, in ${type ? 'an ESM' : 'a CommonJS'} project`, () => {
    function shop(files) {
      const project = new TestProject({ 'package.json': JSON.stringify({ type }), ...SHOP, 'src/main.ts': MAIN, ...files });
      project.link('@babel/core', path.dirname(tool('@babel/core/package.json')));
      return project;
    }
    const run = (files, args = COMMAND) => node(shop(files), ...args);
    const expectOutput = ({ stdout, stderr }, expected) => expect({ stdout: stdout.trim(), stderr }).to.deep.equal({ stdout: expected, stderr: '' });

    it('needs no Babel configuration', () => expectOutput(run(), SHOP_RESULT));

    it("follows Babel's configuration, and weaves once", () => expectOutput(run(CONFIGURED), CONFIGURED_RESULT));

    it('follows tsconfig paths', () => {
      const tsconfig = '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }';
      expectOutput(run({ 'tsconfig.json': tsconfig, 'src/main.ts': MAIN.replace('./', '@/') }), SHOP_RESULT);
    });

    it('serves import and require, and warns once for both', () => {
      const { stdout, stderr } = run({
        ...WARNINGS,
        'main.mjs': "import { result } from './src/shop.ts'; import other from './other.cjs'; console.log(result, other);",
        'other.cjs': "module.exports = require('./src/shop').result;",
      }, [...REGISTER, 'main.mjs']);
      expect(stdout.trim(), stderr).to.equal(`${SHOP_RESULT} ${SHOP_RESULT}`);
      expect([count(stderr, 'warning no-match'), count(stderr, 'warning declared-warning')]).to.deep.equal([1, 1]);
    });

    it("names the aspect's line in a stack trace", () => {
      expect(run({ 'src/main.ts': "import { order } from './shop.js'; order.fail();" }).stderr).to.match(/at .*fail \(.*src.orders\.itd:4:/);
    });

    it('prints an error as its report alone', () => {
      const { status, stderr } = run({ 'src/clash.itd': 'intertype Order { size = 0; }' });
      expect(status).to.equal(1);
      expect(stderr).to.match(/^src\/\S+ error member-clash/).and.not.to.match(/^\s+at |throw/m);
    });

    it('runs mocha as the manual shows', () => {
      const { stdout, stderr } = run({ ...SPEC, '.mocharc.json': recipe('node.md', 'json') }, [MOCHA]);
      expect(stdout, stderr).to.include('1 passing');
    });

    it('runs mocha with --require', () => {
      const { stdout, stderr } = run(SPEC, [MOCHA, '--require', fileURLToPath(import.meta.resolve(REGISTER[1])), 'test/shop.test.ts']);
      expect(stdout, stderr).to.include('1 passing');
    });

    it('keeps the meaning of every kind of import and export', () => {
      expectOutput(run({
        'src/a.ts': `import { early } from './b.js';
          export function hoisted() { return this === undefined; }
          export let count = 0, { x: [y] } = { x: [early] };
          export default () => count++;
          const module = 'm';
          export { module as 'a b' };`,
        'src/b.ts': "import { hoisted } from './a.js'; export const early = hoisted(); export default class { n = 1 }",
        'src/c.ts': "import up from './a.js'; export * from './a.js'; export { default as B } from './b.js'; export const y = 'own'; export default up;",
        'src/main.ts': `import path, { sep } from 'node:path'; import up, { count, B } from './c.js'; import * as c from './c.js'; import { y } from './a.js';
          up();
          console.log(JSON.stringify({ count, y }), ((count) => count)(5), new B().n, c.y, c['a b'], path.sep === sep);`,
      }), '{"count":1,"y":true} 5 1 own m true');
    });

    if (!type) it('makes the entry require.main', () => expectOutput(run({ 'src/main.ts': 'console.log(require.main === module as unknown);' }), 'true'));
  });
}
