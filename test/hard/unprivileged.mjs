import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN } from '../support/cli.mjs';

export const NOBODY = 65534;
const BUILD = fileURLToPath(new URL('build-once.mjs', import.meta.url));
/** Root can read anything, so its children run as another user. */
const USER = process.geteuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 110_000, ...USER });

/** Not on Windows, nor where that user may not read the checkout or Node itself. */
export const canBeDenied = () => process.geteuid !== undefined && node(path.sep, BIN, '--version').status === 0;

/** Runs `work` while nobody but root may use these paths of the project. */
export function whileDenied(project, names, work) {
  fs.chmodSync(project.root, 0o777);
  for (const name of names) fs.chmodSync(project.path(name), 0);
  try {
    return work();
  } finally {
    for (const name of names) fs.chmodSync(project.path(name), 0o755);
  }
}

/** The code, errors and warnings of a build with `babel` or `webpack`. */
export function buildAsUser({ root }, tool, options = {}) {
  const { status, stdout, stderr } = node(root, BUILD, tool, JSON.stringify(options));
  if (status !== 0 || stderr !== '') throw new Error(stderr);
  return JSON.parse(stdout);
}

export function intertypeAsUser({ root }, ...args) {
  const { status, stdout, stderr } = node(root, BIN, ...args);
  return { status, output: stdout + stderr };
}
