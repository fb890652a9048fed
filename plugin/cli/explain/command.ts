import { locate } from '../../diagnostics/finding';
import type { Place } from '../../diagnostics/source-text';
import { VirtualProject } from '../../typing/virtual-project';
import { distinct, fromFindings, messageOf, type Problem } from '../check/problem';
import { findProject, type ProjectFlags } from '../find-project';
import { jsonLine } from '../formats/json';
import { text } from '../formats/text';
import { paintFor, Progress } from '../terminal';
import { UsageError } from '../usage-error';
import { earlyAnswer } from './early-answer';
import { projectReport } from './project-report';
import { describe, diffs, whyNot } from './questions';
import type { Report } from './report';
import { sourcesOf } from './sources';
import { Survey } from './survey';
import { reportText } from './text';

export interface ExplainFlags extends ProjectFlags {
  json?: boolean;
  diff?: boolean;
  whyNot?: string;
}

/** Nothing for the summary, which needs the project's problems. */
function answer(word: string | undefined, flags: ExplainFlags, survey: Survey): Report[] | undefined {
  const progress = new Progress();
  try {
    if (flags.diff) return diffs(word, survey, progress);
    if (word === undefined) return void survey.run(progress, () => false);
    return flags.whyNot === undefined ? describe(word, survey, progress) : whyNot(word, flags.whyNot, survey, progress);
  } finally {
    progress.clear();
  }
}

function errorData(problem: Problem, { origins }: Survey): object {
  const at = (place: Place): object => ({ ...origins.where(place), column: locate(place).column });
  const { code, severity, place, notes } = problem;
  return { code, severity, message: messageOf(problem), ...at(place), related: notes.map((note) => ({ message: note.label, ...at(note.place) })) };
}

export async function explain(word: string | undefined, flags: ExplainFlags): Promise<number> {
  if (flags.whyNot !== undefined && word === undefined) throw new UsageError('--why-not needs a class, as in `intertype explain Flight --why-not Audit`.');
  const { options, tsconfig } = await findProject(flags);
  const project = new VirtualProject(options, options.root);
  const survey = new Survey(project.project.snapshot, sourcesOf(project, tsconfig));
  const problemsOf = (): Problem[] => distinct(fromFindings(survey.findings, options));
  const errorsAmong = (problems: Problem[]): Problem[] => problems.filter(({ severity }) => severity === 'error');
  const showProblems = (problems: Problem[]): void => void process.stderr.write(text(problems, options.root, paintFor(process.stderr)));

  // The exit code and the errors need the whole project, but a reader need not wait for them.
  const paint = paintFor(process.stdout);
  const early = word === undefined || flags.json ? [] : earlyAnswer(word, survey, (part) => answer(word, flags, part));
  if (early.length > 0) await new Promise((resolve) => process.stdout.write(reportText(early, paint), resolve));

  let answered: Report[] | undefined;
  try {
    answered = answer(word, flags, survey);
  } catch (error) {
    // A name may be unknown because its file cannot be read.
    showProblems(problemsOf().filter(({ code }) => code === 'syntax' || code === 'limit' || code === 'unreadable'));
    throw error;
  }
  const problems = problemsOf();
  const errors = errorsAmong(problems);
  const results = answered ?? [projectReport(survey, problems)];
  if (flags.json) {
    process.stdout.write(jsonLine({ results, errors: errors.map((each) => errorData(each, survey)) }));
  } else {
    const shown = new Set(early.map((each) => JSON.stringify(each)));
    const rest = results.filter((each) => shown.size === 0 || !shown.has(JSON.stringify(each)));
    process.stdout.write((shown.size > 0 && rest.length > 0 && !flags.diff ? '\n' : '') + reportText(rest, paint));
    const told = problems.filter(({ severity, code }) => severity === 'error' || code === 'unreadable');
    if (told.length > 0) process.stderr.write('\n');
    showProblems(told);
    if (results.length === 0) process.stderr.write(errors.length > 0 ? 'No diff: a file with errors is not woven.\n' : 'Weaving changes nothing here.\n');
  }
  return errors.length > 0 ? 1 : 0;
}
