import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { typedProject, TYPESCRIPTS } from '../support/cli.mjs';

const require = createRequire(import.meta.url);
const { EMIT_DECLARATIONS } = require('../../dist/plugin/typing/engines/engine.js');
const { loadEngine } = require('../../dist/plugin/typing/engines/load.js');
const { VirtualDisk } = require('../../dist/plugin/typing/engines/virtual-disk.js');
const { VirtualProject } = require('../../dist/plugin/typing/virtual-project.js');

describe('engines', () => {
  for (const version of Object.keys(TYPESCRIPTS)) {
    for (const view of ['woven', 'merged']) {
      it(`TypeScript ${version} emits declarations of the ${view} view in memory`, async () => {
        const project = typedProject({
          'src/named.itd': 'export trait Named { name = ""; }\nintertype (Flight) { id = 0; }',
          'src/flight.ts': 'export class Flight {}\nexport const id = new Flight().id;',
        }, version);
        const virtual = new VirtualProject({}, project.root, { view, specifiers: 'virtual' });
        const merges = project.path('src/merges.d.ts');
        const extras = new Map(view === 'merged' ? [[merges, virtual.augmentations(merges)]] : []);
        const engine = await loadEngine(project.root);
        try {
          const { files, options } = engine.readConfig(project.path('tsconfig.json'));
          const program = engine.createProgram([...files, project.path('src/named.itd'), ...extras.keys()], { ...options, ...EMIT_DECLARATIONS }, new VirtualDisk(virtual, extras));
          const emitted = Object.fromEntries(program.emitDeclarations().files.map(({ name, text }) => [path.basename(name), text]));
          expect(emitted).to.have.keys('flight.d.ts', 'flight.d.ts.map', 'named.itd.d.ts', 'named.itd.d.ts.map');
          expect(emitted['flight.d.ts']).to.include('const id: number');
          expect(() => project.read('src/flight.d.ts')).to.throw('ENOENT');
        } finally {
          engine.close();
        }
      });
    }
  }
});
