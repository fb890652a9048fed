import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CHECKOUT } from './project.mjs';

/** What a command prints, without colours. Throws if it fails. */
export function runCommand(command, args, cwd) {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  return { stdout, stderr };
}

export const npm = (args, cwd) => runCommand('npm', args, cwd);

/** Runs one of the checkout's development tools. Three versions of TypeScript are installed, and any may own `.bin/tsc`. */
export const runTool = (name, args, cwd) => runCommand(path.join(CHECKOUT, 'node_modules', name === 'tsc' ? 'typescript/bin' : '.bin', name), args, cwd);
