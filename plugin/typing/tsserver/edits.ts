import type * as ts from 'typescript';
import { syntaxOf } from './reading';
import { textIn } from './shadow';

/** Keeps tsserver's own answers, which come from the unwoven text, away from the files that they would damage or misread. */
export function edits(native: ts.LanguageService, project: ts.server.Project): Partial<ts.LanguageService> {
  const syntax = (file: string): ReturnType<typeof syntaxOf> => syntaxOf(file, textIn(project, file) ?? '');
  const isForeign = (file: string): boolean => syntax(file).isForeign;
  // An import that only a comment's declaration uses looks unused.
  const isOurs = (file: string): boolean => syntax(file).isOurs;
  const isSafe = (changes: readonly ts.FileTextChanges[]): boolean => !changes.some(({ fileName }) => isOurs(fileName));
  return {
    getSyntacticDiagnostics: (file) => (isForeign(file) ? [] : native.getSyntacticDiagnostics(file)),
    getFormattingEditsForDocument: (file, ...rest) => (isForeign(file) ? [] : native.getFormattingEditsForDocument(file, ...rest)),
    getFormattingEditsForRange: (file, ...rest) => (isForeign(file) ? [] : native.getFormattingEditsForRange(file, ...rest)),
    getFormattingEditsAfterKeystroke: (file, ...rest) => (isForeign(file) ? [] : native.getFormattingEditsAfterKeystroke(file, ...rest)),
    provideInlayHints: (file, ...rest) => (isForeign(file) ? [] : native.provideInlayHints(file, ...rest)),
    getEncodedSemanticClassifications: (file, ...rest) => (isForeign(file) ? { spans: [], endOfLineState: 0 } : native.getEncodedSemanticClassifications(file, ...rest)),
    organizeImports: (scope, ...rest) => (isOurs(scope.fileName) ? [] : native.organizeImports(scope, ...rest)),
    getCodeFixesAtPosition: (file, ...rest) => (isOurs(file) ? [] : native.getCodeFixesAtPosition(file, ...rest).filter(({ changes }) => isSafe(changes))),
    getCombinedCodeFix(scope, ...rest) {
      const fix = isOurs(scope.fileName) ? undefined : native.getCombinedCodeFix(scope, ...rest);
      return fix && isSafe(fix.changes) ? fix : { changes: [] };
    },
    getApplicableRefactors: (file, ...rest) => (isOurs(file) ? [] : native.getApplicableRefactors(file, ...rest)),
    getEditsForRefactor(file, ...rest) {
      const result = isOurs(file) ? { edits: [] } : native.getEditsForRefactor(file, ...rest);
      return !result || isSafe(result.edits) ? result : { edits: [], notApplicableReason: 'It would change a file with inter-type declarations.' };
    },
    getPasteEdits: (args, ...rest) => (isForeign(args.targetFile) ? { edits: [], fixId: 'providePostPasteEdits' } : native.getPasteEdits(args, ...rest)),
  };
}
