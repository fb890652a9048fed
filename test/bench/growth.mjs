import { compileCapped } from '../hard/capped.mjs';
import { SHAPES } from '../hard/shapes.mjs';
import { TestProject } from '../support/project.mjs';
import { interleave } from './measure.mjs';

/** Each shape at size n as the baseline, and at 10 n. Time that is linear in the input gives a ratio of 10 or less. */
export async function growth(rounds) {
  const rows = [];
  for (const [name, [n, filesFor]] of Object.entries(SHAPES)) {
    const subject = (size) => {
      const project = new TestProject(filesFor(size));
      return () => ({ milliseconds: compileCapped(project).milliseconds });
    };
    const { small, large } = await interleave({ small: subject(n), large: subject(10 * n) }, rounds);
    rows.push({ measure: `${name}, ${n} and ${10 * n}`, unit: 's', baseline: small.milliseconds / 1000, measured: large.milliseconds / 1000 });
  }
  return rows;
}
