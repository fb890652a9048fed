// npm run bench [-- NAME…]
import os from 'node:os';
import { removeProjects } from '../support/project.mjs';
import { checkRxjs } from './check.mjs';
import { growth } from './growth.mjs';
import { advisedCall, objects } from './objects.mjs';
import { rxjsBuild } from './rxjs.mjs';
import { viewCalls } from './views.mjs';
import { watchRebuild } from './watch.mjs';
import { wholeBuild } from './whole-build.mjs';

const BENCHMARKS = {
  views: viewCalls,
  'build-1000': () => wholeBuild(1000, 9),
  'build-10000': () => wholeBuild(10_000, 5),
  rxjs: () => rxjsBuild(9),
  watch: () => watchRebuild(5000, 9),
  objects: () => objects(5),
  advice: () => advisedCall(9),
  growth: () => growth(3),
  check: () => checkRxjs(5.9, 5),
  'check-6': () => checkRxjs(6, 5),
  'check-7': () => checkRxjs(7, 9),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

const figure = (value) => value.toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0].model}\n`);
console.log('| Measure | Baseline | Measured | Ratio |\n| --- | --- | --- | --- |');
for (const name of names) {
  try {
    for (const { measure, unit, baseline, measured } of await BENCHMARKS[name]()) {
      console.log(`| ${measure} | ${figure(baseline)} ${unit} | ${figure(measured)} ${unit} | ${(measured / baseline).toFixed(2)} |`);
    }
  } finally {
    removeProjects();
  }
}
