import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

const LIBRARY = {
  'src/ids.ts': 'export const prefix = "id";',
  'src/traits.itd': `import { prefix } from './ids.js';
import { dep } from 'dep';
let count = 0;
trait Counted { n: number = ++count; }
export trait Identified extends Counted {
  id(): string { return prefix + this.n + dep; }
  async lazy() { return (await import('./ids.js')).prefix; }
  same(other: unknown) { return other instanceof Identified; }
}`,
  'src/index.ts': "import { Identified } from './traits.itd';\nexport class Own implements Identified {}\n",
};

/** An application with the library compiled and installed, its own dependency nested inside it. */
function application(reexport, main) {
  const manifest = JSON.stringify({ name: 'kit', type: 'module', exports: { '.': { intertype: './src/index.ts', default: './out/index.js' } } });
  const files = {
    ...LIBRARY,
    'src/index.ts': LIBRARY['src/index.ts'] + reexport,
    'package.json': manifest,
    'node_modules/dep/package.json': '{ "name": "dep", "type": "module", "main": "index.js" }',
    'node_modules/dep/index.js': 'export const dep = "!";',
  };
  const library = new TestProject(files);
  expect(library.build()).to.deep.equal([]);
  const names = [...Object.keys(files), 'out/ids.js', 'out/traits.js', 'out/index.js'];
  return new TestProject({ ...Object.fromEntries(names.map((name) => [`node_modules/kit/${name}`, library.read(name)])), ...main });
}

describe('a trait from a library', () => {
  const uses = 'console.log(new Own().id(), new A().id(), await new A().lazy(), new A().same(new Own()), new Own().same(new A()));';

  for (const reexport of ["export * from './traits.itd';", "export { Identified } from './traits.itd';"]) {
    it(`shares its state and its mark with the library, through ${reexport}`, () => {
      const app = application(reexport, { 'src/main.ts': `import { Identified, Own } from 'kit';\nclass A implements Identified {}\n${uses}` });
      expect(app.build()).to.deep.equal([]);
      expect(app.run()).to.equal('id1! id2! id true true');
    });
  }

  it('is given by an aspect to a class that does not import it', () => {
    const app = application('export { Identified };', {
      'src/a.itd': "import * as kit from 'kit';\nexport trait Mine extends kit.Identified {}\ndeclare parents: A implements Mine;",
      'src/main.js': `import { Own } from 'kit';\nclass A {}\n${uses}`,
    });
    expect(app.build()).to.deep.equal([]);
    expect(app.run()).to.equal('id1! id2! id true true');
  });
});
