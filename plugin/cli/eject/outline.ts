import type * as t from '@babel/types';
import { traverseFast } from '@babel/types';
import { lastAtOrBefore, spanOf, type Span } from '../../diagnostics/source-text';

/** A statement, a member, a property, a decorator of one, or a comment between them. */
export interface Item extends Span {
  /** `follower`: what comes after a decorator, and may share its line. */
  kind: 'statement' | 'follower' | 'comment';
}

/** A pair of braces, or the file. */
export interface Block extends Span {
  kind: 'file' | 'statements' | 'members' | 'object';
  items: Item[];
  /** The blocks directly inside, in order. */
  blocks: Block[];
}

/** What indentation depends on. */
export interface Outline {
  file: Block;
  /** The offsets after line breaks that are part of a value, as in a template literal. */
  inLiterals: Set<number>;
}

const KINDS: Partial<Record<t.Node['type'], Block['kind']>> = { Program: 'file', ClassBody: 'members', ObjectExpression: 'object' };

function itemsOf(node: t.Node, text: string): Item[] {
  const decorated = 'declaration' in node && node.declaration ? node.declaration : node;
  const decorators = ('decorators' in decorated ? decorated.decorators : undefined) ?? [];
  const starts = [Math.min(node.start!, decorators[0]?.start ?? Infinity), ...decorators.map(({ end }) => end! + /^\s*/.exec(text.slice(end!, node.end!))![0].length)];
  return starts.map((start, index) => ({ start, end: decorators[index]?.end ?? node.end!, kind: index === 0 ? 'statement' : 'follower' }));
}

function childrenOf(node: t.Node): t.Node[] | undefined {
  if (node.type === 'Program' || node.type === 'BlockStatement') return [...node.directives, ...node.body];
  if (node.type === 'ClassBody' || node.type === 'TSModuleBlock' || node.type === 'TSInterfaceBody') return node.body;
  return node.type === 'ObjectExpression' ? node.properties : undefined;
}

/** The last of the ordered spans that starts at or before `offset`. */
export function lastFrom<Each extends Span>(spans: Each[], offset: number): Each | undefined {
  return spans[lastAtOrBefore(spans, offset, ({ start }) => start)];
}

/** The innermost block that `offset` is in. A block's closing brace is in it, and its opening brace is not. */
export function blockAt(outer: Block, offset: number): Block {
  const inner = lastFrom(outer.blocks, offset - 1);
  return inner && offset < inner.end ? blockAt(inner, offset) : outer;
}

export function outlineOf({ program, comments }: t.File, text: string): Outline {
  const blocks: Block[] = [];
  const inLiterals = new Set<number>();
  traverseFast(program, (node) => {
    if (/^(?:TemplateElement|StringLiteral|DirectiveLiteral)$/.test(node.type)) {
      for (const { index, 0: found } of text.slice(node.start!, node.end!).matchAll(/\r\n?|\n/g)) inLiterals.add(node.start! + index + found.length);
      return;
    }
    const items = childrenOf(node)?.flatMap((child) => itemsOf(child, text));
    if (items) blocks.push({ ...spanOf(node), kind: KINDS[node.type] ?? 'statements', items, blocks: [] });
  });
  const file = blocks.shift()!;
  for (const block of blocks.sort((a, b) => a.start - b.start)) blockAt(file, block.start).blocks.push(block);
  const between = (comments ?? []).map((comment) => ({ ...spanOf(comment), block: blockAt(file, comment.start!) }))
    .filter(({ start, block }) => start >= (lastFrom(block.items, start)?.end ?? 0));
  for (const { block, ...span } of between) block.items.push({ ...span, kind: 'comment' });
  for (const block of [file, ...blocks]) block.items.sort((a, b) => a.start - b.start);
  return { file, inLiterals };
}
