// Compiles this folder through the project's babel.config.js, once for `import` and once for `require`, and writes its types.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import babel from '@babel/core';

const SOURCE = /(?<!\.d)\.(?:ts|itd)$/;
const FORMATS = { esm: 'module', cjs: 'commonjs' };

const sources = fileURLToPath(new URL('.', import.meta.url));
const root = path.dirname(sources);
const output = path.join(root, 'dist', 'traits');

const filesIn = (folder, pattern) => fs.readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));

function write(format, name, text) {
  const file = path.join(output, format, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

for (const [format, type] of Object.entries(FORMATS)) {
  // Bundlers read `sideEffects` from the nearest manifest, which is this one.
  write(format, 'package.json', `${JSON.stringify({ type, sideEffects: false })}\n`);
  for (const name of filesIn(sources, SOURCE)) {
    const { code } = babel.transformFileSync(path.join(sources, name), { root, envName: format });
    write(format, name.replace(SOURCE, '.js'), `${code}\n`);
  }
}

const cli = path.join(root, 'dist', 'plugin', 'cli', 'main.js');
const types = spawnSync(process.execPath, [cli, 'types', '--project', sources, '--root', sources, '--out-dir', path.join(output, 'cjs')], { encoding: 'utf8' });
if (types.status !== 0) throw new Error(`The types of traits/ could not be written:\n${types.stdout}${types.stderr}`);

// TypeScript takes a declaration file's module format from its folder, so each format needs a copy.
for (const name of filesIn(path.join(output, 'cjs'), /\.d\.ts(?:\.map)?$/)) write('esm', name, fs.readFileSync(path.join(output, 'cjs', name)));
