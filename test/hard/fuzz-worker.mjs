import path from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { exercise } from './exercise.mjs';
import { mutate, randomFrom } from './mutate.mjs';

const MUTANTS_IN_A_ROW = 5;
const DECLARES = /\b(?:intertype|aspect|trait|declare|pointcut|execution)\b/;

const { fixtures, seed, runs } = workerData;
const random = randomFrom(seed);
const pick = (list) => list[random(list.length)];
const sourcesOf = ({ files }) => Object.entries(files).filter(([name]) => /^src\/.*\.(?:itd|[cm]?[jt]sx?)$/.test(name));
const declaring = fixtures.flatMap(sourcesOf).map(([, text]) => text).filter((text) => DECLARES.test(text));

let fixture;
for (let run = 0; run < runs; run++) {
  if (run % MUTANTS_IN_A_ROW === 0) fixture = pick(fixtures);
  const sources = sourcesOf(fixture);
  const [name, original] = pick([...sources, ...sources.filter(([, text]) => DECLARES.test(text))]);
  const text = mutate(original, pick(declaring), random);
  parentPort.postMessage({ input: `${fixture.name}, with\n-- ${name} --\n${text}` });
  try {
    const texts = new Map([...sources, [name, text]].map(([each, content]) => [path.join(fixture.root, each), content]));
    parentPort.postMessage({ codes: exercise(fixture.root, texts, fixture.settings.options).map(({ code }) => code) });
  } catch (error) {
    parentPort.postMessage({ fault: error.stack.split('\n').slice(0, 4).join('\n') });
  }
}
