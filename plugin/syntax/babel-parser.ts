import { parse, parseExpression, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { Abort, finding, type Finding } from '../diagnostics/finding';
import type { SourceText } from '../diagnostics/source-text';
import { allowsJsx, isDeclarationFile, isTypeScript } from './file-kinds';

/** The syntax that a file is read with. */
export interface Dialect {
  plugins: ParserPlugin[];
  sourceType: 'module' | 'script';
  typescript: boolean;
}

interface ParseError {
  message: string;
  reasonCode?: string;
  pos?: number;
}

export type Parsed = { file: t.File; errors: ParseError[] } | { file?: undefined; errors: [ParseError] };

const STANDARD: ParserPlugin[] = [
  'decoratorAutoAccessors', 'explicitResourceManagement', 'deprecatedImportAssert', 'deferredImportEvaluation', 'sourcePhaseImports', 'exportDefaultFrom',
];

/** Babel plugins that the dialects choose for themselves, or that would change the shape of the tree. */
const CHOSEN_HERE = new Set(['typescript', 'flow', 'flowComments', 'jsx', 'estree', 'decorators', 'decorators-legacy', 'importAssertions', 'importAttributes', 'placeholders']);

/** Errors that come from reading a piece of code away from its class or function. */
const OUT_OF_CONTEXT = new Set([
  'InvalidPrivateFieldResolution', 'UnsupportedParameterDecorator', 'DuplicateConstructor', 'ConstructorHasTypeParameters', 'AwaitNotInAsyncContext',
]);

export const pluginName = (plugin: ParserPlugin): string => (typeof plugin === 'string' ? plugin : plugin[0]);

/** The dialects to try on a file, likeliest first. `hostPlugins` is whatever else the build's own parser has enabled. */
export function dialectsOf(file: string, hostPlugins: readonly ParserPlugin[] = []): Dialect[] {
  const shared = [...STANDARD, ...hostPlugins.filter((plugin) => !CHOSEN_HERE.has(pluginName(plugin)))];
  if (allowsJsx(file)) shared.push('jsx');
  const dialect = (plugins: ParserPlugin[], typescript: boolean, sourceType: Dialect['sourceType'] = 'module'): Dialect =>
    ({ plugins: [...shared, ...plugins], typescript, sourceType });
  const typescript: ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
  const typed = [dialect([typescript, 'decorators'], true), dialect([typescript, 'decorators-legacy'], true)];
  if (isTypeScript(file)) return typed;
  const flow = dialect(['flow', 'decorators'], false);
  const plain = [dialect(['decorators'], false), dialect(['decorators-legacy'], false, 'script')];
  // JavaScript files may say `implements`, so they are also tried as TypeScript, unless the build reads them as Flow.
  return hostPlugins.some((plugin) => pluginName(plugin) === 'flow') ? [flow, ...plain, ...typed] : [...plain, ...typed, flow];
}

export function parseWith(text: string, { plugins, sourceType }: Dialect, options?: ParserOptions): Parsed {
  try {
    const file = parse(text, {
      plugins,
      sourceType,
      errorRecovery: true,
      attachComment: false,
      createImportExpressions: true,
      allowUndeclaredExports: true,
      allowReturnOutsideFunction: true,
      allowImportExportEverywhere: true,
      ...options,
    });
    return { file, errors: file.errors ?? [] };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return { errors: [error] };
    throw error;
  }
}

/** Babel's reason for an error, without the position, which is wrong for a piece of a file. */
export function reasonOf({ message }: ParseError): string {
  return message.replace(/\.? \(-?\d+:-?\d+\)\.?$/, '.');
}

export function parseFinding(error: ParseError, source: SourceText, from = 0, to = source.text.length): Finding {
  const start = Math.max(from, Math.min(error.pos ?? from, to));
  const place = source.place({ start, end: start + 1 });
  return error instanceof RangeError
    ? finding('pastLimit', place, { what: 'The nesting of this code', limit: "what Babel's parser can read" })
    : finding('invalidCode', place, { reason: reasonOf(error) });
}

/** Parses `text`, which stands at `start` in `source`, between a prefix and a suffix that make a statement of it. */
export function parsePiece(source: SourceText, dialect: Dialect, start: number, [prefix, text, suffix]: [string, string, string]): t.Statement {
  const { file, errors } = parseWith(prefix + text + suffix, dialect, { startIndex: start - prefix.length, attachComment: true });
  const error = errors.find(({ reasonCode }) => !file || !OUT_OF_CONTEXT.has(reasonCode ?? ''))
    ?? (file!.program.body.length > 1 ? { message: 'Unexpected token.', pos: file!.program.body[1]!.start! } : undefined);
  if (error) throw new Abort(parseFinding(error, source, start, start + text.length));
  return file!.program.body[0]!;
}

/** Whether the text could follow the colon of a method. */
export function isType(text: string): boolean {
  return parseWith(`declare function _(): ${text.replace(/[\r\n]/g, ' ')};`, { plugins: ['typescript'], sourceType: 'module', typescript: true }).errors.length === 0;
}

/** The value of a string literal, or of a template without substitutions. */
export function parseString(literal: string): string | undefined {
  try {
    return stringValue(parseExpression(literal));
  } catch {
    return undefined;
  }
}

export function stringValue(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
}
