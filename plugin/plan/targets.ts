import { distance } from 'fastest-levenshtein';
import { finding, type Finding } from '../diagnostics/finding';
import type { Span } from '../diagnostics/source-text';
import { BUILT_INS } from '../project/builtins';
import { goesBy, rootOf, type Meaning } from '../project/meaning';
import { namesakes } from '../project/namesakes';
import type { TypeInfo } from '../project/summary';
import type { Name, TypePattern } from '../syntax/declarations';
import { leavesOf } from '../syntax/logic';
import { longestRun } from '../syntax/wildcard';
import { spellingsIn, type Spelling } from './census';
import type { Planner } from './planner';
import { isUnbound } from './rulebook';
import { cheapest, needOfPattern, requiredNames, type Sign } from './signs';
import { meaningOf, placeIn, type Site } from './site';

/** The classes that a pattern names outright, rather than describes or excludes. */
function namedTargets(pattern: TypePattern): Name[] {
  if (pattern.kind === 'and' || pattern.kind === 'or') return pattern.operands.flatMap(namedTargets);
  return pattern.kind === 'name' && !pattern.subtypes && !pattern.name.parts.at(-1)!.includes('*') ? [pattern.name] : [];
}

function whyNotExposed(meaning: Meaning, site: Site, { snapshot, names }: Planner): string | undefined {
  const root = rootOf(meaning);
  if (root.kind === 'global') return BUILT_INS.has(root.name) ? 'a built-in' : undefined;
  if (meaning.kind === 'external') return names.declarationOf(meaning)?.kind === 'interface' ? undefined : `a class of the package ${meaning.specifier}`;
  if (meaning.kind !== 'class') return undefined;
  const { file } = meaning.summary.source;
  if (meaning.ambient) return 'a class that is only declared';
  return snapshot.reaches(file) || file === site.unit.source.file ? undefined : `a class of ${snapshot.label(file)}`;
}

/** Reports the classes that a declaration names and cannot change. */
export function checkTargets(pattern: TypePattern, site: Site, planner: Planner): Finding[] {
  const { snapshot, names, census } = planner;
  const { source, summary } = site.unit;
  return namedTargets(pattern).flatMap((name) => {
    const meaning = meaningOf(name, site, names);
    const written = { name: name.parts.join('.') };
    const what = whyNotExposed(meaning, site, planner);
    if (what) return [finding('notExposed', placeIn(site, name), { ...written, what })];
    if (snapshot.isAspectFile(source.file)) return [];
    const isElsewhere = isUnbound(meaning) && !summary.classes.some((type) => goesBy(type, meaning.name));
    const [target] = meaning.kind === 'class' ? [meaning] : isElsewhere ? census.classesNamed(meaning.name) : [];
    if (!target || target.summary.source.file === source.file) return [];
    return [finding('outOfReach', placeIn(site, name), written, { place: target.place, label: 'declared here' })];
  });
}

/** The classes within a declaration's reach. A pattern lets the search skip those that cannot match it. */
export function* classesInReach(site: Site, planner: Planner, pattern?: TypePattern): Generator<TypeInfo> {
  const { snapshot, census, names } = planner;
  const { summary, source } = site.unit;
  const required = pattern && requiredNames(pattern, site, names);
  const own = required ? new Set(required.flatMap((name) => namesakes(summary, name).classes).sort((a, b) => a.place.start - b.place.start)) : summary.classes;
  for (const type of own) if (!type.ambient) yield type;
  if (!snapshot.isAspectFile(source.file)) return;
  for (const leaf of pattern ? leavesOf(pattern) : []) {
    const meaning = leaf.kind === 'name' ? meaningOf(leaf.name, site, names) : undefined;
    if (meaning?.kind === 'class' && !meaning.ambient && snapshot.reaches(meaning.summary.source.file)) yield meaning;
  }
  yield* pattern ? candidatesFor(pattern, site, planner) : census.classes();
}

/** Whether the pattern needs a name that is bound to nothing here, and that no other file so much as spells. */
function needsUnknownName(pattern: TypePattern, site: Site, planner: Planner): boolean {
  if (pattern.kind === 'and') return pattern.operands.some((operand) => needsUnknownName(operand, site, planner));
  const name = pattern.kind === 'decorated' ? pattern.decorator.name : pattern.kind === 'name' ? pattern.name : undefined;
  if (name?.parts.length !== 1 || name.parts[0]!.includes('*')) return false;
  const { file, text } = site.unit.source;
  const meaning = meaningOf(name, site, planner.names);
  const isOwnAffair = text.includes('@type') || text.indexOf(meaning.name) !== text.lastIndexOf(meaning.name);
  return meaning.kind === 'global' && isUnbound(meaning) && !isOwnAffair && !some(planner.snapshot.search.filesWith(meaning.name), (other) => other !== file);
}

