import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import type { Donor } from '../../plan/donor';
import type { MemberInfo } from '../../project/summary';
import { dialectsOf, parseWith } from '../../syntax/babel-parser';
import { mayDeclare } from '../../syntax/parse-file';
import { keyName } from '../../syntax/references';
import { EMIT_DECLARATIONS, type Engine } from '../../typing/engines/engine';
import { EngineError, loadEngine } from '../../typing/engines/load';
import { VirtualDisk } from '../../typing/engines/virtual-disk';
import { holderName } from '../../typing/type-names';
import type { EjectSettings } from '../../weave/settings';
import { partsOf, type Part, type Projects } from '../check/parts';
import type { FoundProject, ProjectFlags } from '../find-project';

/** Names that exist only in the text that TypeScript is shown. */
const SCAFFOLDING = /\$(?:members)?\d|\$type\b/;

const idOf = (file: string, holder: string, kind: string, name: string | undefined): string => JSON.stringify([file, holder, kind, name]);

/** TypeScript sees each trait, and each block on an interface, as an abstract class. Its declarations spell out what it infers. */
function signaturesIn({ config, roots, project }: Part, engine: Engine): [string, string][] {
  const disk = new VirtualDisk(project);
  const options = { ...config.options, ...EMIT_DECLARATIONS, removeComments: true, outDir: undefined, declarationDir: undefined, rootDir: undefined, isolatedDeclarations: false };
  const signatures: [string, string][] = [];
  for (const { name, text, source } of engine.createProgram(roots, options, disk).emitDeclarations().files) {
    const origin = source === undefined || name.endsWith('.map') ? undefined : disk.fileOf(source)?.source;
    if (!origin || !mayDeclare(origin.text)) continue;
    traverseFast(parseWith(text, dialectsOf('emitted.d.ts')[0]!).file, (node) => {
      if (node.type !== 'ClassDeclaration' || !node.abstract || !node.id) return;
      for (const member of node.body.body as (t.ClassProperty | t.TSDeclareMethod)[]) {
        const signature = text.slice(member.start!, member.end!).replace(/^(?:(?:public|protected|abstract|override|accessor) (?![(:?<]))+/, '')
          .replaceAll('.itd.js"', '.itd"').replace(/\bthis & [\p{ID_Continue}$]+(?:<[^<>]*>)?/gu, 'this');
        if (!member.key || member.static || member.accessibility === 'private' || SCAFFOLDING.test(signature)) continue;
        signatures.push([idOf(origin.file, node.id.name, 'kind' in member ? member.kind! : 'field', keyName(member.key, member.computed ?? false)), signature]);
      }
    });
  }
  return signatures;
}

/** Asks the project's TypeScript, if it has one, and only once a member without annotations needs a type. The caller closes it. */
export async function openInference(found: FoundProject, flags: ProjectFlags, projects: Projects): Promise<Pick<EjectSettings, 'inferredSignature'> & { close(): void }> {
  const engine = found.tsconfig === undefined ? undefined : await loadEngine(found.folder).catch((error: unknown) => {
    if (!(error instanceof EngineError)) throw error;
    return undefined;
  });
  if (!engine) return { close() {} };
  try {
    const parts = await partsOf(found, flags, engine, projects);
    let signatures: Map<string, string> | undefined;
    const inferredSignature = ({ kind, name }: MemberInfo, donor: Donor): string | undefined => {
      signatures ??= new Map(parts.flatMap((part) => signaturesIn(part, engine)));
      return signatures.get(idOf(donor.unit.source.file, donor.declaration.kind === 'trait' ? donor.name : holderName(donor), kind, name));
    };
    return { inferredSignature, close: () => engine.close() };
  } catch (error) {
    engine.close();
    throw error;
  }
}
