import Module from 'node:module';
import type { Loader } from './loader';

interface LoadingModule {
  filename?: string | null;
  _compile(source: string, file: string, format: string): void;
}

interface Internals {
  _extensions: Record<string, (module: LoadingModule, file: string) => void>;
  _resolveFilename: (specifier: string, parent: LoadingModule | undefined, isMain: boolean, options?: { paths?: string[] }) => string;
}

/** Before `module.registerHooks`, `require` has no public hook. */
export function hookRequire(loader: Loader): void {
  const internals = Module as unknown as Internals;
  const { _extensions: extensions, _resolveFilename: resolve } = internals;

  internals._resolveFilename = (specifier, parent, isMain, options) => {
    const from = options?.paths ? undefined : parent?.filename ?? undefined;
    try {
      return loader.resolveBeforeNode(specifier, from) ?? resolve.call(Module, specifier, parent, isMain, options);
    } catch (error) {
      const fallback = loader.resolveAfterNode(specifier, from);
      if (fallback === undefined) throw error;
      return fallback;
    }
  };

  // Node hands every extension that it does not know to this one.
  const next = extensions['.js']!;
  extensions['.js'] = (module, file) => {
    // The imports of a required module would pass no hook, so it becomes CommonJS.
    const compiled = file.endsWith('.mjs') ? undefined : loader.compile(file, 'commonjs');
    if (compiled) module._compile(compiled.source, file, 'commonjs');
    else next(module, file);
  };
}
