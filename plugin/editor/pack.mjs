import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => JSON.parse(fs.readFileSync(here(name), 'utf8'));

// tsserver looks for an extension's plugin only in its node_modules, which git does not keep, so the extension is laid out afresh.
const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'intertype-vsix-'));
try {
  const plugin = read('server-plugin/package.json');
  const manifest = { ...read('package.json'), version: read('../../package.json').version, dependencies: { [plugin.name]: plugin.version } };
  for (const name of ['README.md', 'extension.js', 'language-configuration.json', 'syntaxes', '../../LICENSE']) {
    fs.cpSync(here(name), path.join(stage, path.basename(name)), { recursive: true });
  }
  fs.cpSync(here('server-plugin'), path.join(stage, 'node_modules', plugin.name), { recursive: true });
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest, undefined, 2));
  await createVSIX({ cwd: stage, packagePath: path.resolve(process.argv[2] ?? 'intertype.vsix'), useYarn: false, allowMissingRepository: true });
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
