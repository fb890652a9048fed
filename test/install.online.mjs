// Needs a registry, so `npm run test:install` runs it and `npm test` does not.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, runCommand } from './support/commands.mjs';
import { emptyConsumer, itWorksIn, packInto } from './support/consumer.mjs';
import { CHECKOUT } from './support/project.mjs';

/** A repository of the checkout's present sources, with nothing built. Its folder is hidden from the search for aspects. */
function repositoryIn(project) {
  const folder = project.path('.repository');
  fs.cpSync(CHECKOUT, folder, { recursive: true, filter: (file) => !['.git', 'node_modules', 'dist', 'out'].includes(path.basename(file)) });
  const git = (...args) => runCommand('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args], folder);
  git('init');
  git('add', '.');
  git('commit', '--message', 'Sources');
  return `git+${pathToFileURL(folder).href}`;
}

const SOURCES = { 'the tarball': (project) => packInto(project).tarball, 'a git URL': repositoryIn };

for (const [name, sourceFor] of Object.entries(SOURCES)) {
  describe(`npm install from ${name}`, () => {
    let project;

    before(() => {
      project = emptyConsumer();
      npm(['install', '--save-dev', '--prefer-offline', '@babel/core@7', sourceFor(project)], project.root);
    });

    after(() => project.remove());

    itWorksIn(() => project);
  });
}
