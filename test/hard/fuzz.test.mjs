import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { allCases } from '../support/case-file.mjs';
import { TestProject } from '../support/project.mjs';

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const HANG_MILLISECONDS = 20_000;

/** Gives the shortest input for each fault, and the codes of each run. A worker can be stopped in the middle of a loop. */
function fuzz(fixtures) {
  const worker = new Worker(new URL('fuzz-worker.mjs', import.meta.url), { workerData: { fixtures, seed: SEED, runs: RUNS }, resourceLimits: { maxOldGenerationSizeMb: 512 } });
  const faults = new Map();
  const outcomes = [];
  let current = '';
  const note = (fault) => faults.get(fault)?.length <= current.length || faults.set(fault, current);
  const watchdog = setTimeout(() => {
    note('It hangs.');
    worker.terminate();
  }, HANG_MILLISECONDS);
  worker.on('message', ({ input, codes, fault }) => {
    watchdog.refresh();
    current = input ?? current;
    if (codes) outcomes.push(codes);
    if (fault) note(fault);
  });
  worker.on('error', (error) => note(error.stack));
  return new Promise((resolve) => worker.on('exit', () => {
    clearTimeout(watchdog);
    resolve({ faults, outcomes });
  }));
}

describe('hard input: mutations of the cases', () => {
  it('each give a result or a diagnostic', async () => {
    const project = new TestProject();
    const fixtures = allCases().map((each) => {
      const files = { 'package.json': project.read('package.json'), ...each.files };
      project.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${each.name}/${name}`, text])));
      return { ...each, root: project.path(each.name) };
    });
    const { faults, outcomes } = await fuzz(fixtures);
    if (faults.size > 0) expect.fail([...faults].map(([fault, input]) => `${fault}\nin ${input}`).join('\n\n'));
    expect(outcomes).to.have.length(RUNS);
    expect(outcomes.filter((codes) => codes.includes('syntax')).length, 'malformed mutants').to.be.within(RUNS / 10, RUNS * 0.9);
  }).timeout(0);
});
