import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/printable';
import type { Place } from '../../diagnostics/source-text';
import { siteOf, type Site } from '../../plan/site';
import { nearest } from '../../plan/targets';
import { isFolder, realPath } from '../../project/disk';
import type { Snapshot } from '../../project/snapshot';
import { SOURCE_FILE } from '../../syntax/file-kinds';
import { append } from '../../syntax/lists';
import { UsageError } from '../usage-error';
import type { GroupReport } from './report';
import type { PlannedClass, Survey } from './survey';

/** Declarations that go by one name: an aspect's, or a trait or an interface with the blocks on it. */
export interface Group {
  kind: GroupReport['kind'];
  name: string;
  place: Place;
  sites: Site[];
}

/** All that a word on the command line stands for. */
export interface Subjects {
  file: string | undefined;
  classes: PlannedClass[];
  groups: Group[];
}

export function sitesIn(file: string, { snapshot, declaringFiles }: Survey): Site[] {
  const unit = declaringFiles.has(file) ? snapshot.summaryOf(file).unit : undefined;
  return unit?.parsed.declarations.filter(({ kind }) => kind !== 'aspect').map((each) => siteOf(each, unit)).sort((a, b) => a.declaration.start - b.declaration.start) ?? [];
}

export function groupsOf(survey: Survey): Group[] {
  const { snapshot, planner } = survey;
  const units = [...survey.declaringFiles].sort((a, b) => snapshot.compareFiles(a, b)).flatMap((file) => snapshot.summaryOf(file).unit ?? []);
  const groups = new Map<string, Group>();
  for (const unit of units) {
    const byAspect = new Map<object | undefined, Site[]>();
    for (const site of sitesIn(unit.source.file, survey)) append(byAspect, site.declaration.aspect, site);
    for (const each of unit.parsed.declarations) {
      if (each.kind !== 'aspect' && each.kind !== 'trait') continue;
      const { id, name, place } = unit.entityOf(each);
      groups.set(id, { kind: each.kind, name, place, sites: each.kind === 'trait' ? [siteOf(each, unit)] : (byAspect.get(each) ?? []) });
    }
  }
  for (const donor of units.flatMap(({ summary }) => [...planner.reach.own(summary).hosted.values()].flat())) {
    const host = donor.host!;
    const place = 'place' in host ? host.place : donor.unit.source.place(donor.declaration);
    if (!groups.has(host.id)) groups.set(host.id, { kind: host.kind === 'trait' ? 'trait' : 'interface', name: host.name, place, sites: [] });
    groups.get(host.id)!.sites.push(donor);
  }
  return [...groups.values()];
}

/** The source file that a word names: from the current folder, or as the reports spell it. */
export function fileNamed(word: string, files: string[], snapshot: Snapshot): string | undefined {
  if (!SOURCE_FILE.test(word)) return undefined;
  const candidates = [path.resolve(word), path.resolve(snapshot.root, word)].map((each) => realPath(each));
  return candidates.find((each) => each !== undefined && files.includes(each)) ?? files.find((each) => snapshot.label(each) === word);
}

export function unknown(word: string, what: string, names: string[], { snapshot, files }: Survey): UsageError {
  if (SOURCE_FILE.test(word) && fs.existsSync(word)) {
    return new UsageError(printable(`${word} is not a source of the project: it is outside the root, ignored by git, a declaration file or build output.`));
  }
  const labels = files.map((file) => snapshot.label(file));
  const given = word.replaceAll('\\', '/').replace(/^\.\//, '');
  const isPath = given.includes('/') || SOURCE_FILE.test(given);
  const stem = (file: string): string => `/${file.replace(SOURCE_FILE, '')}`;
  const namesake = labels.find((label) => `/${label}`.endsWith(`/${given}`)) ?? labels.find((label) => stem(label).endsWith(stem(given)));
  const near = isPath ? (namesake ?? nearest(given, labels)) : (nearest(word, names) ?? namesake);
  if (near === undefined && isFolder(word)) return new UsageError(printable(`${word} is a folder. Name a class or a file, or give a project's folder to --project.`));
  return new UsageError(printable(`There is no ${what} called \`${word}\`.${near === undefined ? '' : ` Did you mean \`${near}\`?`}`));
}

export function subjectsNamed(word: string, survey: Survey): Subjects {
  const all = groupsOf(survey);
  const file = fileNamed(word, survey.files, survey.snapshot);
  const classes = survey.classes.filter(({ names }) => names.includes(word)).map(({ id, file: home }) => survey.classesIn(home).get(id)!);
  const groups = all.filter(({ name }) => name === word);
  if (file !== undefined || classes.length + groups.length > 0) return { file, classes, groups };
  throw unknown(word, 'class, aspect, trait or file', [...survey.classes.flatMap(({ names }) => names), ...all.map(({ name }) => name)], survey);
}
