import type { Options } from '../../options';
import { createTransformer as create } from './transformer';

/** The Jest transformer: `transform: { '\\.([jt]sx?|itd)$': 'babel-plugin-intertype/jest' }`. */
function createTransformer(options?: Options): object {
  return create(options);
}

export = { createTransformer };
