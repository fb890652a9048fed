import fs from 'node:fs';
import path from 'node:path';
import type { Alias, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import type { Aliases } from '../../project/resolver';

/** A regular expression that is a fixed start, and then perhaps `(.*)` or `$`. */
const PREFIX = /^\^((?:\\\W|[\w@~#-])+)(\(\.[*+]\))?(\$)?$/;

function entryOf({ find, replacement }: Alias): [string, string] | undefined {
  if (typeof find === 'string') return [find, replacement];
  const [, escaped, rest, end] = PREFIX.exec(find.source) ?? [];
  const start = escaped?.replace(/\\(\W)/g, '$1');
  if (start === undefined) return undefined;
  if (rest) return [`${start}*`, replacement.replace('$1', '*')];
  return end ? [`${start}$`, replacement] : [`${start}*`, `${replacement}*`];
}

/** To Vite, `/src` is the root's `src` if there is one. */
function fromRoot(target: string, root: string): string {
  const top = /^\/([^/*]+)/.exec(target)?.[1];
  return top !== undefined && !target.startsWith(root) && fs.existsSync(path.join(root, top)) ? path.join(root, target) : target;
}

export function aliasesOf({ resolve: { alias }, root }: ResolvedConfig): Aliases {
  const aliases: Aliases = {};
  for (const [name, target] of alias.map(entryOf).filter((each) => each !== undefined)) aliases[name] ??= [fromRoot(target, root)];
  return aliases;
}
