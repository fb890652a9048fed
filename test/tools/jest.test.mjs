import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { plugin, TestProject, tool } from '../support/project.mjs';
import { CONFIGURED, CONFIGURED_RESULT, count, jest, jestIn, node, recipe, SHOP, SHOP_RESULT, WARNINGS } from './runners.mjs';

const CONFIG = recipe('jest.md', 'js');
const testFor = (result) => `import { result } from './shop.js'; test('sells', (): void => { expect(result).toBe('${result}'); });`;
const shop = (files) => new TestProject({ 'jest.config.mjs': CONFIG, ...SHOP, 'src/shop.test.ts': testFor(SHOP_RESULT), ...files });

function expectPass({ status, stderr }) {
  expect(status, stderr).to.equal(0);
  return stderr;
}

/** The code that Jest has cached. The first line of each file is its checksum. */
function cachedCode(project) {
  const cache = project.path('node_modules/.cache/jest');
  const names = fs.readdirSync(cache, { recursive: true }).filter((name) => /^jest-transform-cache.*_\w{32}$/.test(name));
  return names.map((name) => fs.readFileSync(path.join(cache, name), 'utf8')).sort();
}

describe('the Jest transformer', () => {
  it('needs no Babel configuration, hoists jest.mock and follows import()', () => {
    expectPass(jest(shop({
      'package.json': '{}',
      'src/shop.test.ts': `${testFor('101,hello,true')}
        jest.mock('./tax.js', () => ({ tax: () => 100 }));
        test('imports', async () => expect((await import('./size.js')).Size.Large).toBe(1));`,
    })));
  });

  it("follows Babel's configuration, and weaves once", () => {
    expectPass(jest(shop({ ...CONFIGURED, 'src/shop.test.ts': testFor(CONFIGURED_RESULT) })));
  });

  it('lets a test spy on an export, and mock with the imported jest', () => {
    expectPass(jest(shop({
      'src/shop.test.ts': `import { jest } from '@jest/globals';
        import { order } from './shop.js';
        import * as taxes from './tax.js';
        import { rate } from './rate.js';
        jest.mock('./rate.js');
        test('spies', () => {
          const spy = jest.spyOn(taxes, 'tax').mockReturnValue(1);
          expect(order.total()).toBe(2);
          spy.mockRestore();
          expect([order.total(), rate()]).toEqual([8, undefined]);
        });`,
      'src/rate.ts': 'export function rate() { return 1; }',
    })));
  });

  it('works with preset-env, and with the plugin in a preset', () => {
    const { presets, plugins } = JSON.parse(CONFIGURED['babel.config.json']);
    expectPass(jest(shop({
      ...CONFIGURED,
      'preset.cjs': `module.exports = () => (${JSON.stringify({ plugins: [[plugin, plugins[0][1]], plugins[1]] })});`,
      'babel.config.json': JSON.stringify({ presets: [[tool('@babel/preset-env'), { targets: { node: 'current' } }], ...presets, './preset.cjs'] }),
      'src/shop.test.ts': testFor(CONFIGURED_RESULT),
    })));
  });

  it('runs native ES modules', () => {
    const project = shop({
      'jest.config.mjs': CONFIG.replace('{', "{ extensionsToTreatAsEsm: ['.ts', '.itd'],"),
      'src/shop.test.ts': `${testFor(SHOP_RESULT)} await import.meta.url;`,
    });
    expectPass(node(project, '--experimental-vm-modules', ...jestIn(project)));
  });

  it("takes the plugin's options", () => {
    const config = CONFIG.replace(/'babel-plugin-intertype\/jest'/, "[$&, { warnings: 'error' }]");
    const { status, stderr } = jest(shop({ ...WARNINGS, 'jest.config.mjs': config }));
    expect(status).to.equal(1);
    expect(stderr).to.include('no-match');
  });

  it("gives stack traces and coverage at the aspect's lines", () => {
    const project = shop({ 'src/shop.test.ts': "import { order } from './shop.js'; test('fails', () => order.fail());" });
    expect(jest(project, '--coverage', '--coverageReporters=json').stderr).to.match(/at Order\.fail \(src.orders\.itd:4:/);
    const { statementMap, s: hits } = JSON.parse(project.read('coverage/coverage-final.json'))[project.path('src/orders.itd')];
    expect(Object.entries(statementMap).map(([id, { start }]) => [start.line, hits[id]])).to.deep.include.members([[3, 1], [4, 1]]);
  });

  it('warns once a run, and writes the same code, in workers, in band and in another checkout', () => {
    const files = { ...WARNINGS, 'src/other.test.ts': testFor(SHOP_RESULT) };
    const [first, second] = [shop(files), shop(files)];
    for (const [project, flag] of [[first, '--maxWorkers=2'], [first, '--runInBand'], [second, '--runInBand']]) {
      const stderr = expectPass(jest(project, flag));
      expect([count(stderr, 'warning no-match'), count(stderr, 'warning declared-warning')], flag).to.deep.equal([1, 1]);
    }
    expect(cachedCode(first).join()).to.include('total()');
    expect([...new Set(cachedCode(first))]).to.deep.equal(cachedCode(second));
  });

  for (const flag of ['--maxWorkers=2', '--runInBand']) {
    it(`sees an edit to an aspect in watch mode, with ${flag}`, async () => {
      const project = shop({ 'src/shop.test.ts': "import { result } from './shop.js'; test('prints', () => console.log(`<${result}>`));" });
      const child = spawn(process.execPath, [...jestIn(project), '--watchAll', flag], { cwd: project.root });
      const closed = once(child, 'close');
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
      const printed = async (text) => {
        for (const deadline = Date.now() + 40_000; !output.includes(text) && Date.now() < deadline;) await setTimeout(50);
        expect(output).to.include(text);
      };
      try {
        await printed(`<${SHOP_RESULT}>`);
        await printed('Ran all test suites');
        project.write({ 'src/orders.itd': 'intertype Order { total() { return 42; } }' });
        await printed('<42,hello,true>');
      } finally {
        child.kill();
        await closed;
      }
    });
  }
});
