// node build-once.mjs babel|webpack OPTIONS: builds the project in the working folder, and prints the outcome as JSON.
import fs from 'node:fs';
import path from 'node:path';
import { TestProject } from '../support/project.mjs';

const [tool, json] = process.argv.slice(2);
const options = { warnings: 'print', ...JSON.parse(json) };
const project = Object.assign(Object.create(TestProject.prototype), { root: process.cwd() });
const outcome = { code: '', errors: [], warnings: [] };

if (tool === 'babel') {
  console.warn = (text) => outcome.warnings.push(text);
  for (const name of fs.readdirSync('src').filter((each) => each.endsWith('.ts'))) {
    try {
      outcome.code += project.compile(path.join('src', name), { options }).code;
    } catch (error) {
      outcome.errors.push(error.stack);
    }
  }
} else {
  const { babelLoader, bundle, configFor, LOADER } = await import('../tools/webpack.mjs');
  const { errors, warnings } = await bundle(configFor(project, [babelLoader({ withPlugin: options }), { loader: LOADER, options }]));
  Object.assign(outcome, { errors, warnings, code: project.read('out/main.cjs') });
}
console.log(JSON.stringify(outcome));
