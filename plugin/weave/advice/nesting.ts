import type { Place } from '../../diagnostics/source-text';
import { ownNodes } from '../../syntax/references';
import { scopeInside } from '../../syntax/walk';
import { assemble, type Code } from '../code';
import { declare, type AdviceCopy } from './advice-copy';
import { Around } from './around';
import { leave, newExit, redirect, type Exit } from './exits';
import type { Frame } from './frame';
import { hoistRedeclared } from './redeclared';

/** Stands for the method's own statements while the code around them is put together. */
export const BODY = '$intertype$body;';

const AWAITED = ['await ', ''] as const;

/** Builds the code around a method's statements, from the outermost advice inwards. */
export class Nesting {
  /** In a constructor whose blocks must open before `super()`: the statements that wait for it. */
  readonly deferred: Code[] = [];
  readonly #resets: boolean;

  /** `isMostDerived` is the test that `construction` advice makes. */
  constructor(private readonly copies: AdviceCopy[], private readonly frame: Frame, private readonly defers: boolean, private readonly isMostDerived: string) {
    this.#resets = frame.subject.rewrite.source.slice(frame.node.body).includes('finally') || copies.some(({ declaration }) => declaration.when === 'around');
  }

  code(index: number, exit: Exit | undefined): Code {
    const copy = this.copies[index];
    if (!copy) return this.#body(exit);
    const { frame } = this;
    const { place, captures } = copy;
    switch (copy.declaration.when) {
      case 'around':
        return new Around(copy, frame, { code: (inner) => this.code(index + 1, inner), captured: () => this.#captured(index + 1, place) }, exit).code();
      case 'before': {
        const advice = this.#run(copy, [], undefined, captures);
        if (this.defers) this.deferred.push(advice);
        return frame.lines(place, !this.defers && advice, this.code(index + 1, exit));
      }
      case 'returning': {
        const { entry } = this.#enter(copy, false);
        const { code, result } = this.#settled(index, place);
        const outcome = frame.node.kind === 'constructor' ? this.#constructed(copy, result) : (result ?? 'undefined');
        return frame.lines(place, ...entry, code, this.#run(copy, [], outcome), leave(exit, result, true));
      }
      default: {
        const { entry, conditions } = this.#enter(copy, true);
        const inner = this.#mustSettle(index) ? this.#settled(index, place) : undefined;
        const attempt = inner ? frame.lines(place, inner.code, leave(exit, inner.result, true)) : this.code(index + 1, exit);
        if (copy.declaration.when === 'after') return frame.lines(place, ...entry, 'try {', attempt, '} finally {', this.#run(copy, conditions), '}');
        const error = frame.fresh('thrown');
        return frame.lines(place, ...entry, 'try {', attempt, `} catch (${error}${frame.weaver.isChecked ? ': any' : ''}) {`, this.#run(copy, conditions, error), `throw ${error};`, '}');
      }
    }
  }

  /** A constructor may return another object in place of its own. */
  #constructed({ declaration }: AdviceCopy, result: string | undefined): string {
    if (result === undefined || !declaration.outcome) return 'this';
    const { landing, weaver } = this.frame;
    return `${weaver.linker.global('Object', landing)}(${result}) === ${result} ? ${result} : this`;
  }

  #body(exit: Exit | undefined): Code {
    const { frame, frame: { node, subject: { path, rewrite } } } = this;
    for (const each of exit ? ownNodes({ node: node.body, parent: path, key: 'body', scope: scopeInside(path) }) : []) {
      if (each.node.type === 'ReturnStatement') redirect(each.node, exit, node.body.body.at(-1) === each.node, rewrite, node.async && node.generator ? AWAITED : undefined, frame.weaver.isChecked);
    }
    const isChanged = this.copies.some(({ declaration }) => declaration.when === 'around');
    const isInBlock = this.copies.some(({ declaration }) => declaration.when !== 'before');
    return frame.lines(rewrite.source.place(node.body), ...(isChanged ? frame.unpacking : []), ...(isInBlock ? hoistRedeclared(frame.subject) : []), BODY);
  }

  #captured(index: number, place: Place): { code: Code; result: string | undefined } {
    const { frame } = this;
    const exit = newExit(frame.fresh('done'), frame.fresh('result'), this.#resets);
    const inner = this.code(index, exit);
    // TypeScript lets a constructor return nothing, but not `undefined`.
    const type = frame.weaver.isChecked && frame.node.kind === 'constructor' ? ': any' : '';
    const code = frame.lines(place, exit.assigns && `let ${exit.result}${type};`, exit.breaks ? `${exit.label}: {` : '{', inner, exit.resets && `${exit.result} = undefined;`, '}');
    return { code, result: exit.assigns ? exit.result : undefined };
  }

  /** An async method may return a promise, which advice after it must wait for. The innermost such advice does. */
  #mustSettle(index: number): boolean {
    const { async, generator } = this.frame.node;
    const next = this.copies.slice(index + 1).find(({ declaration }) => declaration.when !== 'before');
    return async === true && !generator && (!next || next.declaration.when === 'around');
  }

  /** The wait is outside the method's own statements, so that none of its `catch` clauses sees a rejection that it did not before. */
  #settled(index: number, place: Place): { code: Code; result: string | undefined } {
    const { code, result } = this.#captured(index + 1, place);
    return { code: this.frame.lines(place, code, result !== undefined && this.#mustSettle(index) && `${result} = await ${result};`), result };
  }

  /** What `after` advice does before the method starts. `seesErrors`: it must not run if `super()` is what throws. */
  #enter({ captures, place, layer }: AdviceCopy, seesErrors: boolean): { entry: Code[]; conditions: string[] } {
    const needsObject = layer.kind === 'execution' || layer.test !== true || [...layer.bindings.values()].includes('this');
    if (!this.defers || !needsObject) return { entry: declare(captures, place), conditions: [] };
    const flag = seesErrors ? [{ name: this.frame.fresh('entered'), value: 'true' }] : [];
    const holders = [...captures, ...flag];
    this.deferred.push(...holders.map(({ name, value }) => assemble(place, `${name} = ${value};`)));
    return { entry: holders.map(({ name }) => assemble(place, `let ${name};`)), conditions: flag.map(({ name }) => name) };
  }

  /** One statement that runs advice other than `around`. A `return` in it ends the advice, not the method. */
  #run(copy: AdviceCopy, given: string[], outcome?: string, captures: AdviceCopy['captures'] = []): Code {
    const { frame } = this;
    const { place, rewrite, returns, layer } = copy;
    const exit = returns.length > 0 ? newExit(frame.fresh('advised'), undefined, false) : undefined;
    for (const path of returns) redirect(path.node, exit, copy.isLast(path), rewrite);
    const holders = declare([...captures, ...copy.lateHolders(outcome)], place);
    const block = holders.length > 0 ? frame.lines(place, '{', ...holders, copy.render(), '}') : copy.render();
    const conditions = [...given, ...(layer.kind === 'construction' ? [this.isMostDerived] : []), ...copy.conditions(outcome)];
    return assemble(place, conditions.length > 0 ? `if (${conditions.join(' && ')}) ` : '', exit?.breaks ? `${exit.label}: ` : '', block);
  }
}
