import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { CHECKOUT, TestProject, tool } from './support/project.mjs';

const require = createRequire(import.meta.url);
const LAYERS = path.join(CHECKOUT, 'docs', 'examples', 'layers');

/** For each rule of the example, in order: its message, a layer, and a file there that breaks it. */
const VIOLATIONS = [
  ['The domain depends on no other layer', 'domain', "import '../ui/counter.js';"],
  ['The application depends on the domain alone', 'application', "export * from '../infrastructure/memory-accounts.js';"],
  ['The infrastructure depends on the domain alone', 'infrastructure', "await import('../application/bank.js');"],
  ['The UI goes through the application, and takes only types from the domain', 'ui', "import { Account } from '../domain/account.js';"],
  ['Only the infrastructure uses fs/promises', 'application', "import 'fs/promises';"],
  ['Only a use case saves an account', 'infrastructure', "import { MemoryAccounts } from './memory-accounts.js'; new MemoryAccounts().save(null!);"],
  ['A balance changes only by deposit or withdraw', 'ui', "import type { Account } from '../domain/account.js'; (account: Account) => account.balance++;"],
  ['The domain is given Date.now(..) and does not fetch it', 'domain', 'Date.now();'],
  ['Only the UI prints', 'domain', 'const { log } = console; log();'],
];

describe('guards', () => {
  describe('in the layered example', () => {
    const copy = () => {
      const project = new TestProject();
      fs.cpSync(path.join(LAYERS, 'src'), project.path('src'), { recursive: true });
      return project;
    };

    for (const [message, layer, text] of VIOLATIONS) {
      it(`report: ${message}`, () => {
        const project = copy();
        project.write({ [`src/${layer}/violation.ts`]: text });
        expect(project.build().map((each) => [each.file, each.message])).to.deep.equal([[project.path(`src/${layer}/violation.ts`), message]]);
      });
    }

    it('have a violation each', () => {
      expect(fs.readFileSync(path.join(LAYERS, 'src', 'architecture.itd'), 'utf8').match(/declare (?:error|warning)/g)).to.have.length(VIOLATIONS.length);
    });

    it('leave the code type-correct under strict', () => {
      const { stdout, status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', LAYERS], { encoding: 'utf8' });
      expect([stdout, status]).to.deep.equal(['', 0]);
    });
  });

  it('report introduced code with the receiver, although the aspect file is never compiled', () => {
    const project = new TestProject({
      'src/rules.itd': 'declare warning: call(console.log(..)): "no";\nintertype Order { print() { console.log(); } }',
      'src/order.ts': 'export class Order {}',
    });
    const { diagnostics } = project.compile('src/order.ts').metadata.intertype;
    expect(diagnostics.map(({ file, line }) => [file, line])).to.deep.equal([[project.path('src/rules.itd'), 2]]);
  });

  it('follow a receiver whose type changes in another file', () => {
    const project = new TestProject({
      'src/rules.itd': 'declare warning: call(* Repo.save(..)): "no";',
      'src/store.ts': 'class Repo { save() {} } class Draft { save() {} } export const store = new Draft();',
      'src/main.ts': "import { store } from './store.js'; store.save();",
    });
    expect(project.build()).to.have.length(0);
    project.write({ 'src/store.ts': project.read('src/store.ts').replace('new Draft', 'new Repo') });
    expect(project.build()).to.have.length(1);
  });

  it('get through long chains of calls and of variables', () => {
    const variables = Array.from({ length: 3000 }, (_, index) => `const v${index + 1} = v${index}.next();`).join('\n');
    const project = new TestProject({
      'src/rules.itd': 'declare warning: call(* Link.end()): "end";',
      'src/main.ts': `class Link { next(): Link { return this; } end() {} }\nconst v0 = new Link();\n${variables}\nv3000.end();\nv0${'.next()'.repeat(50)}.end();`,
    });
    expect(project.build().map(({ line }) => line)).to.include(3004);
  });
});

describe('a guard on imports', () => {
  it('sees `import x = require()`, which Babel compiles only to CommonJS', () => {
    const project = new TestProject({ 'src/rules.itd': 'declare warning: import("orm"): "No ORM";', 'src/main.ts': "import type x = require('orm');" });
    expect(project.build({ plugins: [tool('@babel/plugin-transform-modules-commonjs')] }).map(({ code }) => code)).to.deep.equal(['declared-warning']);
  });
});
