import { TraitManager } from 'babel-plugin-intertype/traits';
import { interleave } from './measure.mjs';

const OBJECTS = 1000;
const PASSES = 20_000;

class Entity { #id = 1; id() { return this.#id; } }
class Position { x = 0; move(dx) { return (this.x = (this.x + dx) & 0xffff); } }

class ByHand {
  #entity = new Entity();
  #position = new Position();
  id() { return this.#entity.id(); }
  move(dx) { return this.#position.move(dx); }
}

/** Each subject gets a loop of its own, or the second would meet call sites that the first has shaped. */
function timed(objects) {
  const loop = new Function('objects', `for (let pass = 0; pass < ${PASSES}; pass++) for (const each of objects) each.move(each.id()); // ${objects[0].constructor.name}`);
  return () => {
    const started = performance.now();
    loop(objects);
    return { nanoseconds: ((performance.now() - started) * 1e6) / (2 * OBJECTS * PASSES) };
  };
}

export async function viewCalls() {
  const manager = new TraitManager();
  // A real program has views of many kinds.
  for (let kind = 0; kind < 10; kind++) {
    const view = manager.create(class { [`m${kind}`]() {} }, Position);
    for (let call = 0; call < 10_000; call++) view[`m${kind}`](view.move(1));
  }
  const many = (make) => timed(Array.from({ length: OBJECTS }, make));
  const { baseline, measured } = await interleave({ baseline: many(() => new ByHand()), measured: many(() => manager.create(Entity, Position)) }, 9);
  return [{ measure: 'a call through a view', unit: 'ns', baseline: baseline.nanoseconds, measured: measured.nanoseconds }];
}
