import fs from 'node:fs';
import { expect } from 'chai';
import { Session } from '../../dist/plugin/adapters/session.js';
import { intertype, tsconfig, typedProject } from '../support/cli.mjs';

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

  it('has an aspect file in UTF-16', () => {
    const project = typedProject({ ...MAIN, 'src/a.aspect.ts': Buffer.from(`\uFEFF${ASPECT}`, 'utf16le') });
    expect(intertype(project, 'explain').stderr).to.match(/warning unreadable: src\/a\.aspect\.ts is in UTF-16/);
  });

  it('has a folder whose name is not UTF-8', function () {
    if (process.platform !== 'linux') this.skip();
    const project = typedProject(MAIN);
    const folder = Buffer.concat([Buffer.from(project.path('caf')), Buffer.from([0xe9])]);
    fs.mkdirSync(folder);
    const { stderr } = intertype(project, 'explain');
    fs.rmdirSync(folder);
    expect(stderr).to.match(/warning unreadable: .*its name is not UTF-8/);
  });

  it('loses an aspect file while Babel is at work', () => {
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT, 'src/b.itd': 'intertype (*) { other = 1; }' });
    const { readFileSync } = fs;
    // Both files have been found by the time that the first is read.
    fs.readFileSync = (file, ...rest) => {
      if (file === project.path('src/a.itd')) fs.unlinkSync(project.path('src/b.itd'));
      return readFileSync(file, ...rest);
    };
    try {
      expect(() => project.compile('src/main.ts')).to.throw(/src\/b\.itd.*does not exist/).with.property('diagnostics');
    } finally {
      fs.readFileSync = readFileSync;
    }
    expect(project.compile('src/main.ts').code).to.include('introduced').and.not.include('other');
  });

  it("loses an aspect file between two of Babel's files", () => {
    const project = typedProject({ ...MAIN, 'src/b.ts': 'export class B {}', 'src/a.itd': ASPECT });
    expect(project.compile('src/main.ts').code).to.include('introduced');
    project.remove('src/a.itd');
    expect(project.compile('src/b.ts').code).not.to.include('introduced');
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

  it('has a tsconfig that links to itself', () => {
    const project = typedProject(MAIN);
    project.remove('tsconfig.json');
    fs.symlinkSync('tsconfig.json', project.path('tsconfig.json'));
    expect(intertype(project, 'check')).to.include({ status: 0 }).and.have.property('stdout').that.matches(/warning unreadable: .*loop of symbolic links\. Types are not checked/);
  });

  it('has a broken tsconfig that no name needs', () => {
    const project = typedProject({ ...MAIN, 'src/a.itd': ASPECT, 'tsconfig.json': '{' });
    expect(project.compile('src/main.ts').code).to.include('introduced');
  });
});
