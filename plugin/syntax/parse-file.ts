import type { ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import { contains, type SourceText } from '../diagnostics/source-text';
import { dialectsOf, parseFinding, parseWith, type Dialect, type Parsed } from './babel-parser';
import { readComments } from './comments';
import type { AspectDeclaration, Declaration } from './declarations';
import { isItd, isTypeScript } from './file-kinds';
import { scan, type Scan } from './scanner';
import { blank } from './tokens';

export interface ParsedFile {
  source: SourceText;
  /** The ordinary code, with an empty statement for each declaration and a plain block for each aspect. */
  program: t.Program;
  comments: t.Comment[];
  /** By position. */
  declarations: Declaration[];
  /** Whether it was read as TypeScript, which a JavaScript file is if it needs to be. */
  typescript: boolean;
  /** Mistakes in declarations, or in the code around them. */
  findings: Finding[];
  /** Set when the file has no declarations and still cannot be read. That is for the build's own parser to report. */
  unreadable?: Finding;
}

const EMPTY: t.Program = { type: 'Program', body: [], directives: [], sourceType: 'module', start: 0, end: 0 };

const KEYWORD = /\b(?:(?:trait|aspect|pointcut)(?:[^\S\r\n]+[\p{ID_Continue}$/{"']|\/\*|\{)|(?:public|protected|private)[ \t]+[\p{ID_Continue}$]+\.[\p{ID_Start}_$#]|intertype[\s(/{@*]|declare[^\S\r\n]*(?:parent|preced|warn|err|soft|@|\/\*))/u;
const ADVICE = /\b(?:before|after|around)\s*\(/;
const AFTER_PARAMETERS = /\)\s*(?::|(?:returning|throwing|execution|construction)\b)/;

/** A glance that spares most files the scanner: false only for text that holds no declaration. */
export function mayDeclare(text: string): boolean {
  return KEYWORD.test(text) || (ADVICE.test(text) && AFTER_PARAMETERS.test(text));
}

/** False only for text that holds no class. The word alone is common in comments. */
export function mayHoldClass(text: string): boolean {
  return /\bclass\b\s*(?:[\p{ID_Continue}$]+\s*)?(?:[{</\\]|(?:extends|implements)\b)/u.test(text);
}

/** Babel reads on past most mistakes, which the build's own parser reports later. After this one its tree is a guess. */
function fatalError({ file, errors }: Parsed): Parsed['errors'][number] | undefined {
  return file ? errors.find(({ reasonCode }) => reasonCode === 'MissingSemicolon') : errors[0];
}

/** The first reading that succeeds, or else the one that gets furthest. */
function parseAny(text: string, dialects: Dialect[]): { parsed: Parsed; dialect: Dialect } {
  let best: { parsed: Parsed; dialect: Dialect; reached: number } | undefined;
  for (const dialect of dialects) {
    const parsed = parseWith(text, dialect);
    const error = fatalError(parsed);
    if (!error) return { parsed, dialect };
    if (!best || (error.pos ?? 0) > best.reached) best = { parsed, dialect, reached: error.pos ?? 0 };
  }
  return best!;
}

function tooLarge(source: SourceText): ParsedFile {
  const fault = finding('pastLimit', source.place({}), { what: 'The size of this file', limit: `${limits.fileSize} characters` });
  return { source, program: EMPTY, comments: [], declarations: [], typescript: isTypeScript(source.file), findings: [fault] };
}

/** The parser of the build that the file is part of. */
export interface HostParser {
  /** The syntax that it has enabled. */
  plugins: readonly ParserPlugin[] | undefined;
  /** Its tree of a file without declarations, if that is of the form that ours would be. The build then need not parse the file again. */
  parse?: () => t.File | undefined;
}

export function parseFile(source: SourceText, host?: HostParser): ParsedFile {
  const mayBeOurs = mayDeclare(source.text);
  const shared = mayBeOurs || isItd(source.file) ? undefined : host?.parse?.();
  if (shared) return { source, program: shared.program, comments: shared.comments!, declarations: [], typescript: isTypeScript(source.file), findings: [] };

  const dialects = dialectsOf(source.file, host?.plugins);
  const memberDialect = dialects.find(({ typescript }) => typescript)!;
  // Valid JavaScript or TypeScript is never a declaration, so Babel has the first word. One form is both: a call of a
  // function named `intertype` before a block or `<`. Unless the file names such a function, the scanner takes it.
  let reading = isItd(source.file) ? undefined : parseAny(source.text, mayBeOurs ? dialects.slice(0, 1) : dialects);
  let scanned: Scan | undefined;
  if (!reading || (mayBeOurs && (reading.parsed.errors.length > 0 || /\bintertype\s*\(/.test(source.text)))) {
    if (source.text.length > limits.fileSize) return tooLarge(source);
    scanned = scan(source, memberDialect);
    reading = parseAny(blank(source.text, scanned.foreign, { first: ';' }), dialects);
  }

  const { parsed, dialect } = reading;
  const findings = scanned?.findings ?? [];
  const declarations = scanned?.declarations ?? [];
  const error = fatalError(parsed);
  const comments = parsed.file?.comments ?? [];
  if (mayBeOurs && !isItd(source.file)) {
    const aspects = declarations.filter((each): each is AspectDeclaration => each.kind === 'aspect');
    for (const declaration of readComments(comments, source, memberDialect, findings)) {
      declarations.push(Object.assign(declaration, { aspect: aspects.find(({ body }) => contains(body, declaration)) }));
    }
    declarations.sort((a, b) => a.start - b.start);
  }

  const unreadable = error && parseFinding(error, source);
  const isOurs = declarations.length > 0 || findings.length > 0 || isItd(source.file);
  // After a malformed declaration, what Babel says of the rest is more often an echo than news.
  if (unreadable && isOurs && findings.length === 0) findings.push(unreadable);
  const program = (!error && parsed.file?.program) || EMPTY;
  return { source, program, comments, declarations, typescript: dialect.typescript, findings, unreadable: isOurs ? undefined : unreadable };
}
