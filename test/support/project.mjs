import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCE = /\.(itd|[cm]?[jt]sx?)$/;

const require = createRequire(import.meta.url);
const requireBabel = createRequire(path.resolve(process.env.BABEL_FROM ?? CHECKOUT, 'package.json'));

export const plugin = require.resolve('babel-plugin-intertype');
export const babel = requireBabel('@babel/core');

/** The path of a Babel plugin or preset that goes with the Babel under test. */
export const tool = (name) => requireBabel.resolve(name);

export const presetTypeScript = () => [tool('@babel/preset-typescript'), babel.version.startsWith('7') ? { allowDeclareFields: true } : {}];

const made = [];

/** Removes the projects made so far. Mocha calls it after each test. */
export function removeProjects() {
  for (const root of made.splice(0)) fs.rmSync(root, { recursive: true, force: true });
}

/** A project in a temporary folder, with this package installed. Its path has a space in it, as users' paths do. */
export class TestProject {
  /** `files` maps paths to texts. With `keep`, the project outlives the test, and the caller removes it. */
  constructor(files = {}, { keep = false } = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'intertype test ')));
    if (!keep) made.push(this.root);
    this.write({ 'package.json': '{ "name": "app", "type": "module" }', ...files });
    this.link('babel-plugin-intertype', CHECKOUT);
  }

  path(name) {
    return path.join(this.root, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), text);
    }
  }

  remove(name = '') {
    fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Installs a package as a link, by default to the checkout's own copy. */
  link(name, target = path.join(CHECKOUT, 'node_modules', name)) {
    fs.mkdirSync(path.dirname(this.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(target, this.path(`node_modules/${name}`), 'junction');
  }

  get sources() {
    return fs.readdirSync(this.path('src'), { recursive: true })
      .map((name) => `src/${name.replaceAll(path.sep, '/')}`)
      .filter((name) => SOURCE.test(name) && !name.includes('node_modules/') && !/\.d\.[cm]?ts$/.test(name) && fs.statSync(this.path(name)).isFile())
      .sort();
  }

  /**
   * Babel's result for one file. `options` are the plugin's, or `false` to leave it out; `plugins` follow it;
   * `text` stands in for the file's; the rest goes to Babel.
   */
  compile(name, { options = {}, plugins = [], text = this.read(name), ...rest } = {}) {
    return babel.transformSync(text, {
      filename: this.path(name), cwd: this.root, root: this.root, configFile: false, babelrc: false, presets: [presetTypeScript()],
      plugins: [...(options ? [[plugin, { warnings: 'silent', ...options }]] : []), ...plugins],
      ...rest,
    });
  }

  /** Compiles `src/` into `out/`, and gives each diagnostic once. */
  build(settings = {}) {
    const diagnostics = [];
    for (const name of this.sources) {
      try {
        const { code, metadata } = this.compile(name, { sourceMaps: 'inline', ...settings });
        diagnostics.push(...(metadata.intertype?.diagnostics ?? []));
        this.write({ [name.replace('src/', 'out/').replace(SOURCE, (_, extension) => `.${/^[cm]/.exec(extension)?.[0] ?? ''}js`)]: code });
      } catch (error) {
        if (!error.diagnostics) throw error;
        diagnostics.push(...error.diagnostics);
      }
    }
    return [...new Map(diagnostics.map((each) => [JSON.stringify([each.file, each.line, each.column, each.message]), each])).values()];
  }

  /** What Node prints for these arguments. Throws if it fails. */
  run(...args) {
    const main = ['out/main.js', 'out/main.cjs', 'out/main.mjs'].find((name) => fs.existsSync(this.path(name)));
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', ...(args.length > 0 ? args : [main])], {
      cwd: this.root, encoding: 'utf8', timeout: 120_000,
    });
    if (status !== 0) throw new Error(`The program failed:\n${stdout}${stderr}`);
    return stdout.trim();
  }
}
