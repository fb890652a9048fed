import fs from 'node:fs';
import { expect } from 'chai';
import { Session } from '../../dist/plugin/adapters/session.js';
import { intertype, tsconfig, typedProject } from '../support/cli.mjs';

const NOBODY = 65534;
const MAIN = { 'src/main.ts': 'export class A {}' };
const ASPECT = 'intertype (*) { introduced = 1; }';
const ALIASED = { 'src/main.ts': "import { T } from '@/t';\ndeclare parents: A implements T;\nexport class A {}", 'src/t.itd': 'export trait T { x = 1; }' };

/** Both ways of building must fail, with these words and no stack. */
function expectRefusal(project, words) {
  expect(() => project.compile('src/main.ts')).to.throw(words).with.property('diagnostics');
  const { status, stdout, stderr } = intertype(project, 'check');
  expect(stdout + stderr).to.match(words).and.not.match(/^\s+at /m);
  expect(status).to.be.oneOf([1, 2]);
}

describe('hard input: the disk', () => {
  it('may have folders that link in a circle', () => {
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT });
    for (const [name, target] of [['src/up', '..'], ['src/here', '.'], ['src/ping', 'pong'], ['src/pong', 'ping']]) fs.symlinkSync(target, project.path(name));
    expect(project.compile('src/main.ts').code.match(/introduced/g)).to.have.length(1);
    expect(intertype(project, 'check')).to.include({ status: 0 });
  });

  for (const [what, target, words] of [['itself', 'a.itd', /src\/a\.itd.*loop of symbolic links/], ['nothing', 'gone.itd', /src\/a\.itd.*link to nothing/]]) {
    it(`has an aspect file that links to ${what}`, () => {
      const project = typedProject(MAIN);
      fs.symlinkSync(target, project.path('src/a.itd'));
      expectRefusal(project, words);
    });
  }

  it('has an aspect file that may not be read', function () {
    if (!process.geteuid) this.skip();
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT });
    // This loads all that compiling needs, while it can still be read.
    project.compile('src/main.ts');
    fs.chmodSync(project.root, 0o755);
    fs.chmodSync(project.path('src/a.itd'), 0);
    const words = /src\/a\.itd.*permission is denied/;
    if (process.geteuid() !== 0) return expectRefusal(project, words);
    // Root can read anything.
    process.seteuid(NOBODY);
    try {
      expect(new Session({}, project.root).project.refresh().summaryOf(project.path('src/a.itd')).findings[0].cause).to.match(words);
    } finally {
      process.seteuid(0);
    }
  });

  it('loses an aspect file between the search and the reading', () => {
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT });
    const session = new Session({}, project.root);
    const causes = () => session.weave(project.path('src/main.ts'), MAIN['src/main.ts']).findings.map(({ cause }) => cause);
    expect(session.project.snapshot.aspectFiles).to.have.length(1);
    project.remove('src/a.itd');
    expect(causes().join()).to.match(/src\/a\.itd.*does not exist/);
    session.project.refresh();
    expect(causes()).to.deep.equal([]);
  });

  for (const [what, text] of Object.entries({
    'is cut short': '{ "compilerOptions": { "paths": ',
    'is a list': '[1]',
    'extends a missing file': tsconfig({}, { extends: './gone.json' }),
    'has a number for its paths': tsconfig({ paths: 1 }),
  })) {
    it(`has a tsconfig that ${what}`, () => expectRefusal(typedProject({ ...ALIASED, 'tsconfig.json': text }), /tsconfig\.json/));
  }

  it('has a tsconfig that extends itself', () => {
    const project = typedProject({ ...MAIN, 'tsconfig.json': tsconfig({}, { extends: './tsconfig.json' }) });
    expect(project.compile('src/main.ts').code).to.include('class A');
    const { stdout, stderr } = intertype(project, 'check');
    expect(stdout + stderr).to.match(/circular/i);
  });

  it('has a broken tsconfig that no name needs', () => {
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT, 'tsconfig.json': '{' });
    expect(project.compile('src/main.ts').code).to.include('introduced');
  });
});
