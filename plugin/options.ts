import path from 'node:path';
import { inspect } from 'node:util';
import { closest, distance } from 'fastest-levenshtein';
import { printable } from './diagnostics/printable';
import { isFolder } from './project/disk';

/** The options of the plugin. */
export interface Options {
  /** The folder of the project. Default: Babel's root. */
  root?: string;
  /** The aspect files: globs under `root`, or files of packages. Default: `*.itd` and `*.aspect.*`. */
  aspects?: string | string[];
  /** What becomes of warnings. Default: `"print"`. */
  warnings?: 'print' | 'silent' | 'error';
  /** Whether each introduced member gets a comment with its origin. */
  explain?: boolean;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const RULES: Record<keyof Options, { accepts: (value: unknown) => boolean; expected: string }> = {
  root: { accepts: isText, expected: 'the path of a folder' },
  aspects: { accepts: (value) => [value].flat().every(isText), expected: 'a glob or a list of globs' },
  warnings: { accepts: (value) => value === 'print' || value === 'silent' || value === 'error', expected: '"print", "silent" or "error"' },
  explain: { accepts: (value) => typeof value === 'boolean', expected: 'true or false' },
};

/** A mistake in the configuration. Where in the compiler it was noticed is of no use to whoever reads it. */
export class OptionError extends Error {
  override readonly name = 'OptionError';

  constructor(message: string) {
    super(`babel-plugin-intertype: ${printable(message)}`);
    this.stack = `${this.name}: ${this.message}`;
  }
}

function suggestion(name: string, known: string[]): string {
  const nearest = closest(name.toLowerCase(), known);
  return distance(name.toLowerCase(), nearest) <= nearest.length / 2 ? ` Did you mean \`${nearest}\`?` : '';
}

export function checkOptions(options: object): Options {
  const known = Object.keys(RULES);
  for (const [name, value] of Object.entries(options) as [keyof Options, unknown][]) {
    if (!known.includes(name)) throw new OptionError(`unknown option \`${name}\`.${suggestion(name, known)} The options are ${known.join(', ')}.`);
    if (value !== undefined && !RULES[name].accepts(value)) throw new OptionError(`the option \`${name}\` must be ${RULES[name].expected}, but is ${typeof value === 'string' ? JSON.stringify(value) : inspect(value, { breakLength: Infinity })}.`);
  }
  return options;
}

/** The project's folder. A relative `root` is taken from `base`. */
export function rootOf({ root }: Options, base: string): string | undefined {
  const folder = root === undefined ? undefined : path.resolve(base, root);
  if (folder !== undefined && !isFolder(folder)) throw new OptionError(`the option \`root\` must be a folder, but ${folder} is none.`);
  return folder;
}

export function aspectsOf({ aspects }: Options): string[] | undefined {
  return aspects === undefined ? undefined : [aspects].flat();
}
