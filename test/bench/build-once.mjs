// One whole build in a process of its own: node build-once.mjs ROOT [woven]
import fs from 'node:fs';
import path from 'node:path';
import { babel, plugin, presetTypeScript } from '../support/project.mjs';

const [root, woven] = process.argv.slice(2);
const options = { cwd: root, root, configFile: false, babelrc: false, presets: [presetTypeScript()], plugins: woven ? [[plugin, { warnings: 'silent' }]] : [] };
for (const name of fs.readdirSync(path.join(root, 'src'), { recursive: true }).filter((each) => /\.(?:ts|itd)$/.test(each)).sort()) {
  const filename = path.join(root, 'src', name);
  const output = path.join(root, 'out', name.replace(/\.\w+$/, '.js'));
  fs.mkdirSync(path.dirname(output), { recursive: true });
  // As in Babel's command line, the event loop turns between files, which lets the garbage collector run its tasks.
  fs.writeFileSync(output, (await babel.transformFileAsync(filename, options)).code);
}
console.log(JSON.stringify({ seconds: performance.now() / 1000, megabytes: process.resourceUsage().maxRSS / 1024 }));
