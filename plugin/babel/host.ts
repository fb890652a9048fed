import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';

/** The little that the plugin needs of Babel, in a form that holds for Babel 7 and 8 alike. */
export interface BabelApi {
  version: string;
  types: typeof t;
  assertVersion(range: string): void;
  caller<Value extends string | boolean>(read: (caller: Caller | undefined) => Value): Value;
  cache: { invalidate(key: () => string | undefined): string | undefined };
  addExternalDependency(file: string): void;
  parseSync(code: string, options: object): t.File | null;
  transformFromAstSync(ast: t.File, code: string, options: object): { code?: string | null } | null;
}

export interface Caller {
  name?: string;
  supportsStaticESM?: boolean;
}

export interface FileOptions {
  filename?: string | null;
  root: string;
  cwd: string;
  parserOpts: ParserOptions;
  generatorOpts: { sourceFileName?: string };
  plugins: { parserOverride?: unknown }[];
  presets: { plugins: { parserOverride?: unknown }[] }[];
}

export interface BabelFile {
  code: string;
  ast: t.File;
  opts: FileOptions;
  metadata: Record<string, unknown>;
  path: { node: t.Program; scope: { crawl(): void } };
  hub: { buildError: BabelFile['buildCodeFrameError'] };
  buildCodeFrameError(node: t.Node | undefined, message: string, kind?: ErrorConstructor): Error;
}

export type Parse = (code: string, options: ParserOptions) => t.File;

export interface GeneratorOptions {
  sourceMaps?: boolean;
  retainLines?: boolean;
  sourceFileName: string;
  inputSourceMap?: EncodedSourceMap;
}

export type Generate = (ast: t.File, options: GeneratorOptions, code: string | Record<string, string>) => { code: string; map: EncodedSourceMap };

export interface BabelPlugin {
  name: string;
  manipulateOptions(options: FileOptions, parserOptions: ParserOptions): void;
  parserOverride(code: string, options: ParserOptions, parse: Parse): t.File | undefined;
  pre(file: BabelFile): void;
  generatorOverride(ast: t.File, options: GeneratorOptions, code: string, generate: Generate): object | undefined;
  visitor: object;
}

const LOAD_SOURCES = /^(?:babel-loader|babel-jest|metro|vite|@babel\/(?:register|node)|@rollup\/plugin-babel)/;

/** Whether the host runs or bundles the files that the user wrote, rather than writing a `.js` file for each. */
export function loadsSources(caller: Caller | undefined): boolean {
  return caller?.supportsStaticESM === true || LOAD_SOURCES.test(caller?.name ?? '');
}
