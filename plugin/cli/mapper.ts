// The content mapper, which TypeScript 7 starts for `.itd` files and talks to over standard input and output.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { outlineOn } from '../outlines';
import { mappedOutput, type MappedOutput } from '../typing/mapper/output';
import { VirtualProject } from '../typing/virtual-project';
import { findProject } from './find-project';
import { isUsersMistake } from './usage-error';

interface OpenProject {
  virtual: VirtualProject;
  /** The file that brings the declarations for plain files into the program: the first that TypeScript asks for. */
  carrier?: string;
}

interface Opening {
  configFileName: string;
  projectHandle: string;
  options?: object | null;
}

const projects = new Map<string, OpenProject>();

/** TypeScript asks for the `.itd` files again when this changes. */
function identityOf({ project: { snapshot } }: VirtualProject): string {
  const hash = createHash('sha1');
  for (const file of new Set([...snapshot.aspectFiles, ...snapshot.tree.files])) hash.update(`${snapshot.label(file)}\0${outlineOn(snapshot.disk, file)}\0`);
  return hash.digest('hex');
}

async function open({ configFileName, projectHandle, options }: Opening): Promise<object> {
  const settings = { view: 'merged', specifiers: 'mapped' } as const;
  const base = configFileName ? path.dirname(configFileName) : process.cwd();
  let optionDiagnostics: object[] = [];
  let virtual: VirtualProject;
  try {
    virtual = new VirtualProject(options ?? (await findProject({ project: configFileName || undefined })).options, base, settings);
  } catch (error) {
    if (!isUsersMistake(error)) throw error;
    optionDiagnostics = [{ path: [], messageText: error.message, code: 1 }];
    virtual = new VirtualProject({}, base, settings);
  }
  const { aspectFiles, tree } = virtual.project.refresh();
  projects.set(projectHandle, { virtual });
  return { configIdentity: identityOf(virtual), watchedFiles: [...new Set([...aspectFiles, ...tree.files])], optionDiagnostics };
}

function transform({ fileName, content, projectHandle }: { fileName: string; content: string; projectHandle: string }): MappedOutput {
  const opened = projects.get(projectHandle)!;
  const { virtual, virtual: { project } } = opened;
  const file = path.normalize(fileName);
  const { root } = project.snapshotFor(file);
  const output = mappedOutput(virtual.fileOf(file, content), root);
  if (project.snapshot.reaches(project.canonical(file))) opened.carrier ??= file;
  const text = opened.carrier === file ? virtual.augmentations(project.canonical(file)) : '';
  return text === '' ? output : { ...output, supplemental: [{ text, extension: '.ts' }] };
}

const connection = createMessageConnection(new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout));
connection.onRequest('initialize', () => ({ positionEncoding: 'utf-16', diagnosticSource: 'intertype' }));
connection.onRequest('openProject', open);
connection.onRequest('transform', transform);
connection.onRequest('closeProject', ({ projectHandle }: { projectHandle: string }) => {
  projects.delete(projectHandle);
  return null;
});
connection.listen();
