import { SOURCE_FILE } from '../syntax/file-kinds';
import { mayDeclare } from '../syntax/parse-file';
import type { Tree } from './discovery';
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

/** Whether what has come and gone may change what a name resolves to. An editor's temporary file, or a new output folder, cannot. */
export function mayRedirectImports(entries: readonly string[], before: Tree, after: Tree): boolean {
  const isSameList = (a: string[], b: string[]): boolean => a.length === b.length && a.every((each, index) => each === b[index]);
  return !isSameList(before.files, after.files) || !isSameList(before.folders, after.folders)
    || entries.some((name) => name === 'node_modules' || (!name.startsWith('.') && (SOURCE_FILE.test(name) || name.endsWith('.json'))));
}
