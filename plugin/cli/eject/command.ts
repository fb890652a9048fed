import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printable } from '../../diagnostics/print';
import { Projects } from '../check/parts';
import { findProject, type ProjectFlags } from '../find-project';
import { text } from '../formats/text';
import { paintFor, Progress } from '../terminal';
import { destinationOf, writeAll } from './destination';
import { planEjection, type Ejection, type Entry } from './ejection';
import { openInference } from './inference';
import { wouldBeSearched } from './inventory';

export interface EjectFlags extends ProjectFlags {
  outDir: string;
}

const CONFIGURATION = /^(?:package\.json|[jt]sconfig.*\.json|\.(?:babel|mocha|swc)rc.*|.+\.config\..+)$/;
const MENTION = /\bintertype\b|\.itd\b/;
const SIGNAL_EXIT = 128;

function stillMentionsPlugin({ from, name, link }: Entry): boolean {
  return link === undefined && CONFIGURATION.test(path.basename(name)) && MENTION.test(fs.readFileSync(from, 'utf8'));
}

/** What was done, and what is left for the user. */
function report({ base, entries, outputs }: Ejection, folder: string, isSearched: boolean): string[] {
  const list = (title: string, names: string[]): string[] => (names.length > 0 ? [`${title}: ${names.join(', ')}`] : []);
  const woven = entries.filter((entry) => entry.text !== undefined).length;
  const shown = path.relative(process.cwd(), folder) || '.';
  return [
    `Wrote ${entries.length} file${entries.length === 1 ? '' : 's'} to ${shown}, ${woven} of them woven.`,
    ...list('Left out as build output', outputs.map((each) => path.relative(base, each))),
    ...list('Now .tsx, as they received JSX', entries.filter(({ from, name }) => name.endsWith('.tsx') && !from.endsWith('.tsx')).map(({ name }) => name)),
    ...list('Still to edit, as they mention intertype or .itd', entries.filter(stillMentionsPlugin).map(({ name }) => name)),
    ...(isSearched ? [`${shown} is inside the project. Move it or add it to .gitignore, or it will be taken for sources.`] : []),
  ];
}

export async function eject(flags: EjectFlags, output: Pick<NodeJS.WriteStream, 'write'> = process.stdout): Promise<number> {
  const found = await findProject(flags);
  const projects = new Projects();
  const snapshot = projects.of(found).project.refresh();
  const folder = destinationOf(flags.outDir, snapshot);
  const progress = new Progress();
  const inference = await openInference(found, flags, projects);
  try {
    const ejection = planEjection(found, snapshot, inference.inferredSignature, progress);
    progress.clear();
    output.write(text(ejection.problems, process.cwd(), paintFor(process.stdout)));
    if (ejection.problems.some(({ severity }) => severity === 'error')) {
      output.write('Nothing was written, as the project has errors.\n');
      return 1;
    }
    const signal = await writeAll(ejection.entries, folder, progress);
    progress.clear();
    if (signal) return SIGNAL_EXIT + os.constants.signals[signal];
    for (const line of report(ejection, folder, wouldBeSearched(folder, snapshot))) output.write(`${printable(line)}\n`);
    return 0;
  } finally {
    inference.close();
    progress.clear();
  }
}
