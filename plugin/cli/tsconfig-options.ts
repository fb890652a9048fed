import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import jsTokens from 'js-tokens';
import type { WrittenOptions } from './babel-options';

const EDITOR_PLUGIN = 'babel-plugin-intertype/tsserver';

interface Written {
  extends?: unknown;
  compilerOptions?: { plugins?: unknown; outDir?: unknown };
}

/** TypeScript says what is wrong with a tsconfig file, in better words and at its line. */
function read(file: string): Written {
  try {
    const tokens = [...jsTokens(fs.readFileSync(file, 'utf8'))].filter(({ type }) => !/Comment|WhiteSpace|LineTerminator/.test(type)).map(({ value }) => value);
    return JSON.parse(tokens.filter((token, index) => token !== ',' || !/^[\]}]$/.test(tokens[index + 1] ?? '')).join('')) as Written | null ?? {};
  } catch {
    return {};
  }
}

function resolveBase(specifier: string, from: string): string[] {
  for (const suffix of ['', '.json', '/tsconfig.json']) {
    try {
      const file = createRequire(from).resolve(specifier + suffix);
      if (file.endsWith('.json')) return [file];
    } catch {
      // The next spelling may exist.
    }
  }
  return [];
}

/** A compiler option, with the file among the tsconfig and its bases that sets it. */
function optionOf(name: 'plugins' | 'outDir', file: string, seen = new Set<string>()): { value: unknown; file: string } | undefined {
  if (seen.has(file)) return undefined;
  seen.add(file);
  const { compilerOptions, extends: bases } = read(file);
  const value = compilerOptions?.[name];
  return value ? { value, file } : [bases].flat().filter((each) => typeof each === 'string').flatMap((each) => resolveBase(each, file))
    .reverse().map((base) => optionOf(name, base, seen)).find(Boolean);
}

export function outDirOf(tsconfig: string): string | undefined {
  const option = optionOf('outDir', tsconfig);
  return typeof option?.value === 'string' ? path.resolve(path.dirname(option.file), option.value.replace('${configDir}', () => path.dirname(tsconfig))) : undefined;
}

/** The options beside the editor plugin's name. They are read without TypeScript, which not every command needs. */
export function tsconfigOptions(file: string): WrittenOptions | undefined {
  const entry = ([optionOf('plugins', file)?.value].flat() as ({ name?: unknown } | undefined)[]).find((each) => each?.name === EDITOR_PLUGIN);
  return entry && { options: Object.fromEntries(Object.entries(entry).filter(([key]) => key !== 'name')), base: path.dirname(file) };
}
