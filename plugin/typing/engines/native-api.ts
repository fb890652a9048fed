// The part of TypeScript 7's `typescript/sync` and `typescript/fs` that is used. Its own typings come only with that version.
import type { CompilerOptions } from './engine';

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
  relatedInformation?: NativeDiagnostic[];
}

export interface NativeProgram {
  getProgramDiagnostics(): NativeDiagnostic[];
  getGlobalDiagnostics(): NativeDiagnostic[];
  getSyntacticDiagnostics(): NativeDiagnostic[];
  getSemanticDiagnostics(): NativeDiagnostic[];
  getDeclarationDiagnostics(): NativeDiagnostic[];
  emitToString(): { diagnostics: NativeDiagnostic[]; outputFiles: Map<string, { text: string; sourceFileName?: string }> };
}

export interface NativeApi {
  parseConfigFile(file: string): { fileNames: string[]; options: CompilerOptions; projectReferences?: { path: string }[]; errors: NativeDiagnostic[] };
  readConfigFile(file: string): { error?: NativeDiagnostic };
  createProgram(roots: string[], options: CompilerOptions): NativeProgram;
  close(): void;
}

export interface NativeModules {
  API: new (options: { cwd: string; fs: Record<string, unknown> }) => NativeApi;
  serverFS: Record<'useOS' | 'noop', unknown>;
}
