import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { Loader, type Shared } from './loader';
import { fileOf, resolvedTo, runBy } from './answers';

let loader: Loader;
let entry: string | undefined;

// `module.register` runs these in a thread of their own, for `import` alone.
export const initialize: InitializeHook<Shared> = (shared) => {
  loader = new Loader(shared);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const from = fileOf(context.parentURL);
  const file = loader.resolveBeforeNode(specifier, from);
  try {
    const resolved = file === undefined ? await next(specifier, context) : resolvedTo(file);
    if (context.parentURL === undefined) entry = resolved.url;
    return resolved;
  } catch (error) {
    const fallback = loader.resolveAfterNode(specifier, from);
    if (fallback === undefined) throw error;
    return resolvedTo(fallback);
  }
};

export const load: LoadHook = (url, context, next) => {
  const file = fileOf(url);
  const compiled = file === undefined ? undefined : loader.compile(file);
  if (!compiled) return next(url, context);
  if (compiled.format === 'module') return { ...compiled, shortCircuit: true };
  // Nothing imports the entry's names, and only Node's own way makes it `require.main`.
  const source = url === entry ? undefined : runBy("require('node:module')._load(__filename)", compiled.source);
  return { format: 'commonjs', source, shortCircuit: true };
};
