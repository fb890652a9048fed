import type { SourceText } from './diagnostics/source-text';
import { mayBeGuarded } from './guards/guard-book';
import type { Planner } from './plan/planner';
import { isItd } from './syntax/file-kinds';
import { mayDeclare, mayHoldClass } from './syntax/parse-file';

/** Whether an imported name that could be a trait's is followed by a dot, as in `Nameable.prototype`. */
function mayQualifyTrait(text: string): boolean {
  const imported = new Set<string>();
  for (const [, clause] of text.matchAll(/\bimport\s((?:(?!\bimport\s)[^'";()])*)['"]/g)) for (const name of clause!.match(/\p{Lu}[\p{ID_Continue}$]*/gu) ?? []) imported.add(name);
  if (imported.size === 0) return false;
  for (const [, name] of text.matchAll(/(?<![\p{ID_Continue}$])(\p{Lu}[\p{ID_Continue}$]*)\s*[.[]/gu)) if (imported.has(name!)) return true;
  return false;
}

/**
 * Whether anything could apply to the file. This only ever spares a file the parser: where it says yes in error,
 * the parser finds nothing, and the file comes out as it was.
 */
export function mayApply(source: SourceText, planner: Planner): boolean {
  const { file, text } = source;
  const { reach, snapshot } = planner;
  if (isItd(file) || text.includes('.itd') || mayDeclare(text)) return true;
  const isReached = snapshot.reaches(file);
  if (isReached && mayBeGuarded(source, planner)) return true;
  if (mayHoldClass(text)) {
    if (isReached && (reach.project.weaves || reach.blockers.length > 0)) return true;
    if (/\b(?:extends|implements)\b|@[\p{ID_Continue}$.]+\(\s*[\p{ID_Start}$_]|Expresses/u.test(text)) return true;
  }
  return mayQualifyTrait(text);
}
