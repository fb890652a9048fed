import fs from 'node:fs';
import { expect } from 'chai';
import { Session } from '../../dist/plugin/adapters/session.js';
import { tsconfig, typedProject } from '../support/cli.mjs';
import { buildAsUser, canBeDenied, intertypeAsUser, NOBODY, whileDenied } from './unprivileged.mjs';

const FILES = { 'src/main.ts': "export * from './b.js';\nexport class A {}", 'src/b.ts': 'export class B {}', 'src/a.itd': 'intertype (*) { introduced = 1; }' };
const WITH_DATA = { ...FILES, 'data/db/rows': '' };
const STACK = /^\s+at /m;

describe('hard input: what may not be read', () => {
  before(function () {
    if (!canBeDenied()) this.skip();
  });

  it('fails every tool if it is an aspect file', () => {
    const project = typedProject(FILES);
    const words = /src\/a\.itd.*permission is denied/;
    whileDenied(project, ['src/a.itd'], () => {
      for (const tool of ['babel', 'webpack']) expect(buildAsUser(project, tool).errors.join('\n')).to.match(words).and.not.match(STACK);
      for (const args of [['check'], ['explain'], ['eject', '--out-dir', 'ejected']]) {
        const { status, output } = intertypeAsUser(project, ...args);
        expect(output).to.match(words).and.not.match(STACK);
        expect(status).to.equal(1);
      }
    });
  });

  it('stops the commands that need it if it is the tsconfig', () => {
    const project = typedProject(FILES);
    for (const args of [['check'], ['types'], ['eject', '--out-dir', 'ejected']]) {
      const { status, output } = whileDenied(project, ['tsconfig.json'], () => intertypeAsUser(project, ...args));
      expect(output).to.match(/tsconfig\.json: permission is denied/).and.not.match(STACK);
      expect(status).to.equal(2);
    }
  });

  it('is a warning if it is the tsconfig that leads to a trait', () => {
    const project = typedProject({ 'src/main.ts': "import { T } from '@/t';\nclass A implements T {}", 'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }) });
    expect(whileDenied(project, ['tsconfig.json'], () => buildAsUser(project, 'babel')).warnings.join()).to.match(/unreadable: Cannot read tsconfig\.json: permission is denied/);
  });

  it('gives no stack if it is where declarations must be written', () => {
    const project = typedProject({ ...FILES, 'types/old': '' });
    const { status, output } = whileDenied(project, ['types'], () => intertypeAsUser(project, 'types', '--out-dir', 'types'));
    expect(output).to.match(/types.*: permission denied/).and.not.match(STACK);
    expect(status).to.equal(2);
  });

  describe('if it is a folder', () => {
    const words = /warning unreadable: Cannot search the folder data: permission is denied.*\n.*\.gitignore/;
    const warningsOf = (project, options, denied = 'data') => whileDenied(project, [denied], () => buildAsUser(project, 'babel', options)).warnings;

    for (const tool of ['babel', 'webpack']) {
      it(`is one warning from ${tool}, even where warnings are errors`, () => {
        const project = typedProject(WITH_DATA);
        const { code, errors, warnings } = whileDenied(project, ['data'], () => buildAsUser(project, tool, { warnings: 'error' }));
        expect(errors).to.deep.equal([]);
        expect(warnings).to.have.length(1);
        expect(warnings[0]).to.match(words);
        expect(code.match(/introduced/g)).to.have.length(2);
      });

      it(`is nothing from ${tool} where warnings are silent`, () => {
        const project = typedProject(WITH_DATA);
        expect(whileDenied(project, ['data'], () => buildAsUser(project, tool, { warnings: 'silent' })).warnings).to.deep.equal([]);
      });
    }

    it('is a warning from check and explain, and stops eject', () => {
      const project = typedProject({ ...WITH_DATA, 'tsconfig.json': tsconfig({ plugins: [{ name: 'babel-plugin-intertype/tsserver', warnings: 'error' }] }) });
      whileDenied(project, ['data'], () => {
        for (const command of ['check', 'explain']) expect(intertypeAsUser(project, command)).to.include({ status: 0 }).and.have.property('output').that.matches(words);
        expect(intertypeAsUser(project, 'eject', '--out-dir', 'ejected')).to.include({ status: 2 }).and.have.property('output').that.matches(/data cannot be read.*\.gitignore/);
      });
    });

    it('is nothing once git ignores it', () => expect(warningsOf(typedProject({ ...WITH_DATA, '.gitignore': 'data/' }))).to.deep.equal([]));

    it('is a warning for a link that leads into it', () => {
      const project = typedProject({ ...FILES, '.vault/shared/x.itd': '' });
      fs.symlinkSync('../.vault/shared', project.path('src/shared'));
      expect(warningsOf(project, {}, '.vault').join()).to.match(/folder src\/shared: permission is denied/);
    });

    for (const [aspects, count] of [[['src/*.itd'], 0], [['*.itd'], 0], [['**/*.itd', '!data/**'], 0], [['**/*.itd'], 1], [['*/*.itd'], 1], [['data'], 1], [['data/db/*.itd'], 1]]) {
      it(`is ${count === 0 ? 'nothing' : 'a warning'} for the aspects ${aspects.join(' ')}`, () => expect(warningsOf(typedProject(WITH_DATA), { aspects })).to.have.length(count));
    }

    it('is no longer a warning once it can be listed', () => {
      const project = typedProject(FILES);
      fs.mkdirSync(project.path('data'));
      const session = new Session({}, project.root);
      const isRoot = process.geteuid() === 0;
      whileDenied(project, ['data'], () => {
        if (isRoot) process.seteuid(NOBODY);
        try {
          expect(session.project.refresh().notices).to.have.length(1);
        } finally {
          if (isRoot) process.seteuid(0);
        }
      });
      expect(session.project.refresh().notices).to.deep.equal([]);
    });
  });
});
