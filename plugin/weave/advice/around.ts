import type * as t from '@babel/types';
import { finding } from '../../diagnostics/finding';
import { contains, spanOf } from '../../diagnostics/source-text';
import type { Slot } from '../../plan/advice/arguments';
import type { Proceed } from '../../plan/advice/proceed';
import { isCallee, propertyName, targetRole } from '../../syntax/references';
import { assemble, quote, type Code } from '../code';
import { isInList } from '../constructors';
import { startsStatement } from '../transplant';
import { declare, type AdviceCopy } from './advice-copy';
import { leave, redirect, type Exit } from './exits';
import type { Frame } from './frame';
import { openingAt, type Opening } from './inlining';

/** What lies inside a piece of advice: further advice, and at last the method's own statements. */
export interface Inner {
  /** Its code, returning to `exit`. */
  code(exit: Exit | undefined): Code;
  /** Its code in a block that it leaves instead of returning, and the expression for what it returned. */
  captured(): { code: Code; result: string | undefined };
}

type Call = Extract<Proceed, { kind: 'call' }>;

const DELEGATED = ['yield* (', ' ?? [])'] as const;
const redirectedSupers = new WeakSet<Frame>();

/** Compiles one piece of `around` advice. */
export class Around {
  readonly #slots: Slot[];

  constructor(private readonly copy: AdviceCopy, private readonly frame: Frame, private readonly inner: Inner, private readonly exit: Exit | undefined) {
    const { advice: { passed }, bindings } = copy.layer;
    this.#slots = passed.map(({ name }) => bindings.get(name) as Slot);
  }

  code(): Code {
    const { copy, frame } = this;
    const { proceeds, usage } = copy.layer.advice;
    const [only] = proceeds;
    const conditions = copy.conditions();
    const opening = proceeds.length === 1 && only!.kind === 'call' && conditions.length === 0 ? openingAt(only!.call, usage.root, frame.node, copy.yields) : undefined;
    const closure = !opening && proceeds.length + conditions.length > 0 ? this.#closure(conditions) : [];
    for (const path of copy.returns) {
      if (opening?.isTail && opening.statement.node === path.node) continue;
      // What a generator's advice returns is an iterator, as `proceed` gives, unless the advice yields by itself.
      redirect(path.node, this.exit, false, copy.rewrite, frame.node.generator && !copy.yields ? DELEGATED : undefined, frame.weaver.isChecked);
    }
    if (opening) this.#inline(only as Call, opening);
    return frame.lines(copy.place, ...closure, ...declare([...copy.captures, ...copy.lateHolders()], copy.place), copy.render());
  }

