import os from 'node:os';
import { printable } from '../../diagnostics/printable';
import { Projects } from '../check/parts';
import { findProject, type ProjectFlags } from '../find-project';
import { text } from '../formats/text';
import { paintFor, Progress } from '../terminal';
import { destinationOf, writeAll } from './destination';
import { planEjection } from './ejection';
import { openInference } from './inference';
import { wouldBeSearched } from './inventory';
import { report } from './report';

export interface EjectFlags extends ProjectFlags {
  outDir: string;
}

const SIGNAL_EXIT = 128;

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