/** How much of the project a search for the sign has to read: nothing, its text, or its classes. */
const READS = { nothing: 0, text: 100, classes: 10_000 };

function costOfSearch({ facet, word }: Sign): number {
  if (facet === 'path') return READS.nothing + 1;
  if (facet === 'name') return word.includes('*') ? READS.text : READS.nothing;
  return word.includes('*') ? Infinity : READS.classes;
}

function classesShowing(sign: Sign, { census, classIndex }: Planner): Iterable<TypeInfo> {
  const { facet, word } = sign;
  if (facet === 'name') return word.includes('*') ? census.classes(longestRun(word)) : census.classesNamed(word);
  return facet === 'path' ? census.classesUnder(word) : classIndex.showing(sign);
}

function* candidatesFor(pattern: TypePattern, site: Site, planner: Planner): Generator<TypeInfo> {
  if (pattern.kind === 'or') {
    for (const operand of pattern.operands) yield* candidatesFor(operand, site, planner);
    return;
  }
  const signs = cheapest(needOfPattern(pattern, site, planner.names), costOfSearch);
  if (!signs?.every((sign) => costOfSearch(sign) < READS.text) && needsUnknownName(pattern, site, planner)) return;
  if (!signs) yield* planner.census.classes();
  for (const sign of signs ?? []) yield* classesShowing(sign, planner);
}

/** The name among `known` that was most likely meant, if any is near enough to be worth suggesting. */
export function nearest(written: string, known: Iterable<string>): string | undefined {
  const fixed = written.replaceAll('*', '').toLowerCase();
  let [best, least] = [undefined as string | undefined, fixed === '' ? -1 : Math.max(2, fixed.length / 2)];
  for (const name of known) {
    // A wildcard is compared with the part of a name that it would have to match.
    const part = written.startsWith('*') ? name.slice(-fixed.length - 1) : written.endsWith('*') ? name.slice(0, fixed.length + 1) : name;
    const edits = name === '' || Math.abs(part.length - fixed.length) > least ? Infinity : distance(fixed, part.toLowerCase());
    if (edits < least || (edits === least && (best === undefined || name < best))) [best, least] = [name, edits];
  }
  return best;
}

/** A correction for the first name in the pattern that fits no class. Names are taken from the text, as parsing every file for a hint would cost too much. */
export function nearestClass(pattern: TypePattern, site: Site, planner: Planner): string | undefined {
  const { matcher, hierarchy, names, census, snapshot } = planner;
  const { source, summary } = site.unit;
  const spelt = (kind: Spelling): string[] => (snapshot.isAspectFile(source.file) ? census.spellings(kind) : spellingsIn(source.text, kind));
  for (const leaf of leavesOf(pattern)) {
    if ((leaf.kind !== 'decorated' && leaf.kind !== 'name') || some(classesInReach(site, planner, leaf), (type) => matcher.type(leaf, type, site, hierarchy))) continue;
    const name = leaf.kind === 'name' ? leaf.name : leaf.decorator.name;
    const written = name.parts.at(-1)!;
    const known = leaf.kind === 'decorated' ? (isUnbound(meaningOf(name, site, names)) ? spelt('decorator') : [])
      : [...summary.classes.map((type) => type.name), ...spelt('class'), ...(leaf.subtypes ? spelt('parent') : [])];
    const found = nearest(written, known.filter((each) => each !== written || (leaf.kind === 'name' && !leaf.subtypes)));
    if (found) return leaf.kind === 'decorated' ? `@${found}` : found;
  }
  return undefined;
}

export function noMatch(site: Site, span: Span, what: string, suggestion: string | undefined, { snapshot }: Planner): Finding {
  const where = snapshot.isAspectFile(site.unit.source.file) ? 'in the project' : 'in this file';
  const fillings = { pattern: site.unit.source.slice(span).replace(/(?:(?<!\s)\s*)?[\r\n]\s*(?:\/\/|\* )?\s*/g, ' '), what, where };
  return suggestion ? finding('noMatchButNear', placeIn(site, span), { ...fillings, nearest: suggestion }) : finding('noMatch', placeIn(site, span), fillings);
}

export function some<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}
