import type * as t from '@babel/types';
import { SourceText } from '../diagnostics/source-text';
import { mayDeclare, parseFile } from '../syntax/parse-file';
import { isFunction } from '../syntax/references';
import { Scope } from '../syntax/scope';
import { rootPath, walk, type Path } from '../syntax/walk';
import { assignedToThis } from './unit';

function assignmentsIn(body: Path, source: SourceText): string[] {
  const found: string[] = [];
  walk(body, ({ node }) => void (node.type === 'AssignmentExpression' && assignedToThis(node.left).length > 0 && found.push(source.slice(node))));
  return found;
}

/** A summary is made from the classes in a function, and from what a constructor does. */
function isSummarised(owner: t.Function, source: SourceText): boolean {
  return (owner.type === 'ClassMethod' && owner.kind === 'constructor') || /\b(?:class|require)\b/.test(source.slice(owner.body));
}

/** The text of a file, less the insides of functions, which no summary tells of. An edit that leaves it alone changes no other file's plan. */
export function outlineOf(file: string, text: string): string {
  if (mayDeclare(text)) return text;
  const source = new SourceText(file, text);
  const { program, unreadable, findings } = parseFile(source);
  if (unreadable || findings.length > 0) return text;
  const parts: string[] = [];
  let at = 0;
  walk(rootPath(program, new Scope(program)), (path) => {
    const { node, key, parent } = path;
    if (key !== 'body' || !isFunction(parent?.node) || node.start! < at || isSummarised(parent.node, source)) return true;
    parts.push(text.slice(at, node.start!), ...assignmentsIn(path, source));
    at = node.end!;
    return false;
  });
  return [...parts, text.slice(at)].join('\0');
}
