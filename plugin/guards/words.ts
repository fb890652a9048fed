import type { SourceText } from '../diagnostics/source-text';
import { some } from '../plan/targets';
import type { Snapshot } from '../project/snapshot';
import { SOURCE_FILE } from '../syntax/file-kinds';

/** Only a comment that starts its line can be told without a parser. */
const BLOCK_COMMENT = /^[ \t]*\/\*[^]*?\*\//gm;
const MESSAGE = /\)\s*:\s*"[^"\n]*"/g;
/** After a word: it is called, has a method called, or is given a value. None of these hands it on. */
const USED_IN_PLACE = /[\w$]*\s*(?:(?:\.[\w$*]+)?\(|=)/y;
const END_OF_ITEM = /[\w$]*\s*[,}]/y;
const START_OF_ITEM = /[{,]\s*[\w$]*$/;

const codes = new WeakMap<SourceText, string>();
const renamed = new WeakMap<Snapshot, Map<string, boolean>>();

/** The text without its block comments, whose examples are full of the words that guards look for. */
export function codeOf(source: SourceText): string {
  let code = codes.get(source);
  if (code === undefined) codes.set(source, (code = source.text.replace(BLOCK_COMMENT, '')));
  return code;
}

function mayHandOn(text: string, word: string): boolean {
  const code = text.replace(BLOCK_COMMENT, '').replace(MESSAGE, ')');
  for (let at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
    const before = code.slice(Math.max(0, at - 80), at);
    USED_IN_PLACE.lastIndex = END_OF_ITEM.lastIndex = at + word.length;
    const isListed = END_OF_ITEM.test(code) && START_OF_ITEM.test(before);
    const isDefault = /(?:\bdefault|exports\s*=)[\s\w$*]*$/.test(before);
    if (isDefault || !(isListed || (USED_IN_PLACE.test(code) && !code.startsWith('.bind(', at + word.length)))) return true;
  }
  return false;
}

/** Whether some file of the project may give another name to what has this word in its own. If none does, every user spells the word. */
export function mayBeRenamed(word: string, snapshot: Snapshot): boolean {
  const known = renamed.get(snapshot) ?? new Map<string, boolean>();
  renamed.set(snapshot, known);
  if (!known.has(word)) known.set(word, some(snapshot.search.filesWith(word), (file) => SOURCE_FILE.test(file) && mayHandOn(snapshot.disk.read(file).text!, word)));
  return known.get(word)!;
}
