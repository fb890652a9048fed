import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { isItd, isTypeScript, SOURCE_FILE } from '../../syntax/file-kinds';
import type { Ejection, Entry } from './ejection';

const CONFIGURATION = /^(?:\.(?:babel|mocha|swc|eslint)rc.*|.+\.(?:config|conf)\..+)$/;
/** Prose, and what a tool rewrites by itself. */
const NEEDS_NO_EDIT = /\.(?:md|mdx|txt|rst|log|map|lock)$|^(?:package-lock\.json|pnpm-lock\.yaml)$/;
const MENTION = /\bintertype\b(?!\/traits)|\.itd\b/;
/** In code, only a string counts: a path to an `.itd` file, or an entry point that needs the compiler. */
const MENTION_IN_CODE = /(['"`])(?:(?!intertype:)[^'"`\s]*\.itd|(?:babel-plugin-)?intertype(?:\/(?!traits)[\w/-]+)?)\1/;
/** A larger file is data. */
const LARGEST_READ = 1 << 20;

function stillMentionsPlugin({ from, name, text, link }: Entry): boolean {
  const base = path.basename(name);
  if (link !== undefined || NEEDS_NO_EDIT.test(base) || fs.statSync(from).size > LARGEST_READ) return false;
  const content = text ?? fs.readFileSync(from, 'utf8');
  return !content.includes('\0') && (SOURCE_FILE.test(base) && !CONFIGURATION.test(base) ? MENTION_IN_CODE : MENTION).test(content);
}

/** The weaver reads UTF-8, as Babel does. Other bytes are lost in a woven file, and in UTF-16 it sees no class. */
function wasMisread({ from, text, link }: Entry): boolean {
  if (link !== undefined || !SOURCE_FILE.test(from)) return false;
  const bytes = fs.readFileSync(from);
  return text === undefined ? /^(?:fffe|feff)$/.test(bytes.toString('hex', 0, 2)) : !isUtf8(bytes);
}

/** What was done, and what is left for the user. */
export function report({ base, entries, outputs, ignored }: Ejection, folder: string, isSearched: boolean): string[] {
  const list = (title: string, names: string[]): string[] => (names.length > 0 ? [`${title}: ${names.join(', ')}`] : []);
  const those = (test: (entry: Entry) => boolean): string[] => entries.filter(test).map(({ name }) => name);
  const woven = entries.filter((entry) => entry.text !== undefined).length;
  const shown = path.relative(process.cwd(), folder) || '.';
  const hadTypeScript = entries.some(({ from }) => isTypeScript(from) && !isItd(from) && !/\.d\.[cm]?ts$/.test(from));
  return [
    `Wrote ${entries.length} file${entries.length === 1 ? '' : 's'} to ${shown}, ${woven} of them woven.`,
    ...list('Left out as build output', outputs.map((each) => path.relative(base, each))),
    ...list('Ignored by git, but imported and woven', those(({ from }) => ignored.includes(from))),
    ...list('Now .tsx, as they received JSX', those(({ from, name }) => name.endsWith('.tsx') && !from.endsWith('.tsx'))),
    ...list('Now TypeScript, which the build must learn to compile', hadTypeScript ? [] : those(({ from }) => isItd(from))),
    ...list('Misread, as they are not UTF-8; convert the originals and eject again', those(wasMisread)),
    ...list('Still to edit, as they mention intertype or .itd', those(stillMentionsPlugin)),
    ...(isSearched ? [`${shown} is inside the project. Move it or add it to .gitignore, or it will be taken for sources.`] : []),
  ];
}
