import fs from 'node:fs';
import type { ProjectFlags } from '../find-project';
import { github } from '../formats/github';
import { json } from '../formats/json';
import { sarif } from '../formats/sarif';
import { summary, text } from '../formats/text';
import { isTerminal, paintFor, Progress } from '../terminal';
import { isUsersMistake } from '../usage-error';
import { Checker, type Report } from './checker';
import { FolderWatcher } from './watch';

const FORMATS = { text, json, sarif, github };
const CLEAR_SCREEN = '\u001B[2J\u001B[H';

export interface CheckFlags extends ProjectFlags {
  watch?: boolean;
  format: keyof typeof FORMATS;
}

async function run(checker: Checker): Promise<Report> {
  const progress = new Progress();
  try {
    return await checker.run(progress);
  } finally {
    progress.clear();
  }
}

/** Standard output holds nothing but the format, so the summary stands there only in text. */
function show(report: Report, { format, watch }: CheckFlags): void {
  const stream = format === 'text' ? process.stdout : process.stderr;
  if (watch && format === 'text' && isTerminal(stream)) stream.write(CLEAR_SCREEN);
  process.stdout.write(FORMATS[format](report.problems, process.cwd(), paintFor(process.stdout)));
  stream.write(`${summary(report, paintFor(stream))}${watch ? ' Watching for changes.' : ''}\n`);
}

function isStandardOutput(file: string): boolean {
  const [output, other] = [fs.fstatSync(process.stdout.fd), fs.lstatSync(file, { throwIfNoEntry: false })];
  return output.isFile() && output.ino === other?.ino && output.dev === other.dev;
}

async function keepChecking(checker: Checker, flags: CheckFlags): Promise<never> {
  const watcher = new FolderWatcher(isStandardOutput);
  try {
    for (let isFirst = true; ; isFirst = false) {
      try {
        let report = await run(checker);
        while (watcher.add(checker.folders) && checker.isStale()) report = await run(checker);
        show(report, flags);
      } catch (error) {
        // A configuration may be wrong for a moment while it is edited.
        if (isFirst || !isUsersMistake(error)) throw error;
        watcher.add(checker.folders);
        process.stderr.write(`${paintFor(process.stderr)('red', 'error')}: ${error.message}\n`);
      }
      await watcher.nextChange();
    }
  } finally {
    watcher.close();
  }
}

export async function check(flags: CheckFlags): Promise<number> {
  const checker = new Checker(flags);
  try {
    if (flags.watch) return await keepChecking(checker, flags);
    const report = await run(checker);
    show(report, flags);
    return report.problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  } finally {
    checker.close();
  }
}
