// Lets the example import this package by its name, as a project that has installed it does.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const link = fileURLToPath(new URL('node_modules/babel-plugin-intertype', import.meta.url));
fs.mkdirSync(path.dirname(link), { recursive: true });
if (fs.lstatSync(link, { throwIfNoEntry: false })) fs.unlinkSync(link);
fs.symlinkSync(fileURLToPath(new URL('../../..', import.meta.url)), link, 'junction');
