import { SOURCE_FILE } from '../syntax/file-kinds';
import { mayDeclare } from '../syntax/parse-file';
import type { FileChange } from './disk';
import { outlineOf } from './outline';
import type { Snapshot } from './snapshot';

function classNames(text: string): string {
  return String(text.match(/\bclass\s+[\p{ID_Continue}$]+/gu));
}

function hasGuards(snapshot: Snapshot): boolean {
  return snapshot.aspectFiles.some((file) => snapshot.summaryOf(file).unit?.parsed.declarations.some(({ kind }) => kind === 'guard'));
}

/**
 * Whether an edit may change what some other file, which has no declarations, compiles to. A file that was never
 * summarised has only been searched: for the names of classes, and for the words that guards look for.
 */
export function mayAffectOthers({ file, before, after }: FileChange, snapshot: Snapshot): boolean {
  if (before === undefined || after === undefined || !SOURCE_FILE.test(file) || snapshot.isAspectFile(file) || mayDeclare(before) || mayDeclare(after)) return true;
  const { summarised, studied } = snapshot.memory;
  if (studied.has(file) || classNames(before) !== classNames(after)) return true;
  return (summarised.has(file) || hasGuards(snapshot)) && outlineOf(file, before) !== outlineOf(file, after);
}
