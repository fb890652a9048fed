import { printable } from '../../diagnostics/printable';
import type { Site } from '../../plan/site';
import type { Progress } from '../terminal';
import { UsageError } from '../usage-error';
import { classReport } from './class-report';
import { hunksOf } from './diff';
import type { DiffReport, Named, Report, WhyNotReport } from './report';
import { fileNamed, groupsOf, sitesIn, subjectsNamed, unknown, type Subjects } from './subjects';
import type { Survey } from './survey';
import { verdictOn } from './why-not/verdict';

function surveyFor(word: string, survey: Survey, progress: Progress): Subjects {
  const named = fileNamed(word, survey.files, survey.snapshot);
  survey.run(progress, (file, classes) => file === named || classes.some(({ names }) => names.includes(word)));
  return subjectsNamed(word, survey);
}

export function describe(word: string, survey: Survey, progress: Progress): Report[] {
  const { file, classes, groups } = surveyFor(word, survey, progress);
  const { origins, matches, snapshot } = survey;
  const reports: Report[] = [
    ...classes.map(({ plan }) => classReport(plan, survey)),
    ...groups.map(({ kind, name, place, sites }) => ({ kind, name, ...origins.where(place), declarations: sites.map((site) => matches.report(site)) })),
  ];
  if (file === undefined) return reports;
  const inFile = Array.from(survey.classesIn(file).values(), ({ plan }) => classReport(plan, survey));
  return [{ kind: 'file', file: snapshot.label(file), classes: inFile, declarations: sitesIn(file, survey).map((site) => matches.report(site)) }, ...reports];
}

function aspectsNamed(word: string, survey: Survey): { aspect: Named; sites: Site[] }[] {
  const { origins, snapshot, files } = survey;
  const file = fileNamed(word, files, snapshot);
  if (file !== undefined) return [{ aspect: { name: snapshot.label(file).split('/').at(-1)!, file: snapshot.label(file), line: 1 }, sites: sitesIn(file, survey) }];
  const all = groupsOf(survey);
  const groups = all.filter(({ name }) => name === word);
  if (groups.length === 0) throw unknown(word, 'aspect, trait or file', all.map(({ name }) => name), survey);
  return groups.map(({ name, place, sites }) => ({ aspect: { name, ...origins.where(place) }, sites }));
}

export function whyNot(word: string, aspectName: string, survey: Survey, progress: Progress): WhyNotReport[] {
  const { file, classes } = surveyFor(word, survey, progress);
  const subjects = file === undefined ? classes : [...survey.classesIn(file).values()];
  if (subjects.length === 0) throw new UsageError(printable(`--why-not needs a class, and \`${word}\` ${file === undefined ? 'is' : 'has'} none.`));
  const aspects = aspectsNamed(aspectName, survey);
  return subjects.flatMap((subject) => aspects.map(({ aspect, sites }): WhyNotReport => ({
    kind: 'why-not',
    class: survey.origins.named(subject.plan.type),
    aspect,
    declarations: sites.filter(({ declaration: { kind } }) => kind !== 'pointcut' && kind !== 'precedence').map((site) => ({ ...survey.origins.of(site), ...verdictOn(site, subject, survey) })),
  })));
}

/** The labels of the files that hold the subjects. For an aspect or a trait, also of those with a class that it matches. */
function filesOf({ file, classes, groups }: Subjects, { snapshot, matches }: Survey): Set<string> {
  const homes = [...(file === undefined ? [] : [file]), ...classes.map(({ unit }) => unit.source.file), ...groups.map(({ place }) => place.source.file)];
  const matched = groups.flatMap(({ sites }) => sites.flatMap((site) => Array.from(matches.classesOf(site).values(), (match) => match.file)));
  return new Set([...homes.map((each) => snapshot.label(each)), ...matched]);
}

export function diffs(word: string | undefined, survey: Survey, progress: Progress): DiffReport[] {
  const changes: { file: string; hunks: () => string }[] = [];
  survey.run(progress, () => false, (source, { woven }) => {
    const code = woven?.code;
    if (code) changes.push({ file: survey.snapshot.label(source.file), hunks: () => hunksOf(source, code) });
  });
  const wanted = word === undefined ? undefined : filesOf(subjectsNamed(word, survey), survey);
  return changes.filter(({ file }) => wanted?.has(file) ?? true).map(({ file, hunks }, index, all): DiffReport => {
    progress.show('Comparing', index, all.length);
    return { kind: 'diff', file, hunks: hunks() };
  }).filter(({ hunks }) => hunks !== '');
}
