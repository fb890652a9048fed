import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/printable';
import { isFolder, realPath } from '../../project/disk';
import { isInside, upwards } from '../../project/paths';
import type { Snapshot } from '../../project/snapshot';
import type { Progress } from '../terminal';
import { UsageError } from '../usage-error';
import type { Entry } from './ejection';
import { wouldBeSearched } from './inventory';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const nearestExisting = (folder: string): string => [...upwards(folder)].find((each) => fs.existsSync(each))!;

function isLink(file: string): boolean {
  return isFolder(path.dirname(file)) && (fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false);
}

/** The real path of the folder to write, if it may be written. */
export function destinationOf(given: string, snapshot: Snapshot): string {
  const existing = nearestExisting(path.resolve(given));
  const folder = path.join(realPath(existing)!, path.relative(existing, path.resolve(given)));
  const refuse = (reason: string): never => { throw new UsageError(printable(reason)); };
  if (!isFolder(existing)) refuse(`${existing} is not a folder. Give --out-dir a new or empty one.`);
  const broken = [...upwards(folder)].find(isLink);
  if (broken !== undefined) refuse(`${broken} is a link that leads nowhere. Give --out-dir a new or empty folder.`);
  if (fs.existsSync(folder) && fs.readdirSync(folder).length > 0) refuse(`${folder} is not empty. Give --out-dir a new or empty folder.`);
  const home = [...upwards(path.dirname(folder))].find((each) =>
    isInside(snapshot.root, each) && snapshot.tree.files.some((file) => isInside(each, file)));
  if (home !== undefined && wouldBeSearched(folder, snapshot)) refuse(`${folder} is inside the source folder ${home}, where the next build would read it. Give --out-dir a folder outside.`);
  return folder;
}

async function write({ from, name, text, link }: Entry, folder: string): Promise<void> {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (link !== undefined) await fs.promises.symlink(link, file, isFolder(from) ? 'dir' : 'file');
  else if (text === undefined) await fs.promises.copyFile(from, file, fs.constants.COPYFILE_EXCL);
  else await fs.promises.writeFile(file, text, { flag: 'wx', mode: fs.statSync(from).mode });
}

/** Writes all of the entries or none. Gives the signal that stopped it, if one did. */
export async function writeAll(entries: Entry[], folder: string, progress: Progress): Promise<NodeJS.Signals | undefined> {
  let signal: NodeJS.Signals | undefined;
  const stop = (received: NodeJS.Signals): void => { signal = received; };
  // Missing parents are made in the temporary folder too, so that one rename brings all of it into being.
  // A folder that exists is filled and not replaced: it may be a mount point or a shell's current folder, and it has its permissions.
  const home = nearestExisting(folder);
  const way = path.relative(home, folder);
  const moved: string[] = [];
  let temporary: string | undefined;
  for (const each of SIGNALS) process.on(each, stop);
  try {
    temporary = fs.mkdtempSync(path.join(home, '.intertype-eject-'));
    fs.mkdirSync(path.join(temporary, way), { recursive: true });
    for (const [index, entry] of entries.entries()) {
      progress.show('Writing', index, entries.length);
      await write(entry, path.join(temporary, way));
      if (signal) return signal;
    }
    for (const name of fs.readdirSync(temporary)) {
      fs.renameSync(path.join(temporary, name), path.join(home, name));
      moved.push(path.join(home, name));
    }
    return undefined;
  } catch (error) {
    for (const each of moved) fs.rmSync(each, { recursive: true, force: true });
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UsageError(printable(`Nothing was written to ${folder}: ${error.message}`));
  } finally {
    if (temporary !== undefined) fs.rmSync(temporary, { recursive: true, force: true });
    for (const each of SIGNALS) process.off(each, stop);
  }
}
