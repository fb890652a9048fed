import type * as ts from 'typescript';
import { failsBuild, identity, isError, type Finding } from '../../diagnostics/finding';
import { isItd } from '../../syntax/file-kinds';
import { inUsersWords, virtualName, type VirtualFile } from '../virtual-file';
import { readingOf, syntaxOf } from './reading';
import type { Shadow, Written } from './shadow';

const SOURCE = 'intertype';
/** tsserver wants a number. This one is far from TypeScript's own, so that none of its fixes is offered. */
const WEAVER_CODE = 990_000;
/** What TypeScript misses in every other file while an aspect cannot be read. */
const MISSING = new Set([2305, 2306, 2339, 2551, 2614, 2724]);

type Position = Pick<ts.Diagnostic, 'file' | 'start' | 'length'>;

function positionOf({ typescript, project }: Shadow, { fileName, textSpan }: Written): Position {
  const program = project.getLanguageService(false).getProgram();
  const file = program?.getSourceFile(fileName) ?? typescript.createSourceFile(fileName, project.readFile(fileName) ?? '', typescript.ScriptTarget.Latest);
  const start = Math.min(textSpan.start, file.text.length);
  return { file, start, length: Math.min(textSpan.length, file.text.length - start) };
}

function fromFinding(shadow: Shadow, finding: Finding): ts.Diagnostic {
  const { DiagnosticCategory: Category } = shadow.typescript;
  const { code, cause, fix, place, notes } = finding;
  return {
    ...positionOf(shadow, shadow.writtenAt(place)),
    source: SOURCE,
    code: WEAVER_CODE,
    category: failsBuild(finding, shadow.virtual.options.warnings) ? Category.Error : Category.Warning,
    messageText: `${code}: ${cause}${fix ? `\n${fix}` : ''}`,
    relatedInformation: notes.map((note) => ({ ...positionOf(shadow, shadow.writtenAt(note.place)), code: WEAVER_CODE, category: Category.Message, messageText: note.label })),
  };
}

/** TypeScript's diagnostics for the code that was written in a file, wherever it stands. Each is given once, with the classes that it fails in. */
function gather(shadow: Shadow, name: string, ask: (holder: string) => ts.Diagnostic[]): ts.Diagnostic[] {
  const file = shadow.pathOf(name);
  const say = ({ messageText }: ts.DiagnosticRelatedInformation): string => inUsersWords(shadow.typescript.flattenDiagnosticMessageText(messageText, '\n'));
  const relate = (each: ts.DiagnosticRelatedInformation): ts.DiagnosticRelatedInformation =>
    ({ ...each, ...(each.file && positionOf(shadow, shadow.written(each.file.fileName, { start: each.start ?? 0, length: each.length ?? 0 }))), messageText: say(each) });
  const found = new Map<string, { diagnostic: ts.Diagnostic; message: string; receivers: Set<string> }>();
  for (const [holder, virtual] of shadow.holdersOf(name)) {
    for (const each of ask(holder)) {
      const { start = 0, length = 0, code } = each;
      const origin = virtual.locate({ start, end: start + length }, code);
      if (origin?.place.source.file !== file) continue;
      const message = say(each);
      const key = `${origin.place.start} ${message}`;
      if (!found.has(key)) {
        const diagnostic = { ...each, ...positionOf(shadow, shadow.writtenAt(origin.place)), relatedInformation: each.relatedInformation?.map(relate) };
        found.set(key, { diagnostic, message, receivers: new Set() });
      }
      if (origin.receiver !== undefined) found.get(key)!.receivers.add(origin.receiver);
    }
  }
  return [...found.values()].map(({ diagnostic, message, receivers }) =>
    ({ ...diagnostic, messageText: receivers.size > 0 ? `${message}\nAs introduced into ${[...receivers].join(', ')}.` : message }));
}

/** Those that belong in the file, although the weaving of any other may have found them. */
function findingsIn(shadow: Shadow, { source }: VirtualFile): Finding[] {
  const all = shadow.service.getProgram()!.getSourceFiles().flatMap(({ fileName }) => shadow.fileOf(fileName)?.findings ?? []);
  const shown = all.filter((each) => each.place.source.file === source.file && (isError(each) || shadow.virtual.options.warnings !== 'silent'));
  return [...new Map(shown.map((each) => [identity(each), each])).values()];
}

export function diagnostics(shadow: Shadow, native: ts.LanguageService): Partial<ts.LanguageService> {
  const { service } = shadow;
  const isReadable = ({ source }: VirtualFile): boolean => readingOf(source.file, source.text).isReadable;
  const hasBrokenAspect = (): boolean => {
    const { snapshot } = shadow.virtual.project;
    return snapshot.aspectFiles.some((file) => snapshot.summaryOf(file).findings.some(({ code }) => code === 'syntax'));
  };
  const answers = {
    getSyntacticDiagnostics(name: string): ts.DiagnosticWithLocation[] {
      const file = shadow.fileOf(name);
      if (!file || !syntaxOf(file.source.file, file.source.text).isForeign) return native.getSyntacticDiagnostics(name);
      return isReadable(file) ? gather(shadow, name, (holder) => service.getSyntacticDiagnostics(holder)) as ts.DiagnosticWithLocation[] : [];
    },
    getSemanticDiagnostics(name: string): ts.Diagnostic[] {
      const file = shadow.fileOf(name);
      if (!file) return native.getSemanticDiagnostics(name);
      // A file that cannot be read cannot be woven, and every use of an introduced member would be an error.
      const types = isReadable(file) ? gather(shadow, name, (holder) => service.getSemanticDiagnostics(holder)) : [];
      return [...findingsIn(shadow, file).map((each) => fromFinding(shadow, each)), ...(hasBrokenAspect() ? types.filter(({ code }) => !MISSING.has(code)) : types)];
    },
    getSuggestionDiagnostics(name: string): ts.DiagnosticWithLocation[] {
      const file = shadow.fileOf(name);
      if (!file) return native.getSuggestionDiagnostics(name);
      const own = virtualName(name);
      return isReadable(file) ? gather(shadow, name, (holder) => (holder === own ? service.getSuggestionDiagnostics(own) : [])) as ts.DiagnosticWithLocation[] : [];
    },
    // tsserver would show these, of the unwoven text, until the whole file is checked.
    getRegionSemanticDiagnostics: (): undefined => undefined,
  };
  return answers;
}

/** A mistake in the plugin's options is shown in every file, since nobody reads the server's log. */
export function failure(typescript: typeof ts, native: ts.LanguageService, messageText: string): Partial<ts.LanguageService> {
  return {
    getSemanticDiagnostics: (name) => [
      { file: native.getProgram()?.getSourceFile(name), start: 0, length: 0, source: SOURCE, code: WEAVER_CODE, category: typescript.DiagnosticCategory.Error, messageText },
      ...(isItd(name) ? [] : native.getSemanticDiagnostics(name)),
    ],
  };
}
