import { fileURLToPath, pathToFileURL } from 'node:url';

export function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** A resolve hook's answer. */
export function resolvedTo(file: string): { url: string; shortCircuit: true } {
  return { url: pathToFileURL(file).href, shortCircuit: true };
}

/**
 * Imported CommonJS that a hook supplies gets a lesser `require`. So `call` has the real loader run the file, and
 * the code after it is only there for Node to find the names of the exports in.
 */
export function runBy(call: string, source: string): string {
  return `${call}; return;\n${source.replace(/^#!.*|^\/\/# sourceMappingURL=.*/gm, '')}`;
}
