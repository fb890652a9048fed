import { createRequire } from 'node:module';
import { plugin } from '../support/project.mjs';

const require = createRequire(import.meta.url);

/** A tool's result, or the text of its failure. */
function attempt(run) {
  try {
    return run();
  } catch (error) {
    return error.message;
  }
}

/** Compiles to CommonJS, and adds the name of each file that Babel really compiles to `node_modules/compiled.log`. */
function configure(project, options) {
  project.write({
    'package.json': '{ "name": "app" }',
    'babel.config.js': `
      const log = () => ({ visitor: {}, post: ({ opts }) => require('fs').appendFileSync(__dirname + '/node_modules/compiled.log', require('path').basename(opts.filename) + '\\n') });
      module.exports = ${JSON.stringify({
        presets: [require.resolve('@babel/preset-typescript')],
        plugins: [[plugin, options], require.resolve('@babel/plugin-transform-modules-commonjs')],
      })};
      module.exports.plugins.push(log);`,
  });
}

/** The files that were compiled since the last call. */
export function takeCompiled(project) {
  const names = project.read('node_modules/compiled.log').split('\n').filter(Boolean).sort();
  project.write({ 'node_modules/compiled.log': '' });
  return names;
}

export function babelRegister(project, options = {}) {
  configure(project, options);
  project.write({
    'run.cjs': `
      process.env.BABEL_CACHE_PATH = 'node_modules/register.json';
      const Module = require('node:module');
      const resolve = Module._resolveFilename;
      Module._resolveFilename = (name, parent, ...rest) => resolve(/\\.(ts|itd)$/.test(parent?.filename) ? name.replace(/\\.js$/, '.ts') : name, parent, ...rest);
      require(${JSON.stringify(require.resolve('@babel/register'))})({ extensions: ['.ts', '.itd'] });
      console.log(require('./src/main.ts').result);`,
  });
  return { result: () => attempt(() => project.run('run.cjs')) };
}

export function babelJest(project, options = {}) {
  configure(project, options);
  project.write({
    'jest.config.json': JSON.stringify({
      cacheDirectory: '<rootDir>/node_modules/.cache/jest', watchman: false, moduleFileExtensions: ['js', 'ts', 'itd'],
      moduleNameMapper: { '^(\\..*)\\.js$': '$1' }, transform: { '\\.(ts|itd)$': require.resolve('babel-jest') },
    }),
    'main.test.js': "test('runs', () => void process.stdout.write(require('./src/main.ts').result));",
  });
  return { result: () => attempt(() => project.run(require.resolve('jest/bin/jest'), '--runInBand', '--no-color')) };
}

export function longLived(project) {
  project.write({ 'out/print.js': "import { result } from './main.js'; console.log(result);" });
  return {
    result() {
      const errors = project.build().filter(({ severity }) => severity === 'error');
      // The aspect outside `src/` needs nothing at run time, so it has no output.
      return errors.length > 0 ? errors.map(({ file, line, column, code }) => `${file}:${line}:${column} error ${code}`).join('\n') : project.run('out/print.js');
    },
  };
}
