import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { BIN, check, intertype, tsconfig, typedProject } from '../support/cli.mjs';
import { TestProject } from '../support/project.mjs';

const GUARDED = { 'src/rules.itd': 'declare warning: call(console.log(..)): "Quiet";', 'src/a.js': '\nconsole.log(1);' };
const babelConfig = (options) => ({ 'babel.config.json': JSON.stringify({ plugins: [['intertype', options]] }) });

describe('the command line', () => {
  it('shows its version, and help with examples', () => {
    const project = new TestProject();
    expect(intertype(project, '--version').stdout).to.match(/^\d+\.\d+\.\d+\n$/);
    expect(intertype(project, 'check', '--help')).to.include({ status: 0 }).and.have.property('stdout').that.includes('Examples:');
  });

  for (const [what, files, args, words] of [
    ['an unknown command', {}, ['chekc'], 'Did you mean check?'],
    ['an unknown format', {}, ['check', '--format', 'xml'], 'text, json, sarif, github'],
    ['a project that does not exist', {}, ['check', '-p', 'nowhere'], 'There is no tsconfig file or folder'],
    ['a root that does not exist', {}, ['check', '--root', 'nowhere'], '`root` must be a folder'],
    ['a tsconfig without TypeScript', { 'tsconfig.json': '{}' }, ['check'], 'npm install --save-dev typescript'],
    ['a TypeScript that is too old', { 'tsconfig.json': '{}', 'node_modules/typescript/package.json': '{ "version": "4.9.5" }' }, ['check'], '4.9.5 is not supported'],
    ['a misspelt option', babelConfig({ aspect: 'x' }), ['check'], 'Did you mean `aspects`?'],
    ['a broken Babel configuration', { 'babel.config.json': '{' }, ['check'], 'cannot be loaded'],
  ]) {
    it(`exits with 2 and no stack for ${what}`, () => {
      const { status, stdout, stderr } = intertype(new TestProject(files), ...args);
      expect(stderr).to.include(words).and.not.match(/^\s+at /m);
      expect([status, stdout]).to.eql([2, '']);
    });
  }

  it('checks the weaving alone without a tsconfig, and passes with warnings', () => {
    const { status, stdout } = intertype(new TestProject(GUARDED), 'check');
    expect(stdout).to.include('src/a.js:2:9 warning declared-warning: Quiet\n  2 | console.log(1);\n').and.include('1 warning in 2 files (weaving only');
    expect(status).to.equal(0);
  });

  it('takes options from flags, then Babel, then the tsconfig', () => {
    const rules = Object.fromEntries(['flag', 'babel', 'editor'].map((name) => [`src/${name}.itd`, `declare warning: call(console.log(..)): "${name}";`]));
    const project = typedProject({
      ...rules, 'src/a.js': 'console.log(1);', ...babelConfig({ root: 'src', aspects: 'babel.itd', warnings: 'error' }),
      'tsconfig.json': '{ "extends": "./base", /* a comment */ }',
      'base.json': tsconfig({ plugins: [{ name: 'babel-plugin-intertype/tsserver', aspects: ['src/editor.itd'] }] }),
    });
    const outcome = (...args) => {
      const { status, diagnostics } = check(project, ...args);
      return [status, ...diagnostics.filter(({ file }) => file.endsWith('a.js')).map(({ message }) => message)];
    };
    expect(outcome('--aspects', 'flag.itd')).to.eql([1, 'flag']);
    expect(outcome()).to.eql([1, 'babel']);
    project.remove('babel.config.json');
    expect(outcome()).to.eql([0, 'editor']);
  });

  it('colours a terminal, unless NO_COLOR is set', function () {
    if (process.platform !== 'linux' || spawnSync('script', ['--version']).status !== 0) this.skip();
    const { root } = new TestProject(GUARDED);
    const onTerminal = (NO_COLOR) => spawnSync('script', ['-qc', '"$NODE" "$BIN" check', '/dev/null'], {
      cwd: root, encoding: 'utf8', env: { ...process.env, NODE: process.execPath, BIN, TERM: 'xterm', NO_COLOR },
    }).stdout;
    expect(onTerminal(undefined)).to.include('\u001B[33mwarning');
    expect(onTerminal('1')).to.include('warning').and.not.include('\u001B[33m');
  });

  describe("keeps a user's text as text", () => {
    const name = 'src/a,b #%.js';
    const report = (format) => {
      const project = new TestProject({ 'src/rules.itd': String.raw`declare error: call(console.log(..)): "100% [a](1)\n::error::\u001B[2J\u009B";`, [name]: 'console.log(1);' });
      const { status, stdout } = intertype(project, 'check', '--format', format);
      expect(status).to.equal(1);
      expect(stdout).to.not.include('\u001B').and.not.include('\u009B').and.not.include('\n::error::');
      return { project, stdout };
    };

    it('in text', () => {
      expect(report('text').stdout).to.include(String.raw`${name}:1:9 error declared-error: 100% [a](1)\n::error::\u001b[2J`);
    });

    it("in JSON, which holds what Babel's diagnostics do", () => {
      const { project, stdout } = report('json');
      expect(JSON.parse(stdout)).to.eql(project.build());
    });

    it('in GitHub annotations', () => {
      expect(report('github').stdout).to.equal(String.raw`::error file=src/a%2Cb #%25.js,line=1,col=9,title=declared-error::100%25 [a](1)\n::error::\u001b[2J\u009b%0Asrc/rules.itd:1:16 the rule` + '\n');
    });

    it('in SARIF', () => {
      const { version, runs: [{ tool, results: [result], originalUriBaseIds }] } = JSON.parse(report('sarif').stdout);
      const { artifactLocation: { uri, uriBaseId }, region } = result.locations[0].physicalLocation;
      expect([version, tool.driver.rules[result.ruleIndex].id, result.level, region.startLine]).to.eql(['2.1.0', 'declared-error', 'error', 1]);
      expect(fs.readFileSync(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), 'utf8')).to.equal('console.log(1);');
      expect(result.message.text).to.include(String.raw`\[a\](1)`);
    });
  });
});
