import type { TraitProvider } from 'babel-plugin-intertype/traits';
import { Sprite } from '../traits.itd';

export const provider: TraitProvider = {
  handles: (trait) => trait === Sprite,
  augment: (host) => host.addInstance(Sprite, { glyph: () => '🚀' }),
};
