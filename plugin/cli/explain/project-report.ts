import type { Site } from '../../plan/site';
import type { Problem } from '../check/problem';
import type { ProjectReport } from './report';
import { groupsOf, sitesIn } from './subjects';
import type { Survey } from './survey';

export function projectReport(survey: Survey, problems: Problem[]): ProjectReport {
  const { origins, matches, snapshot } = survey;
  const tally = (sites: Site[]): { declarations: number; classes: number; hits: number } => ({
    declarations: sites.length,
    classes: new Set(sites.flatMap((site) => [...matches.classesOf(site).keys()])).size,
    hits: sites.reduce((sum, site) => sum + matches.hitsOf(site).length, 0),
  });
  const labels = new Set(survey.files.map((file) => snapshot.label(file)));
  const named = groupsOf(survey).flatMap(({ kind, name, place, sites }) => (kind === 'interface' ? [] : [{ kind, name, ...origins.where(place), ...tally(sites) }]));
  const topLevels = survey.files.flatMap((file) => {
    const sites = sitesIn(file, survey).filter(({ declaration }) => !declaration.aspect && declaration.kind !== 'trait');
    return sites[0] ? [{ kind: 'file' as const, name: origins.of(sites[0]).by, file: snapshot.label(file), line: origins.of(sites[0]).line, ...tally(sites) }] : [];
  });
  return {
    kind: 'project',
    files: survey.files.length,
    classes: survey.classes.length,
    wovenClasses: survey.wovenClasses,
    warnings: problems.filter(({ severity }) => severity === 'warning').length,
    // A library's file may hold many traits of which the project takes one.
    sources: [...named, ...topLevels].filter(({ file, classes }) => classes > 0 || labels.has(file)),
  };
}
