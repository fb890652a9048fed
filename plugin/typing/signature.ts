export const SIGNATURE = 'Written by `intertype types`, which may replace or remove it.';

/** The first line of each declaration file that the command writes. */
export const HEADER = `// ${SIGNATURE}\n`;

/** The file that gives the classes of plain files their members. */
export const AUGMENTATIONS = 'intertype.d.ts';

/** Whether the command writes a file of this name among the sources. */
export function isForStockTsc(file: string): boolean {
  return /\.d\.itd\.ts(?:\.map)?$/.test(file) || file.split(/[\\/]/).at(-1) === AUGMENTATIONS;
}
