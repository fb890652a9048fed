import type * as t from '@babel/types';
import { contains, spanOf, type SourceText, type Span } from '../diagnostics/source-text';
import { assemble, type Code, type Piece } from '../weave/code';
import type { Parts } from './templates';

/** A span of the file that the woven text lacks, and what stands there instead. */
interface Change extends Span {
  code: Piece[];
}

/** Parses a piece of woven text, with the positions of what the user wrote. It throws if the piece cannot stand alone. */
type ParsePiece = (code: Code) => Parts;

/** Nothing if the file's own text is out of order in the woven text. */
function changesIn(code: Code, own: SourceText): Change[] | undefined {
  const changes: Change[] = [];
  let open: Change = { start: 0, end: 0, code: [] };
  for (const piece of code) {
    if (piece.source !== own || !piece.verbatim) {
      open.code.push(piece);
      continue;
    }
    if (piece.offset < open.start) return undefined;
    open.end = piece.offset;
    changes.push(open);
    open = { start: piece.offset + piece.text.length, end: 0, code: [] };
  }
  open.end = own.text.length;
  return [...changes, open].filter((change) => change.end > change.start || change.code.length > 0);
}

function hasComments({ leadingComments, innerComments, trailingComments }: t.Node): boolean {
  return Boolean(leadingComments ?? innerComments ?? trailingComments);
}

/** Members at the start of a class, or the end of its `implements`. */
function inClass(change: Change, node: t.Class, tree: t.File, own: SourceText, parse: ParsePiece): (() => void) | undefined {
  const { body, implements: clauses } = node;
  if (change.end === body.start && change.code.length === 0) {
    const isClause = clauses && own.text.startsWith('implements', change.start) && !own.slice(change).includes('/');
    return isClause ? () => void delete node.implements : undefined;
  }
  if (change.start !== body.start! + 1 || own.slice(change).trim() !== '' || body.innerComments) return undefined;
  const piece = parse(assemble({ source: own, start: change.start }, node.superClass ? 'class _ extends _ {' : 'class _ {', change.code, '\n}'));
  return () => {
    body.body.unshift(...(piece.nodes as typeof body.body));
    tree.comments!.push(...piece.comments);
  };
}

/** Imports that come or go between the file's statements. */
function atTopLevel(change: Change, tree: t.File, own: SourceText, parse: ParsePiece): (() => void) | undefined {
  const { program } = tree;
  const touched = program.body.filter(({ start, end }) => start! < change.end && end! > change.start);
  const isWhole = touched.every((each) => each.type === 'ImportDeclaration' && contains(change, spanOf(each)) && !hasComments(each));
  if (!isWhole || touched.length > 1 || own.slice(change).trim() !== own.slice(touched[0] ?? {}) || program.innerComments) return undefined;
  const piece = change.code.length > 0 ? parse(assemble({ source: own, start: change.start }, ' ', change.code)) : undefined;
  if (piece && (piece.comments.length > 0 || piece.nodes.some(({ type }) => type !== 'ImportDeclaration'))) return undefined;
  const previous = program.body.findLast(({ end }) => end! <= change.start);
  const next = program.body.find(({ start }) => start! >= change.end);
  // The parser gives a comment to the statements on both sides of it, and the new ones would come between.
  if (!next || next.leadingComments) return undefined;
  return () => {
    program.body = program.body.filter((each) => each !== touched[0]);
    program.body.splice(previous && program.body.includes(previous) ? program.body.indexOf(previous) + 1 : program.body.indexOf(next), 0, ...((piece?.nodes ?? []) as t.Statement[]));
  };
}

/**
 * Makes the tree of the file into that of its woven text, by parsing only what is new. That covers most files, which
 * just get members and imports. For any other change it leaves the tree alone and gives false.
 */
export function graft(tree: t.File, classes: readonly t.Class[], code: Code, own: SourceText, parse: ParsePiece): boolean {
  const byBrace = new Map(classes.map((node) => [node.body.start!, node]));
  let steps: ((() => void) | undefined)[] | undefined;
  try {
    steps = changesIn(code, own)?.map((change) => {
      const node = byBrace.get(change.start - 1) ?? byBrace.get(change.end);
      return node ? inClass(change, node, tree, own, parse) : atTopLevel(change, tree, own, parse);
    });
  } catch (error) {
    // It may use the class's own `#names`. If it is wrong, parsing the whole text will say so.
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (!steps || steps.includes(undefined)) return false;
  for (const step of steps) step!();
  return true;
}
