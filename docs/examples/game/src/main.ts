import { TraitManager, type TraitProvider } from 'babel-plugin-intertype/traits';
import { Entity, Position, Sprite } from './traits.itd';

const manager = new TraitManager();

/** Gives the function that unloads the plug-in again. */
async function load(name: string): Promise<() => void> {
  const { provider } = await import(`./plugins/${name}.js`) as { provider: TraitProvider };
  console.log(`loading ${name}`);
  return manager.register(provider);
}

await load('ids');
const ships = [manager.create(Entity, Position), manager.create(Entity, Position)];

function tick(): void {
  for (const ship of ships) ship.move(ship.id(), 1);
  console.log(ships.map((ship) => (manager.has(Sprite, ship) ? manager.ensure(Sprite, ship).draw() : `#${ship.id()} unseen`)).join('   '));
}

tick();

const unloadAscii = await load('ascii');
const [sprite] = ships.map((ship) => manager.ensure(Sprite, ship));
tick();

console.log('unloading ascii');
unloadAscii();
tick();
try {
  sprite.draw();
} catch (error) {
  console.log((error as Error).message);
}

await load('emoji');
for (const ship of ships) manager.ensure(Sprite, ship);
tick();
console.log(`the old view works again: ${sprite.draw()}`);
