import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

// Without its own packages, this folder would resolve the checkout's Babel 7, and the tests would pass for the wrong reason.
if (!fs.existsSync(new URL('node_modules/@babel/core', import.meta.url))) throw new Error('Babel 8 is not installed. With Node 22.18 or later, run: npm ci --prefix test/babel8');

process.env.BABEL_FROM = fileURLToPath(new URL('.', import.meta.url));
