import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import webpack from 'webpack';
import { runCommand, runTool } from './support/commands.mjs';
import { emptyConsumer, itWorksIn, packInto } from './support/consumer.mjs';
import { CHECKOUT } from './support/project.mjs';

const INSTALLED = 'node_modules/babel-plugin-intertype';

// Needs no network: the tarball is unpacked, and given only the packages that its manifest names. install.online.mjs has npm do it.
describe('the tarball', () => {
  let project, tarball, files;

  before(() => {
    project = emptyConsumer();
    ({ tarball, files } = packInto(project));
    fs.mkdirSync(project.path(INSTALLED));
    runCommand('tar', ['-xzf', tarball, '--strip-components=1'], project.path(INSTALLED));
    const { dependencies, peerDependencies } = JSON.parse(project.read(`${INSTALLED}/package.json`));
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) project.link(name);
  });

  after(() => project.remove());

  itWorksIn(() => project);

  it('holds the product and nothing of its build', () => {
    const product = /^(?:(?:package\.json|README\.md|LICENSE)$|dist\/(?:plugin|traits)\/.*(?:\.js|\.d\.ts(?:\.map)?|\/package\.json)$|traits\/.*\.(?:ts|itd)$)/;
    expect(files.filter((name) => !product.test(name))).to.deep.equal([]);
    expect(files).to.include.members(['README.md', 'LICENSE']);
  });

  it('passes publint', () => {
    runTool('publint', ['run', tarball, '--strict'], project.root);
  });

  it('passes Are The Types Wrong', () => {
    runTool('attw', [tarball, '--no-definitely-typed'], project.root);
  });

  it('has a traits entry that bundles for a browser from its own files alone', async () => {
    project.write({ 'page.js': "import * as traits from 'babel-plugin-intertype/traits'; console.log(Object.keys(traits).join());" });
    const settings = { mode: 'development', target: 'web', context: project.root, entry: './page.js', output: { path: project.path('bundle') } };
    const stats = await new Promise((resolve, reject) => webpack(settings, (error, result) => (error ? reject(error) : resolve(result))));
    expect(stats.compilation.errors).to.deep.equal([]);
    const bundled = Array.from(stats.compilation.modules).flatMap(({ resource }) => resource ?? []);
    expect(bundled.filter((file) => !file.startsWith(project.path(`${INSTALLED}/dist/traits/esm`)))).to.deep.equal([project.path('page.js')]);
    expect(project.run('bundle/main.js').split(',')).to.include.members(['Expresses', 'Nameable', 'TraitManager']);
  });
});

describe('the lock file', () => {
  it('names no registry, so that it installs from any', () => {
    const { packages } = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((name) => packages[name].resolved)).to.deep.equal([]);
  });
});
