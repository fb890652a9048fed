import path from 'node:path';
import { virtualName } from '../virtual-file';
import { severityOf, type CompilerOptions, type Engine, type Program, type TsConfig, type TypeDiagnostic, type TypeMessage } from './engine';
import type { NativeApi, NativeDiagnostic, NativeModules } from './native-api';
import type { VirtualDisk } from './virtual-disk';

function flatten({ text, messageChain = [] }: NativeDiagnostic, depth: number): string[] {
  return ['  '.repeat(depth) + text, ...messageChain.flatMap((each) => flatten(each, depth + 1))];
}

function messageOf(diagnostic: NativeDiagnostic): TypeMessage {
  const { fileName, pos, end } = diagnostic;
  return { message: flatten(diagnostic, 0).join('\n'), at: fileName ? { name: fileName, start: Math.max(pos, 0), end: Math.max(end, 0) } : undefined };
}

function convert(diagnostics: NativeDiagnostic[]): TypeDiagnostic[] {
  return diagnostics.map((each) => ({ ...messageOf(each), code: each.code, severity: severityOf(each.category), related: each.relatedInformation?.map(messageOf) ?? [] }));
}

/** TypeScript 7, which runs as another process and asks this one for files. */
export class NativeEngine implements Engine {
  #server: NativeApi | undefined;
  #disk: VirtualDisk | undefined;
  /** What the server has asked for since it was last given a tsconfig. */
  readonly #reads = new Set<string>();

  constructor(readonly version: string, private readonly modules: NativeModules, private readonly folder: string) {}

  readConfig(file: string): TsConfig {
    const server = this.#freshServer();
    this.#reads.clear();
    const { fileNames, options, projectReferences, errors } = server.parseConfigFile(file);
    const { error } = server.readConfigFile(file);
    return {
      file,
      reads: Array.from(this.#reads, (name) => path.normalize(name)),
      files: fileNames.map((name) => path.normalize(name)),
      options,
      references: projectReferences?.map((each) => path.normalize(each.path)) ?? [],
      errors: convert(error ? [error] : errors),
    };
  }

  createProgram(roots: string[], options: CompilerOptions, disk: VirtualDisk): Program {
    const server = this.#freshServer();
    this.#disk = disk;
    const program = server.createProgram(roots.map(virtualName), options);
    return {
      setupDiagnostics: () => convert([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
      syntaxDiagnostics: () => convert(program.getSyntacticDiagnostics()),
      typeDiagnostics: () => convert([...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics(), ...(options.declaration ? program.getDeclarationDiagnostics() : [])]),
      emitDeclarations: () => {
        const { outputFiles, diagnostics } = program.emitToString();
        return { files: Array.from(outputFiles, ([name, { text, sourceFileName }]) => ({ name, text, source: sourceFileName })), diagnostics: convert(diagnostics) };
      },
    };
  }

  close(): void {
    this.#server?.close();
    this.#server = this.#disk = undefined;
  }

  /** A server keeps the files of a program, and starting another costs less than telling it what has changed. */
  #freshServer(): NativeApi {
    if (this.#disk) this.close();
    const { API, serverFS: { useOS, noop } } = this.modules;
    return (this.#server ??= new API({
      cwd: this.folder,
      fs: {
        fileExists: (name: string) => this.#disk?.exists(name) ?? useOS,
        readFile: (name: string) => {
          this.#reads.add(name);
          return this.#disk?.read(name) ?? useOS;
        },
        realpath: (name: string) => this.#disk?.realPath(name) ?? useOS,
        directoryExists: useOS,
        getAccessibleEntries: useOS,
        stat: useOS,
        writeFile: noop,
        removeFile: noop,
      },
    }));
  }
}
