import { withAncestors } from '../../plan/composition';
import { UsageError } from '../usage-error';
import type { Report } from './report';
import { fileNamed } from './subjects';
import { Survey } from './survey';

/** Whether no other file could change the report. What a declaration matches depends on all of them. */
function isSettled(report: Report): boolean {
  return report.kind === 'file' ? report.declarations.length === 0 : report.kind === 'class' || report.kind === 'why-not' || report.kind === 'diff';
}

/** A guess from the text. A class that it misses is explained with the rest of the project. */
function homesOf(word: string, { files, snapshot }: Survey): string[] {
  const file = fileNamed(word, files, snapshot);
  if (file !== undefined) return [file];
  const name = /[\p{ID_Continue}$]+$/u.exec(word)?.[0].replaceAll('$', '\\$');
  if (name === undefined) return [];
  const declaration = new RegExp(`\\bclass\\s+${name}(?![\\w$])|(?<![\\w$])${name}\\s*=\\s*class\\b`);
  return files.filter((each) => declaration.test(snapshot.disk.read(each).text ?? ''));
}

/** What can be said of a class or a file after weaving only its own file, its superclasses' and the aspects'. */
export function earlyAnswer(word: string, whole: Survey, ask: (survey: Survey) => Report[] | undefined): Report[] {
  const { files, snapshot } = whole;
  const homes = homesOf(word, whole);
  if (homes.length === 0) return [];
  const lineages = homes.flatMap((file) => [...whole.classesIn(file).values()]).flatMap(({ plan }) => [...withAncestors(plan.composition)]);
  const needed = new Set([...homes, ...snapshot.aspectFiles, ...lineages.map(({ type }) => type.summary.source.file)]);
  try {
    return ask(new Survey(snapshot, files.filter((file) => needed.has(file))))?.filter(isSettled) ?? [];
  } catch (error) {
    // The rest of the project may know the name.
    if (error instanceof UsageError) return [];
    throw error;
  }
}
