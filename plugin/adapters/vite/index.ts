import { checkOptions, type Options as PluginOptions } from '../../options';
import { createPlugin } from './plugin';

/** The plugin for Vite and Vitest: `plugins: [intertype()]`. */
function intertype(options: intertype.Options = {}): intertype.Plugin {
  return createPlugin(checkOptions(options));
}

declare namespace intertype {
  export type Options = PluginOptions;
  /** Vite's `Plugin`, in a form that needs no Vite to be installed. */
  export interface Plugin {
    name: string;
  }
}

export = intertype;
