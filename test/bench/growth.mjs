import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { SHAPES } from '../hard/shapes.mjs';

const SCRIPT = fileURLToPath(new URL('growth-once.mjs', import.meta.url));

/** Each shape as ten projects of size n, and as one of size 10 n. Time that is in step with the input gives a ratio of 1. */
export function growth(rounds) {
  const chosen = new RegExp(process.env.SHAPES ?? '');
  return Object.entries(SHAPES).filter(([name]) => chosen.test(name)).map(([name, [n]]) => {
    const { small, large } = JSON.parse(execFileSync(process.execPath, [SCRIPT, name, `${rounds}`], { encoding: 'utf8' }));
    return { measure: `${name}, 10 × ${n} and ${10 * n}`, unit: 's', baseline: small.seconds, measured: large.seconds };
  });
}
