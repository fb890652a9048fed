// node compile-folder.mjs ROOT: prints the diagnostics of ROOT/src, and the time that they took.
import fs from 'node:fs';
import path from 'node:path';
import { exercise } from './exercise.mjs';

const [root] = process.argv.slice(2);
const files = fs.readdirSync(path.join(root, 'src'), { recursive: true }).map((name) => path.join(root, 'src', name)).filter((file) => fs.statSync(file).isFile());
const texts = new Map(files.map((file) => [file, fs.readFileSync(file, 'utf8')]));
const started = performance.now();
const diagnostics = exercise(root, texts);
console.log(JSON.stringify({ milliseconds: performance.now() - started, diagnostics }));
