import type { Options } from '../../options';
import { createTransformer } from './transformer';

/** The Jest transformer: `transform: { '\\.([jt]sx?|itd)$': 'babel-plugin-intertype/jest' }`. */
const factory: { createTransformer(options?: Options): object } = { createTransformer };

export = factory;
