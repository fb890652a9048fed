import type { Loader } from './loader';
import { fileOf, resolvedTo, runBy } from './answers';

type Next<Context> = (target: string, context: Context) => object;

interface ResolveContext {
  parentURL?: string;
}

interface LoadContext {
  conditions?: Iterable<string>;
}

/** For `module.registerHooks`, which serves `import` and `require` alike. */
export function syncHooks(loader: Loader): object {
  return {
    resolve(specifier: string, context: ResolveContext, next: Next<ResolveContext>): object {
      const from = fileOf(context.parentURL);
      const file = loader.resolveBeforeNode(specifier, from);
      try {
        return file === undefined ? next(specifier, context) : resolvedTo(file);
      } catch (error) {
        const fallback = loader.resolveAfterNode(specifier, from);
        if (fallback === undefined) throw error;
        return resolvedTo(fallback);
      }
    },

    load(url: string, context: LoadContext, next: Next<LoadContext>): object {
      const file = fileOf(url);
      const compiled = file === undefined ? undefined : loader.compile(file);
      if (!compiled) return next(url, context);
      const isImported = ![...context.conditions ?? []].includes('require');
      const source = compiled.format === 'commonjs' && isImported ? runBy(`module._compile(${JSON.stringify(compiled.source)}, __filename, 'commonjs')`, compiled.source) : compiled.source;
      return { format: compiled.format, source, shortCircuit: true };
    },
  };
}
