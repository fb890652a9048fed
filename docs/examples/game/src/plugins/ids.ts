import type { TraitProvider } from 'babel-plugin-intertype/traits';
import { Entity } from '../traits.itd';

let issued = 0;

export const provider: TraitProvider = {
  handles: (trait) => trait === Entity,
  augment(host) {
    const id = ++issued;
    host.addInstance(Entity, { id: () => id });
  },
};
