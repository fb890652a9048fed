import fs from 'node:fs';
import { expect } from 'chai';
import { npm, runTool } from './commands.mjs';
import { CHECKOUT, TestProject } from './project.mjs';

const FILES = {
  'babel.config.json': '{ "plugins": ["intertype"] }',
  // Weaving this loads every dependency: it resolves an import, and strips types from an .itd file.
  'src/named.itd': 'export trait Named { greet(): string { return `I am a ${thisType.name}`; } }',
  'src/main.js': `
    import { Expresses } from 'babel-plugin-intertype/traits';
    import { Named } from './named.itd';
    @Expresses(Named) class Ship {}
    console.log(new Ship().greet(), new Ship() instanceof Named);`,
  'build.mjs': `
    import fs from 'node:fs';
    import { transformFileSync } from '@babel/core';
    fs.mkdirSync('out', { recursive: true });
    fs.writeFileSync('out/named.js', transformFileSync('src/named.itd').code);
    fs.writeFileSync('out/main.js', transformFileSync('src/main.js').code);`,
};

/** A user's project that has nothing installed yet. The caller removes it. */
export function emptyConsumer() {
  const project = new TestProject(FILES, { keep: true });
  fs.unlinkSync(project.path('node_modules/babel-plugin-intertype'));
  return project;
}

/** Packs the checkout into the project's folder. Gives the tarball's path and the names of the files in it. */
export function packInto(project) {
  const { stdout } = npm(['pack', '--json', '--ignore-scripts', '--foreground-scripts=false', '--pack-destination', project.root], CHECKOUT);
  const [{ filename, files }] = Object.values(JSON.parse(stdout));
  return { tarball: project.path(filename), files: files.map(({ path }) => path) };
}

const TYPED_USE = `
  import intertype from 'babel-plugin-intertype';
  import { Expresses } from 'babel-plugin-intertype/traits';

  export const plugins: [typeof intertype, intertype.Options][] = [[intertype, { warnings: 'error' }]];
  // @ts-expect-error: not a value of the option
  export const wrong: intertype.Options = { warnings: 'loud' };
  export const lineOf = (diagnostic: intertype.Diagnostic): number => diagnostic.line;

  abstract class Named {}
  @Expresses(Named, Named) export class Ship { private constructor(readonly name: string) {} }
  @Expresses(Named) export abstract class Box<T> { abstract item: T; }
  // @ts-expect-error: a trait is named, not quoted
  @Expresses('Named') export class Quoted {}
  export class Misplaced {
    // @ts-expect-error: only a class takes traits
    @Expresses(Named) method(): void {}
  }`;

/** The tests that hold however the package came to be installed in `consumer()`. */
export function itWorksIn(consumer) {
  it("weaves as plugins: ['intertype']", () => {
    consumer().run('build.mjs');
    expect(consumer().run('out/main.js')).to.equal('I am a Ship true');
  });

  for (const [file, load] of [['load.cjs', (name) => `require('${name}')`], ['load.mjs', (name) => `await import('${name}')`]]) {
    it(`loads both entries from ${file}`, () => {
      consumer().write({
        [file]: `
          const loaded = ${load('babel-plugin-intertype')};
          const traits = ${load('babel-plugin-intertype/traits')};
          const { transformSync } = ${load('@babel/core')};
          const { code } = transformSync('class A {} intertype A { x = 7; } console.log(new A().x);', { configFile: false, plugins: [loaded.default ?? loaded] });
          eval(code);
          console.log(Object.keys(traits).sort().join());
          try { traits.Expresses(); } catch (error) { console.log(error.message); }`,
      });
      const [woven, exported, complaint] = consumer().run(file).split('\n');
      expect([woven, exported]).to.deep.equal(['7', 'Coded,Commentable,Comparable,Expresses,Logged,Nameable,Specification,Timestamped,TraitManager,setLoggerFactory']);
      expect(complaint).to.include('babel-plugin-intertype is missing');
    });
  }

  for (const experimentalDecorators of [false, true]) {
    it(`has types for both module formats, with ${experimentalDecorators ? 'legacy' : 'standard'} decorators`, () => {
      const compilerOptions = { strict: true, noEmit: true, module: 'node16', target: 'es2022', lib: ['es2022'], types: [], experimentalDecorators };
      consumer().write({ 'use.mts': TYPED_USE, 'use.cts': TYPED_USE, 'tsconfig.types.json': JSON.stringify({ compilerOptions, files: ['use.mts', 'use.cts'] }) });
      runTool('tsc', ['--project', 'tsconfig.types.json'], consumer().root);
    });
  }
}
