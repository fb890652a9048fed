import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../../diagnostics/printable';
import { HEADER, SIGNATURE } from '../../typing/signature';
import { UsageError } from '../usage-error';

/** The start of a source map, which can hold no comment. */
export const MAP_HEADER = `{"x_note":"${SIGNATURE}",`;

const MAY_BE_GENERATED = /\.d\.(?:itd\.ts|[cm]?ts)(?:\.map)?$/;

export function isGenerated(file: string): boolean {
  if (!MAY_BE_GENERATED.test(file) || !fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const text = fs.readFileSync(file, 'utf8');
  return text.startsWith(HEADER.trimEnd()) || text.startsWith(MAP_HEADER);
}

/** Writes the files, and removes those of `earlier` that are generated and no longer wanted. Nothing happens if a user's file is in the way. */
export function replaceGenerated(files: ReadonlyMap<string, string>, earlier: Iterable<string>): void {
  const obstacle = [...files.keys()].find((file) => fs.lstatSync(file, { throwIfNoEntry: false }) && !isGenerated(file));
  if (obstacle) throw new UsageError(`${printable(obstacle)} was not written by this command, so it is not overwritten. Move it or remove it.`);
  for (const [file, text] of files) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // An unchanged file keeps its time, so that watchers stay quiet.
    if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
  }
  for (const file of earlier) if (!files.has(file) && isGenerated(file)) fs.rmSync(file);
}
