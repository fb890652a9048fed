import type { Disk, Reading } from './project/disk';
import { outlineOf } from './project/outline';

const outlines = new WeakMap<Reading, string>();

/** The outline of a file as the disk has it. The file is parsed again only after it has changed. */
export function outlineOn(disk: Disk, file: string): string {
  const reading = disk.read(file);
  if (!outlines.has(reading)) outlines.set(reading, outlineOf(file, reading.text ?? ''));
  return outlines.get(reading)!;
}
