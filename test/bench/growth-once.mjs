// One shape in a process of its own: node growth-once.mjs SHAPE ROUNDS
import { exercise } from '../hard/exercise.mjs';
import { SHAPES } from '../hard/shapes.mjs';
import { removeProjects, TestProject } from '../support/project.mjs';
import { interleave } from './measure.mjs';

const [shape, rounds] = process.argv.slice(2);
const [n, filesFor] = SHAPES[shape];

function compile(count, size) {
  const files = filesFor(size);
  const projects = Array.from({ length: count }, () => new TestProject(files));
  const started = performance.now();
  for (const project of projects) exercise(project.root, new Map(Object.entries(files).map(([name, text]) => [project.path(name), text])));
  const seconds = (performance.now() - started) / 1000;
  removeProjects();
  return { seconds };
}

// Loading and warming up would be most of a small project's time, and would hide what grows.
compile(10, n);
console.log(JSON.stringify(await interleave({ small: () => compile(10, n), large: () => compile(1, 10 * n) }, Number(rounds))));
