// The shuffle: which file holds what, in which order, and which of several equal spellings it has.
import fc from 'fast-check';
import { weave } from './model/weave.mjs';
import { ASPECTS } from './programs.mjs';

/** Numbers from 0 to 999, the same ones for the same seed. */
function dice(seed) {
  const numbers = fc.sample(fc.nat(999), { seed, numRuns: 200, unbiased: true });
  return () => numbers.pop();
}

/**
 * Gives `files`, each `{ path, classes, traits, aspects }` and its spellings, and the `program` with its declarations
 * in the order of file path, then position.
 */
export function layOut(program, seed) {
  const roll = dice(seed);
  const flip = () => roll() % 2 === 0;
  const shuffled = (list) => list.map((each) => [roll(), each]).sort(([a], [b]) => a - b).map(([, each]) => each);
  const files = [];

  // Only neighbours share a file, so that files import each other in one direction. They are compiled in the order of their random names.
  const spread = (key, items, folderOf, extension) => {
    let file;
    for (const item of items) {
      const folder = `src/${folderOf(item)}/`;
      if (!file?.path.startsWith(folder) || flip()) {
        const path = `${folder}f${roll()}x${files.length}.${extension()}`;
        files.push(file = { path, classes: [], traits: [], aspects: [], expresses: flip(), importsTargets: flip() });
      }
      file[key].push(item);
    }
  };

  const anywhere = () => (flip() ? 'base' : 'rules');
  const aspects = shuffled(ASPECTS).map((name) => ({ name, declarations: shuffled(program.declarations.filter(({ aspect }) => aspect === name)) }));
  spread('classes', weave(program).classes?.map(({ type }) => type) ?? program.classes, ({ folder }) => folder, () => 'ts');
  spread('traits', program.traits, anywhere, () => (flip() ? 'itd' : 'ts'));
  spread('aspects', aspects, anywhere, () => (flip() ? 'itd' : 'aspect.ts'));

  files.sort((a, b) => (a.path < b.path ? -1 : 1));
  return { files, program: { ...program, declarations: files.flatMap((file) => file.aspects).flatMap(({ declarations }) => declarations) } };
}
