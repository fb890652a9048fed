import fs from 'node:fs';
import path from 'node:path';
import type { Finding } from '../../diagnostics/finding';
import { SourceText } from '../../diagnostics/source-text';
import { tooDeep } from '../../diagnostics/too-deep';
import { compile } from '../../pipeline';
import { Planner } from '../../plan/planner';
import { realPath } from '../../project/disk';
import { isInside, upwards } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import { allowsJsx, isDeclarationFile, isItd, isTypeScript, SOURCE_FILE } from '../../syntax/file-kinds';
import { Rewrite } from '../../weave/code';
import type { EjectSettings } from '../../weave/settings';
import { distinct, fromFindings, type Problem } from '../check/problem';
import type { FoundProject } from '../find-project';
import type { Progress } from '../terminal';
import { carryComments } from './comments';
import { belongsToTool, importsOf, takeInventory } from './inventory';
import { layOut } from './lay-out';

/** One file of the result. With neither `text` nor `link` it is a copy. */
export interface Entry {
  from: string;
  /** Relative to the new folder. */
  name: string;
  text?: string;
  link?: string;
}

/** The ejected project, before any of it is written. */
export interface Ejection {
  /** The folder that the new one mirrors. */
  base: string;
  entries: Entry[];
  problems: Problem[];
  /** The folders that were left out as build output. */
  outputs: string[];
  /** The entries that git ignores. They are woven, so a copy of the original would not do. */
  ignored: string[];
}

const isSource = (file: string): boolean => SOURCE_FILE.test(file) && !isDeclarationFile(file);

/** New imports must resolve as the project's own do, so they are spelt as most of those are. */
function extensionsOf(sources: string[], { disk }: Snapshot): EjectSettings['extensions'] {
  const votes = { output: 0, source: 0, none: 0 };
  for (const file of sources) {
    for (const [, specifier] of (disk.read(file).text ?? '').matchAll(/^(?:import|export|\})(?! type\b)[^'"\n]*\bfrom\s*['"](\.\.?\/[^'"\n]*)['"]/gm)) {
      const extension = path.extname(specifier!);
      if (/^\.[cm]?js$/.test(extension)) votes.output++;
      else if (/^\.[cm]?tsx?$/.test(extension)) votes.source++;
      else if (extension === '') votes.none++;
    }
  }
  return (['output', 'source', 'none'] as const).reduce((best, each) => (votes[each] > votes[best] ? each : best));
}

function problemWith(file: string, snapshot: Snapshot, cause: string, fix: string): Problem {
  return { code: 'eject', severity: 'error', lines: [cause], fix, place: new SourceText(file, snapshot.disk.read(file).text ?? '').place({}), notes: [] };
}

/** `x.itd` beside `x.ts`, or beside another file that an import of `./x.js` could mean. */
function collisions(entries: Entry[], snapshot: Snapshot, base: string): Problem[] {
  const files = new Set(entries.map(({ from }) => from));
  return entries.filter(({ from, name }) => path.basename(from) !== path.basename(name)).flatMap(({ from, name }) => {
    const stem = from.slice(0, -path.extname(from).length);
    const other = ['.ts', '.tsx', '.js', '.jsx'].map((extension) => stem + extension).find((each) => each !== from && files.has(each));
    return other === undefined ? [] : [problemWith(from, snapshot, `This file would become ${name}, and could not be told from ${path.relative(base, other)}.`, 'Rename one of them.')];
  });
}

/** A link within the project leads to the ejected file. One out of it goes on leading where it does. */
function linkEntry(from: string, base: string): Entry {
  const target = realPath(from);
  const name = path.relative(base, from);
  if (target === undefined) return { from, name, link: fs.readlinkSync(from) };
  if (target !== base && !isInside(base, target)) return { from, name, link: target };
  return { from, name: name.replace(/\.itd$/, '.ts'), link: path.relative(path.dirname(from), target).replace(/\.itd$/, '.ts') || '.' };
}

/** Weaves the whole project in memory. */
export function planEjection(found: FoundProject, snapshot: Snapshot, inferredSignature: EjectSettings['inferredSignature'], progress: Progress): Ejection {
  const base = isInside(found.folder, snapshot.root) ? found.folder : snapshot.root;
  const { files, links, outputs, isOutput } = takeInventory(base, found.tsconfig, snapshot);
  const listed = new Set(files);
  const isBuilt = (file: string): boolean => !listed.has(file) && !isTypeScript(file) && [...upwards(path.dirname(file))].some((each) => isInside(base, each) && isOutput(each));
  const sources = new Set(files.filter((file) => isSource(file) && !belongsToTool(file, base, snapshot)));
  // A set's iterator also visits what is added meanwhile.
  for (const file of sources) for (const each of importsOf(file, base, snapshot)) if (isSource(each) && !isBuilt(each)) sources.add(each);
  const eject: EjectSettings = { extensions: extensionsOf([...sources], snapshot), inferredSignature };
  const findings: Finding[] = [...snapshot.notices, ...Planner.of(snapshot).reach.blockers];
  const refusals: Problem[] = [];

  const entryFor = (from: string): Entry => {
    const name = path.relative(base, from);
    const { text } = sources.has(from) || (isSource(from) && !listed.has(from)) ? snapshot.disk.read(from) : {};
    if (text === undefined) return { from, name };
    const source = new SourceText(from, text);
    const { woven, plan, findings: own, unreadable } = compile(source, snapshot, { specifiers: 'output', explain: false, script: false, eject });
    findings.push(...(unreadable ? [unreadable] : own));
    if (!plan || (!woven && !isItd(from))) return { from, name };
    const newName = woven?.bringsJsx && !allowsJsx(from) ? name.replace(/\.(?:itd|ts)$/, '.tsx') : name.replace(/\.itd$/, '.ts');
    if (woven?.bringsJsx && /\.[cm]ts$/.test(from)) {
      refusals.push(problemWith(from, snapshot, `This file receives JSX, which TypeScript cannot read in a ${path.extname(from)} file.`, 'Rename it to .ts or .tsx.'));
    }
    try {
      return { from, name: newName, text: layOut(carryComments(woven?.code ?? new Rewrite(source).render(), plan.unit, snapshot), plan.unit, newName) };
    } catch (error) {
      findings.push(tooDeep(error, source));
      return { from, name };
    }
  };
  const ignored = [...sources].filter((file) => !listed.has(file)).map(entryFor).filter(({ text }) => text !== undefined);
  const entries = [...files.map((file, index) => {
    progress.show('Weaving', index, files.length);
    return entryFor(file);
  }), ...ignored, ...links.map((link) => linkEntry(link, base))];

  const beyond = snapshot.tree.files.filter((file) => !isInside(base, file) && entryFor(file).text !== undefined).map((file) =>
    problemWith(file, snapshot, 'This file is woven, but lies outside the project, behind a link.', 'Move it into the project, or give a --root that holds both.'));
  return { base, entries, outputs, ignored: ignored.map(({ from }) => from), problems: distinct([...fromFindings(findings, found.options), ...collisions(entries, snapshot, base), ...refusals, ...beyond]) };
}
