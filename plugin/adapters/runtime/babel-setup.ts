import { createRequire } from 'node:module';
import type * as Babel from '@babel/core';
import type { PartialConfig, TransformOptions } from '@babel/core';
import intertype from '../../index';

/** What the project's Babel configuration does to one file. */
export interface BabelSetup {
  /** Whether any configuration applies to the file. */
  exists: boolean;
  /** The plugin's options there, and the folder that their `root` is taken from. */
  plugin?: { options: object; folder: string | undefined };
  stripsTypes: boolean;
  makesCommonJs: boolean;
}

interface LoadedOptions {
  plugins: { key: string; options: object }[];
}

/** Babel 7 and 8 both have these, and the typings lack some. */
export type BabelCore = typeof Babel & {
  loadPartialConfigSync(options: TransformOptions): PartialConfig | null;
  loadOptionsSync(options: TransformOptions): LoadedOptions | null;
  loadOptionsAsync(options: TransformOptions): Promise<LoadedOptions | null>;
};

/** The project's own Babel, as its presets go with that one. */
export function babelOf(root: string): BabelCore {
  return createRequire(__filename)(require.resolve('@babel/core', { paths: [root, __dirname] })) as BabelCore;
}

/** Only the loaded options show what presets bring, and only the partial ones where an entry was written. */
function describe(partial: PartialConfig | null, loaded: LoadedOptions | null): BabelSetup {
  const find = (name: string): LoadedOptions['plugins'][number] | undefined => loaded?.plugins.find(({ key }) => key === name);
  const entry = (partial?.options.plugins as Babel.ConfigItem[] | undefined)?.find(({ value }) => value === intertype);
  const options = entry ? entry.options || {} : find('intertype')?.options;
  return {
    exists: partial?.hasFilesystemConfig() ?? false,
    plugin: options && { options, folder: entry?.dirname },
    stripsTypes: find('transform-typescript') !== undefined,
    makesCommonJs: find('transform-modules-commonjs') !== undefined,
  };
}

export function setupOf(babel: BabelCore, options: TransformOptions): BabelSetup {
  const partial = babel.loadPartialConfigSync(options);
  return describe(partial, partial && babel.loadOptionsSync(partial.options));
}

export async function setupOfAsync(babel: BabelCore, options: TransformOptions): Promise<BabelSetup> {
  const partial = await babel.loadPartialConfigAsync(options);
  return describe(partial, partial && await babel.loadOptionsAsync(partial.options));
}
