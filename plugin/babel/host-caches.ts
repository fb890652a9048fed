import type * as core from '@babel/core';
import { hasAdapter } from '../handover';
import { openProject } from '../open-project';
import { checkOptions, type Options } from '../options';
import { isInside } from '../project/paths';
import type { BabelApi, Caller } from './host';
import { influencesOn, type Influences } from './survey';

/** What a host's cache can be told: files whose times it checks, or the plugin's name, which is in its keys. */
function channelOf(caller: Caller | undefined): 'files' | 'name' | 'none' {
  if (caller?.name === 'babel-loader') return 'files';
  return caller?.name === '@babel/register' || caller?.name === '@babel/node' ? 'name' : 'none';
}

/** Babel tells its root only along with a file. It is the working folder, unless the configuration lies outside that. */
function likelyRoot(configFolder: string): string {
  return isInside(process.cwd(), configFolder) ? process.cwd() : configFolder;
}

/** Nothing behind an adapter, which keeps the host fresh file by file. */
function influencesFor(options: Options, configFolder: string): Influences | undefined {
  const project = openProject(options, configFolder, { defaultRoot: likelyRoot(configFolder) });
  return hasAdapter(project.settings.root) ? undefined : influencesOn(project);
}

/** Tells a host that caches what else its files depend on. Gives the name that the plugin must go by. */
export function informHost(api: BabelApi, options: Options, configFolder: string): string {
  const channel = api.caller(channelOf);
  if (channel === 'none') return 'intertype';
  let influences: Influences | undefined;
  const fingerprint = api.cache.invalidate(() => (influences = influencesFor(options, configFolder))?.fingerprint);
  if (channel === 'files') for (const file of influences?.files ?? []) api.addExternalDependency(file);
  return channel === 'name' && fingerprint !== undefined ? `intertype ${fingerprint}` : 'intertype';
}

interface Use {
  options: Options;
  dirname: string;
}

/** How the Babel configuration of the working folder uses `plugin`. The defaults, if that cannot be told. */
function usesOf(plugin: object): Use[] {
  const byDefault = [{ options: {}, dirname: process.cwd() }];
  try {
    const { loadPartialConfigSync } = require('@babel/core') as { loadPartialConfigSync: typeof core.loadPartialConfig };
    const config = loadPartialConfigSync({ filename: 'index.ts', rootMode: 'upward-optional', caller: { name: 'babel-jest' } });
    const items = ((config?.options.plugins ?? []) as core.ConfigItem[]).filter(({ value }) => value === plugin);
    return items.length > 0 ? items.map(({ options, dirname }) => ({ options: checkOptions(options || {}), dirname })) : byDefault;
  } catch {
    // It may need to be loaded asynchronously. If it is wrong, the host says so.
    return byDefault;
  }
}

/** babel-jest makes its keys from the configuration as JSON, without calling any plugin. So `toJSON` is not told the options. */
export function addFingerprintToJson(plugin: object): void {
  let uses: Use[] | undefined;
  const toJSON = (): unknown => (uses ??= usesOf(plugin)).map(({ options, dirname }) => influencesFor(options, dirname)?.fingerprint);
  Object.defineProperty(plugin, 'toJSON', { value: toJSON });
}
