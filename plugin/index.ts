import type { BabelApi } from './babel/host';
import { addFingerprintToJson } from './babel/host-caches';
import { createPlugin } from './babel/plugin';
import type * as diagnostics from './diagnostics/diagnostic';
import { checkOptions, type Options as PluginOptions } from './options';

/** The Babel plugin: `plugins: ['intertype']`. */
function intertype(api: object, options: PluginOptions, configFolder: string): object {
  (api as BabelApi).assertVersion('^7.24.0 || ^8.0.0-0');
  return createPlugin(api as BabelApi, checkOptions(options), configFolder);
}

addFingerprintToJson(intertype);

declare namespace intertype {
  export type Options = PluginOptions;
  export type Diagnostic = diagnostics.Diagnostic;
}

export = intertype;
