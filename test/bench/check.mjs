import { spawnSync } from 'node:child_process';
import { BIN, tsconfig, typedProject } from '../support/cli.mjs';
import { RXJS_ASPECT, RXJS_OPTIONS, rxjsFiles } from '../support/rxjs.mjs';
import { interleave } from './measure.mjs';

function timed({ root }, errors, ...args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const seconds = (performance.now() - started) / 1000;
  if (stderr || status === null) throw new Error(`The check failed:\n${stderr}`);
  errors.add(stdout.match(/\berror [\w-]+:/g)?.length ?? 0);
  return { seconds };
}

/** `intertype check` on rxjs with an aspect, against the same version's `tsc` on rxjs alone. Each is a whole process. */
export async function checkRxjs(version, rounds) {
  const files = { ...rxjsFiles(), 'tsconfig.json': tsconfig(RXJS_OPTIONS) };
  const [plain, woven] = [files, { ...files, ...RXJS_ASPECT }].map((each) => typedProject(each, version));
  const errors = new Set();
  const { baseline, measured } = await interleave({
    baseline: () => timed(plain, errors, 'node_modules/typescript/bin/tsc'),
    measured: () => timed(woven, errors, BIN, 'check'),
  }, rounds);
  if (errors.size > 1) throw new Error('The two checks did not find the same number of errors.');
  return [{ measure: `check of rxjs, TypeScript ${version}`, unit: 's', baseline: baseline.seconds, measured: measured.seconds }];
}
