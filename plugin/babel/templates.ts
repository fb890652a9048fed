import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import type { Parse } from './host';
import type { Move } from './relocate';

/** Makes one more copy of a part of a tree. A comment stands in several places, and `comments` keeps it one object. */
type Template = (move: Move, comments: Map<object, object>) => object;

/** What a piece of text holds: the members of the class `_` that it is wrapped in, or else its statements. */
export interface Parts {
  nodes: t.Node[];
  comments: t.Comment[];
}

const MOST_REMEMBERED = 500;
const remembered = new Map<string, Template>();

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function templateOf(original: object): Template {
  const inner = Object.entries(original).filter(([key, child]) => key !== 'loc' && isObject(child)).map(([key, child]) => ({ key, copy: templateOf(child as object) }));
  const { type, loc } = original as Partial<t.Comment>;
  const isComment = type === 'CommentLine' || type === 'CommentBlock';
  const isList = Array.isArray(original);
  return (move, comments) => {
    if (isComment && comments.has(original)) return comments.get(original)!;
    const made = (isList ? original.slice() : { ...original }) as Record<string, unknown>;
    if (isComment) comments.set(original, made);
    for (const { key, copy } of inner) made[key] = copy(move, comments);
    if (loc) move(made as unknown as t.Node);
    return made;
  };
}

function partsOf({ program: { body }, comments }: t.File): Parts {
  const [first] = body;
  return { nodes: first?.type === 'ClassDeclaration' && first.id?.name === '_' && body.length === 1 ? first.body.body : body, comments: comments! };
}

/** For the members that a block gives to many classes: copying a tree is much quicker than parsing it. */
export function parseOnce(text: string, options: ParserOptions, parse: Parse, move: Move): Parts {
  const key = JSON.stringify([options.plugins, options.attachComment, options.ranges, options.createImportExpressions]) + text;
  let template = remembered.get(key);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (!template) remembered.set(key, (template = templateOf(partsOf(parse(text, options)))));
  return template(move, new Map()) as Parts;
}
