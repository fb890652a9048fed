import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import type { SourceText } from '../diagnostics/source-text';
import { pluginName } from '../syntax/babel-parser';
import { isTypeScript } from '../syntax/file-kinds';
import type { Parse } from './host';

/** Whether Babel 7's parser, with these options, gives a tree that the weaver can read as its own, and can add to. */
function isCompatible({ file, text }: SourceText, options: ParserOptions): boolean {
  const { plugins = [], sourceType, tokens, errorRecovery, createParenthesizedExpressions, createImportExpressions, startIndex } = options;
  const has = (name: string): boolean => plugins.some((plugin) => pluginName(plugin) === name);
  if (sourceType !== 'module' || tokens || errorRecovery || createParenthesizedExpressions || startIndex || has('estree')) return false;
  return has('typescript') === isTypeScript(file) && (createImportExpressions === true || !/\bimport\s*(?:[(/]|\.\s*(?:defer|source))/.test(text));
}

/** Parses a file once, for the weaver and for Babel. Nothing if each needs its own reading. */
export function parseForBoth(source: SourceText, options: ParserOptions, parse: Parse): t.File | undefined {
  try {
    return isCompatible(source, options) ? parse(source.text, options) : undefined;
  } catch {
    // The weaver reads more, such as `@Expresses` without a decorator plugin.
    return undefined;
  }
}

const MOST_REMEMBERED = 500;
const remembered = new Map<string, t.File>();

/** Positions are shared, as they are replaced and never changed. A comment stands in several places, and must stay one object. */
function copyOf<Value extends object>(value: Value, comments: Map<object, object>): Value {
  if (Array.isArray(value)) return value.map((item: unknown) => (item ? copyOf(item, comments) : item)) as Value;
  const isComment = (value as t.Comment).type === 'CommentLine' || (value as t.Comment).type === 'CommentBlock';
  const known = isComment ? comments.get(value) : undefined;
  if (known) return known as Value;
  const copy = { ...value } as Record<string, unknown>;
  if (isComment) comments.set(value, copy);
  for (const key in copy) {
    const child = copy[key];
    if (typeof child === 'object' && child !== null && key !== 'loc') copy[key] = copyOf(child, comments);
  }
  return copy as Value;
}

/** For the members that a block gives to many classes: copying a tree is much quicker than parsing it. */
export function parseOnce(text: string, options: ParserOptions, parse: Parse): t.File {
  const key = JSON.stringify([options.plugins, options.attachComment, options.ranges, options.createImportExpressions]) + text;
  let tree = remembered.get(key);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (!tree) remembered.set(key, (tree = parse(text, options)));
  return copyOf(tree, new Map());
}