  #valuesOf({ values }: Call): Code[] {
    return values.map((node) => {
      const code = this.copy.rewrite.render(spanOf(node));
      return node.type === 'SequenceExpression' ? assemble(this.copy.place, '(', code, ')') : code;
    });
  }

  /** Once `proceed` has changed arguments, their defaults apply again and `arguments` follows, as in a real call. */
  #reentry(): Code[] {
    const { frame, copy: { place, layer: { advice: { proceeds } } } } = this;
    const changed = proceeds.some((each) => each.kind === 'value' || (each.kind === 'call' && each.values.length > 0)) ? this.#slots : [];
    const defaulted = proceeds.some(({ kind }) => kind === 'list') ? frame.variables : changed.map(({ index }) => frame.variables[index]!);
    const list = frame.arguments;
    const updates = list === 'arguments' || changed.length === 0 ? [] : [`${list} = [...${list}];`, ...changed.map((slot) => {
      const isWholeRest = frame.variables[slot.index]!.isRest && slot.element === undefined;
      return isWholeRest ? `${list}.splice(${slot.index}, ${list}.length, ...${frame.valueAt(slot)});` : `${list}[${slot.index + (slot.element ?? 0)}] = ${frame.valueAt(slot)};`;
    })];
    return [
      ...updates.map((text) => assemble(place, text)),
      ...defaulted.flatMap(({ name, fallback }) => (fallback ? [assemble(place, `if (${name} === undefined) ${name} = `, fallback, ';')] : [])),
    ];
  }

  #inline(call: Call, { statement, expression, isTail }: Opening): void {
    const { frame, copy, copy: { place, rewrite } } = this;
    const { node } = statement;
    // The advice has copies of the parameters, so no value can read one that an earlier has changed.
    const assignments = this.#valuesOf(call).map((value, index) => {
      const slot = this.#slots[index]!;
      const { name } = frame.variables[slot.index]!;
      return assemble(place, slot.element === undefined ? '' : `${name} = [...${name}]; `, `${frame.valueAt(slot)} = `, value, ';');
    });
    const entry = [...assignments, ...this.#reentry()];
    if (isTail) return rewrite.replace(spanOf(node), frame.lines(place, '{', ...entry, '{', this.inner.code(this.exit), '}', leave(this.exit, undefined, copy.isLast(statement)), '}'));
    const { code, result } = this.inner.captured();
    rewrite.insert(node.start!, assemble(place, isInList(statement) ? '' : '{ ', frame.lines(place, ...entry, code), frame.newline));
    if (node.type === 'ExpressionStatement' && node.expression === expression.node) rewrite.remove(spanOf(node));
    else rewrite.replace(spanOf(expression.node), result ?? 'undefined');
    if (!isInList(statement)) rewrite.insert(node.end!, ' }');
  }

  /** A call of the closure. The parameters that get no value keep theirs. */
  #call(closure: string, values: (Code | string)[]): Code {
    const { frame, copy: { place } } = this;
    const given = values.map((value, position) => ({ value, ...this.#slots[position]! }));
    const list = frame.variables.map(({ name, isRest }, index): Code => {
      const mine = given.filter((each) => each.index === index);
      const elements = mine.filter(({ element }) => element !== undefined).flatMap(({ element, value }) => assemble(place, ` ${element}: `, value, ','));
      if (elements.length > 0) return assemble(place, `...${frame.weaver.linker.global('Object', frame.landing)}.assign([...${name}], {`, elements, ' })');
      return assemble(place, isRest ? '...' : '', mine[0]?.value ?? name);
    });
    const all = frame.arguments === 'arguments' ? list : [assemble(place, frame.arguments), ...list];
    return assemble(place, `${closure}(`, ...all.flatMap((each, index) => (index > 0 ? [', ', each] : [each])), ')');
  }

  #closure(conditions: string[]): Code[] {
    const { frame, copy: { place, rewrite, layer } } = this;
    const { async, generator } = frame.node;
    const name = frame.fresh('original');
    const typed = (parameter: string): string => (frame.weaver.keepsTypes ? `${parameter}: any` : parameter);
    const values = this.#slots.map(() => frame.fresh('value'));
    // Inner calls first, as an outer one takes their text into its own.
    for (const proceed of layer.advice.proceeds.toReversed()) {
      const at = rewrite.source.place(proceed.name.node);
      if (proceed.kind === 'call') rewrite.replace(spanOf(proceed.call.node), this.#call(name, this.#valuesOf(proceed)).map((piece) => (piece.verbatim ? piece : { ...piece, offset: at.start })));
      else {
        const lambda = proceed.kind === 'value' ? assemble(at, `((${values.map(typed).join(', ')}) => `, this.#call(name, values), ')')
          : frame.arguments === 'arguments' ? name : `((...${typed('all')}) => ${name}(all, ...all))`;
        const isShorthand = proceed.name.parent!.node.type === 'ObjectProperty' && proceed.name.parent!.node.shorthand;
        rewrite.replace(at, assemble(at, isShorthand ? 'proceed: ' : startsStatement(proceed.name) ? ';' : '', lambda));
      }
    }
    const parameters = [...(frame.arguments === 'arguments' ? [] : [frame.arguments]), ...frame.variables.map((each) => (each.isRest ? `...${each.name}` : each.name))].map(typed).join(', ');
    const self = frame.weaver.isChecked ? `this: any${parameters && ', '}` : '';
    const head = `const ${name} = ${async ? 'async ' : ''}${generator ? `function* (${self}${parameters}) {` : `(${parameters}) => {`}`;
    const closure = frame.lines(place, generator && this.#redirectSupers(), head, ...this.#reentry(), this.inner.code(undefined), generator ? '}.bind(this);' : '};');
    if (conditions.length === 0) return [closure];
    const unadvised = (generator ? 'yield* ' : '') + this.#call(name, []).map(({ text }) => text).join('');
    return [closure, assemble(place, `if (!${conditions.join(' && ')}) ${leave(this.exit, unadvised)}`)];
  }

  /** No arrow can be a generator, and in a `function*` there is no `super`. Gives the arrow that reads it instead. */
  #redirectSupers(): string | undefined {
    const { frame } = this;
    const { rewrite, replaced } = frame.subject;
    const supers = frame.usage.supers.filter(({ node }) => !replaced.some((span) => contains(span, spanOf(node))));
    if (supers.length === 0 || redirectedSupers.has(frame)) return undefined;
    redirectedSupers.add(frame);
    const name = frame.fresh('inherited');
    for (const path of supers) {
      const node = path.node as t.MemberExpression;
      const end = `)${isCallee(path) ? '?.bind(this)' : ''}`;
      if (targetRole(path)) {
        const fillings = { what: 'An assignment to `super`', where: 'in a generator whose `around` advice calls `proceed` like this', fix: 'Assign to `this`, or write `return proceed()` or `yield* proceed()`, once.' };
        frame.weaver.findings.push(finding('adviceMisuse', rewrite.source.place(node), fillings, { place: this.copy.place, label: 'the advice' }));
      } else if (node.computed) {
        rewrite.replace({ start: node.start!, end: rewrite.source.text.indexOf('[', node.start!) + 1 }, `${name}(`);
        rewrite.replace({ start: node.end! - 1, end: node.end! }, end);
      } else rewrite.replace(spanOf(node), `${name}(${quote(propertyName(node)!)}${end}`);
    }
    return frame.weaver.isChecked ? `const ${name} = (key: any): any => super[key as never];` : `const ${name} = (key) => super[key];`;
  }
}
