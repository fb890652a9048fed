import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

const filler = (folders) => Object.fromEntries(Array.from({ length: folders }, (_, index) => [`src/part${index}/empty.ts`, '']));

for (const [size, extra] of [['small', {}], ['large', filler(200)]]) {
  describe(`a long-lived process with a ${size} project`, () => {
    it('sees an aspect come, change and go', () => {
      const project = new TestProject({ ...extra, 'src/thing.ts': 'export class Thing {}' });
      const members = () => project.compile('src/thing.ts', { compact: true }).code;
      expect(members()).to.equal('export class Thing{}');
      project.write({ 'src/new/folder/a.itd': 'intertype Thing { a = 1; }' });
      expect(members()).to.equal('export class Thing{a=1;}');
      project.write({ 'src/new/folder/a.itd': 'intertype Thing { a = 2; }' });
      expect(members()).to.equal('export class Thing{a=2;}');
      project.remove('src/new');
      expect(members()).to.equal('export class Thing{}');
    });

    it('sees a superclass in another file take the trait', () => {
      const project = new TestProject({
        ...extra,
        'src/named.ts': 'export trait Named { name = 1; }',
        'src/base.ts': 'export class Base {}',
        'src/child.ts': "import { Base } from './base.js'; import { Named } from './named.js'; export class Child extends Base implements Named {}",
      });
      expect(project.compile('src/child.ts').code).to.include('name = 1');
      project.write({ 'src/base.ts': "import { Named } from './named.js'; export class Base implements Named {}" });
      expect(project.compile('src/child.ts').code).not.to.include('name = 1');
    });
  });
}
