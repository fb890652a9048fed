import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { CHECKOUT, TestProject } from './project.mjs';

export const BIN = path.join(CHECKOUT, 'dist/plugin/cli/main.js');

/** The installed package of each supported version. */
export const TYPESCRIPTS = { 5.9: 'typescript', 6: 'typescript6', 7: 'typescript7' };

const ENVIRONMENT = { ...process.env, GITHUB_WORKSPACE: undefined, NO_COLOR: undefined };

/** A strict tsconfig. Its small library keeps a run short. */
export function tsconfig(options = {}, rest = { include: ['src'] }) {
  return JSON.stringify({ compilerOptions: { target: 'es2022', module: 'nodenext', lib: ['es2015'], types: [], strict: true, skipLibCheck: true, ...options }, ...rest }, null, 2);
}

/** A project that has a tsconfig, and that version as its own TypeScript. */
export function typedProject(files, version = 7) {
  const project = new TestProject({ 'tsconfig.json': tsconfig(), ...files });
  project.link('typescript', path.join(CHECKOUT, 'node_modules', TYPESCRIPTS[version]));
  return project;
}

/** Runs the command line to its end, whatever its exit code. */
export function intertype({ root }, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd: root, env: ENVIRONMENT, encoding: 'utf8', timeout: 110_000 });
  return { status, stdout, stderr };
}

export function startIntertype({ root }, ...args) {
  return spawn(process.execPath, [BIN, ...args], { cwd: root, env: ENVIRONMENT, stdio: ['ignore', 'pipe', 'ignore'] });
}

/** Each diagnostic as `file:line code`. */
export function placesOf({ root }, diagnostics) {
  return diagnostics.map(({ file, line, code }) => `${path.relative(root, file).replaceAll(path.sep, '/')}:${line} ${code}`);
}

export function check(project, ...args) {
  const { status, stdout, stderr } = intertype(project, 'check', '--format', 'json', ...args);
  if (status !== 0 && status !== 1) throw new Error(`intertype check failed:\n${stderr}`);
  const diagnostics = JSON.parse(stdout);
  return { status, diagnostics, places: placesOf(project, diagnostics), stderr };
}

/** What the project's own `tsc` reports. */
export function stockTsc(project, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, [project.path('node_modules/typescript/bin/tsc'), '--pretty', 'false', ...args], { cwd: project.root, encoding: 'utf8', timeout: 110_000 });
  return (stdout + stderr).trim();
}
