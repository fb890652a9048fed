import type * as t from '@babel/types';
import { spanOf } from '../../diagnostics/source-text';
import { unwrap } from '../../syntax/references';
import type { Rewrite } from '../code';

/** A labelled block that stands in for the end of a method, so that code can run after a `return`. No exit means the real end. */
export interface Exit {
  label: string;
  /** The variable that takes the value. Absent if it is thrown away. */
  result: string | undefined;
  /** A `finally` can cancel a `return` whose value is already stored. Where one might, every way out sets the result. */
  resets: boolean;
  /** What the code inside has turned out to need. */
  breaks: boolean;
  assigns: boolean;
}

export function newExit(label: string, result: string | undefined, resets: boolean): Exit {
  return { label, result, resets, breaks: false, assigns: resets };
}

/** What stands before and after the value in a statement that returns it. */
function frame(exit: Exit | undefined, isLast: boolean): [string, string] {
  if (!exit) return ['return ', ';'];
  const store = exit.result === undefined ? 'void ' : `${exit.result} = `;
  exit.assigns = true;
  if (isLast && !exit.resets) return [store, ';'];
  exit.breaks = true;
  return [`{ ${store}`, `; break ${exit.label}; }`];
}

/** A statement that returns `value`. `isLast` says that nothing stands between it and the exit. */
export function leave(exit: Exit | undefined, value?: string, isLast = false): string {
  if (value !== undefined || exit?.resets) return frame(exit, isLast).join(value ?? 'undefined');
  if (isLast) return '';
  if (exit) exit.breaks = true;
  return exit ? `break ${exit.label};` : 'return;';
}

/** Turns a `return` that the user wrote into a jump to `exit`. `around` is put around its value. `isChecked`: TypeScript must accept it. */
export function redirect(node: t.ReturnStatement, exit: Exit | undefined, isLast: boolean, rewrite: Rewrite, around?: readonly [string, string], isChecked = false): void {
  if (!exit && !(around && node.argument)) return;
  if (!node.argument) return rewrite.replace(spanOf(node), leave(exit, undefined, isLast) || ';');
  const value = unwrap(node.argument);
  // An assignment would give an anonymous function the variable's name.
  const isAnonymous = /^(?:(?:Arrow)?Function|Class)Expression$/.test(value.type);
  const needsParentheses = isAnonymous || around !== undefined || exit?.result === undefined || value.type === 'SequenceExpression';
  const [before, after] = frame(exit, isLast);
  const { text } = rewrite.source;
  const keyword = { start: node.start!, end: node.start! + (text[node.start! + 'return'.length] === ' ' ? 'return ' : 'return').length };
  rewrite.replace(keyword, before + (around?.[0] ?? '') + (isAnonymous ? (isChecked ? '(void 0, ' : '(0, ') : needsParentheses ? '(' : ''));
  rewrite.replace({ start: text[node.end! - 1] === ';' ? node.end! - 1 : node.end!, end: node.end! }, (needsParentheses ? ')' : '') + (around?.[1] ?? '') + after);
}
