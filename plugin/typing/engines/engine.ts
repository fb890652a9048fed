import type { Severity } from '../../diagnostics/codes';
import type { Span } from '../../diagnostics/source-text';
import type { VirtualDisk } from './virtual-disk';

/** What TypeScript says of a span of the text that it was shown. */
export interface TypeMessage {
  message: string;
  /** Absent if it is about the program as a whole. */
  at: (Span & { name: string }) | undefined;
}

export interface TypeDiagnostic extends TypeMessage {
  code: number;
  severity: Severity;
  related: TypeMessage[];
}

/** The compiler options that the commands read or set. The others pass through, in the engine's own form. */
export interface CompilerOptions {
  [name: string]: unknown;
  allowJs?: boolean;
  checkJs?: boolean;
  composite?: boolean;
  declaration?: boolean;
  declarationDir?: string;
  outDir?: string;
  rootDir?: string;
}

/** A tsconfig file, with all that it extends. Paths are absolute. */
export interface TsConfig {
  file: string;
  /** The files that were read to make sense of it, such as those that it extends. */
  reads: string[];
  /** What `files` and `include` select. `include` never selects an `.itd` file. */
  files: string[];
  options: CompilerOptions;
  /** Each is a tsconfig file or its folder. */
  references: string[];
  errors: TypeDiagnostic[];
}

export interface EmittedFile {
  /** Where TypeScript would write it. */
  name: string;
  text: string;
  /** The name under which its source was shown. */
  source: string | undefined;
}

export interface Emitted {
  files: EmittedFile[];
  diagnostics: TypeDiagnostic[];
}

/** File names are those that TypeScript is shown. Nothing here writes to the disk. */
export interface Program {
  /** Of the options, and of the global types. */
  setupDiagnostics(): TypeDiagnostic[];
  syntaxDiagnostics(): TypeDiagnostic[];
  /** Also those of declarations, if the options ask for these. `onProgress` is called where the engine can tell. */
  typeDiagnostics(onProgress?: (done: number, total: number) => void): TypeDiagnostic[];
  /** Needs a program made with `EMIT_DECLARATIONS`. Maps lead to the virtual text. */
  emitDeclarations(): Emitted;
}

/** One version of TypeScript. */
export interface Engine {
  readonly version: string;
  readConfig(file: string): TsConfig;
  /** `roots` are real paths, or those of the disk's extra files. The program lasts until the next one is made. */
  createProgram(roots: string[], options: CompilerOptions, disk: VirtualDisk): Program;
  close(): void;
}

const NO_BUILD_STATE = { composite: false, incremental: false, tsBuildInfoFile: undefined };

/** To spread over a project's options. */
export const CHECK_ONLY: CompilerOptions = { ...NO_BUILD_STATE, noEmit: true, emitDeclarationOnly: false };
export const EMIT_DECLARATIONS: CompilerOptions = { ...NO_BUILD_STATE, noEmit: false, noEmitOnError: false, declaration: true, declarationMap: true, emitDeclarationOnly: true };

/** TypeScript numbers its categories alike in every version. */
export const severityOf = (category: number): Severity => (category === 1 ? 'error' : 'warning');
