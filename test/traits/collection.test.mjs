import { expect } from 'chai';
import { TestProject } from '../support/project.mjs';

const PRELUDE = `
  import { setTimeout } from 'node:timers/promises';
  import { TraitManager } from 'babel-plugin-intertype/traits';
  const manager = new TraitManager();
  trait Position { x = 0; }
  async function report(...references) {
    for (let round = 0; round < 3; round++) { await setTimeout(1); gc(); }
    console.log(references.map((each) => (each.deref() ? 'alive' : 'gone')).join(' '));
  }`;

function reportsOf(program) {
  const project = new TestProject({ 'src/main.ts': PRELUDE + program });
  expect(project.build()).to.deep.equal([]);
  return project.run('--expose-gc', 'out/main.js').split('\n');
}

describe('TraitManager and garbage collection', () => {
  it('lets go of a host with its last view', () => {
    expect(reportsOf(`
      trait Entity { abstract id(): number; }
      let supplied, own;
      class Body { constructor() { own = new WeakRef(this); } }
      manager.register({ handles: (trait) => trait === Entity, augment(host) { const instance = { id: () => 1, host }; supplied = new WeakRef(instance); host.addInstance(Entity, instance); } });
      const views = [];
      (() => { views.push(manager.create(Entity, Body)); views.push(manager.ensure(Position, views[0])); })();
      views.shift();
      await report(supplied, own);
      views.pop();
      await report(supplied, own);`)).to.deep.equal(['alive alive', 'gone gone']);
  });

  for (const declaration of ['trait Plugged { abstract id(): number; label() { return this.id(); } }', 'class Plugged { label() { return this.id(); } }']) {
    it(`lets go of an unloaded ${declaration.split(' ')[0]} and its instances while views live`, () => {
      expect(reportsOf(`
        const references = [];
        const view = manager.create(Position);
        function load() {
          ${declaration}
          const provider = { handles: (trait) => trait === Plugged, augment(host) { const instance = { id: () => 1 }; references.push(new WeakRef(instance)); host.addInstance(Plugged, instance); } };
          references.push(new WeakRef(Plugged), new WeakRef(provider));
          const unregister = manager.register(provider);
          return [unregister, manager.ensure(Plugged, view)];
        }
        const [unregister, plugged] = load();
        plugged.label();
        await report(...references);
        unregister();
        await report(...references);
        try { plugged.label(); } catch (error) { console.log(error.message.includes('Plugged'), view.x, typeof unregister); }`))
        .to.deep.equal(['alive alive alive', 'gone gone gone', 'true 0 function']);
    });
  }
});
