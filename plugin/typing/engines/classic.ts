import path from 'node:path';
import type * as TypeScript from 'typescript';
import { virtualName } from '../virtual-file';
import { severityOf, type CompilerOptions, type EmittedFile, type Engine, type Program, type TsConfig, type TypeDiagnostic, type TypeMessage } from './engine';
import type { VirtualDisk } from './virtual-disk';

/** TypeScript 5 and 6, which run in this process. */
export class ClassicEngine implements Engine {
  readonly version: string;
  /** By tsconfig file, so that a watcher parses only what has changed. */
  readonly #previous = new Map<unknown, { program: TypeScript.Program; settings: string }>();

  constructor(private readonly ts: typeof TypeScript) {
    this.version = ts.version;
  }

  readConfig(file: string): TsConfig {
    const { ts } = this;
    const fatal: TypeScript.Diagnostic[] = [];
    const reads: string[] = [];
    const readFile = (name: string): string | undefined => {
      reads.push(path.normalize(name));
      return ts.sys.readFile(name);
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, { ...ts.sys, readFile, onUnRecoverableConfigFileDiagnostic: (each) => fatal.push(each) });
    return {
      file,
      reads,
      files: parsed?.fileNames.map((name) => path.normalize(name)) ?? [],
      // The parsed file, which lets an error point at its option, is not enumerable.
      options: { ...parsed?.options, configFile: parsed?.options.configFile },
      references: parsed?.projectReferences?.map((each) => path.normalize(each.path)) ?? [],
      errors: this.#convert(parsed ? ts.getConfigFileParsingDiagnostics(parsed) : fatal),
    };
  }

  createProgram(roots: string[], given: CompilerOptions, disk: VirtualDisk): Program {
    const options = given as TypeScript.CompilerOptions;
    const settings = JSON.stringify({ ...options, configFile: undefined });
    const previous = this.#previous.get(options.configFilePath);
    const host = this.#host(options, disk, previous?.settings === settings ? previous.program : undefined);
    const program = this.ts.createProgram({ rootNames: roots.map(virtualName), options, host });
    this.#previous.set(options.configFilePath, { program, settings });
    return {
      setupDiagnostics: () => this.#convert([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
      syntaxDiagnostics: () => this.#convert(program.getSyntacticDiagnostics()),
      typeDiagnostics: (onProgress) => this.#convert([
        ...program.getSourceFiles().flatMap((file, index, all) => {
          onProgress?.(index, all.length);
          return program.getSemanticDiagnostics(file);
        }),
        // Checking may find that a global type is missing.
        ...program.getGlobalDiagnostics(),
        ...(options.declaration ? program.getDeclarationDiagnostics() : []),
      ]),
      emitDeclarations: () => {
        const files: EmittedFile[] = [];
        const { diagnostics } = program.emit(undefined, (name, text, _mark, _onError, sources) => files.push({ name, text, source: sources?.[0]?.fileName }), undefined, true);
        return { files, diagnostics: this.#convert(diagnostics) };
      },
    };
  }

  close(): void {
    this.#previous.clear();
  }

  #host(options: TypeScript.CompilerOptions, disk: VirtualDisk, previous: TypeScript.Program | undefined): TypeScript.CompilerHost {
    const { ts, ts: { sys } } = this;
    const readFile = (name: string): string | undefined => disk.read(name) ?? sys.readFile(name);
    return {
      ...ts.createCompilerHost(options),
      // As `tsc` does: comments that cannot hold a type error are not parsed.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
      readFile,
      fileExists: (name) => disk.exists(name) ?? sys.fileExists(name),
      realpath: (name) => disk.realPath(name) ?? sys.realpath?.(name) ?? name,
      writeFile: () => undefined,
      getSourceFile: (name, format) => {
        const text = readFile(name);
        if (text === undefined) return undefined;
        const known = previous?.getSourceFile(name);
        const isSame = known?.text === text && known.fileName === name && typeof format === 'object' && known.impliedNodeFormat === format.impliedNodeFormat;
        // A file of a package that is installed twice stands for its twin, and only in the program that found both.
        return isSame && !('redirectInfo' in known && known.redirectInfo) ? known : ts.createSourceFile(name, text, format);
      },
    };
  }

  #convert(diagnostics: readonly TypeScript.Diagnostic[]): TypeDiagnostic[] {
    const messageOf = ({ file, start = 0, length = 0, messageText }: TypeScript.DiagnosticRelatedInformation): TypeMessage =>
      ({ message: this.ts.flattenDiagnosticMessageText(messageText, '\n'), at: file && { name: file.fileName, start, end: start + length } });
    return diagnostics.map((each) => ({ ...messageOf(each), code: each.code, severity: severityOf(each.category), related: each.relatedInformation?.map(messageOf) ?? [] }));
  }
}
