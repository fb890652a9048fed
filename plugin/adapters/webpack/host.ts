import type { LoaderContext } from 'webpack';
import type { Session, WovenFile } from '../session';
import { HookedHost } from './hooked-host';
import { PlainHost } from './plain-host';

/** Keeps the modules of one configuration of the loader fresh, and reports what is found in them. */
export interface Host {
  readonly session: Session;
  weave(context: LoaderContext<object>, text: string): WovenFile;
}

const hosts = new WeakMap<object, Map<string, Host>>();

/** thread-loader, and other tools that run webpack's loaders, give them no compiler to hook into. */
function hasHooks({ _compiler: compiler, _module: module }: LoaderContext<object>): boolean {
  return typeof compiler?.webpack?.NormalModule?.getCompilationHooks === 'function' && !('rspack' in compiler) && module?.buildInfo !== undefined;
}

export function hostOf(context: LoaderContext<object>): Host {
  const options = context.getOptions();
  const isHooked = hasHooks(context);
  const owner = isHooked ? context._compiler!.root : hosts;
  const key = JSON.stringify([context.rootContext, options]);
  const known = hosts.get(owner) ?? new Map<string, Host>();
  hosts.set(owner, known);
  if (!known.has(key)) known.set(key, isHooked ? new HookedHost(context, options, `intertype ${JSON.stringify(options)}`) : new PlainHost(context, options));
  return known.get(key)!;
}
