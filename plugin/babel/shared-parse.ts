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
