import type * as t from '@babel/types';
import { spanOf, type Place, type Span } from '../../diagnostics/source-text';
import type { Layer } from '../../plan/advice/layers';
import type { Test } from '../../plan/advice/object-test';
import { writerName } from '../../plan/donor';
import { bindingOf, mentionsIn } from '../../project/mentions';
import type { TypeInfo } from '../../project/summary';
import type { NameUse } from '../../project/usage';
import type { AdviceDeclaration } from '../../syntax/declarations';
import { isCallee, isMemberAccess, ownNodes, propertyName, targetRole } from '../../syntax/references';
import type { Binding } from '../../syntax/scope';
import { scopeInside, type Path } from '../../syntax/walk';
import { assemble, quote, Rewrite, textOf, type Code } from '../code';
import { WRAPPERS } from '../erase-types';
import { originComment } from '../origin-comment';
import { markKey } from '../trait-format';
import { copyPiece, replaceName, transplant } from '../transplant';
import type { Frame } from './frame';

/** More marks than this are tested in a loop. */
const LONGEST_CHAIN = 4;

/** A variable that holds what the advice knows of the join point. */
export interface Holder {
  name: string;
  value: string;
  isWritten: boolean;
}

/** The text of one piece of advice, as it is to stand in one method. */
export class AdviceCopy {
  readonly declaration: AdviceDeclaration;
  readonly place: Place;
  readonly rewrite: Rewrite;
  readonly returns: Path<t.ReturnStatement>[];
  readonly yields: boolean;
  /** The arguments that it reads. They are taken before the method can change them. */
  readonly captures: Holder[] = [];
  readonly #own: Path[];
  readonly #provided = new Map<string, string>();
  readonly #omitted: Span[];

  /** Chooses its names. Those of all the advice in a method must be known before any is linked. */
  constructor(readonly layer: Layer, private readonly frame: Frame) {
    const { advice: { site, usage, proceeds }, bindings, substitutions } = layer;
    this.declaration = site.declaration;
    this.place = site.unit.source.place(site.declaration);
    this.rewrite = new Rewrite(site.unit.source);
    this.#own = ownNodes(usage.root);
    this.returns = this.#own.filter((path): path is Path<t.ReturnStatement> => path.node.type === 'ReturnStatement');
    this.yields = this.#own.some(({ node }) => node.type === 'YieldExpression');
    this.#omitted = [...substitutions, ...proceeds.map(({ name }) => spanOf(name.node))];
    for (const { text, ...span } of substitutions) this.rewrite.replace(span, text);
    for (const { name } of [...this.declaration.parameters, ...(this.declaration.outcome ? [this.declaration.outcome] : [])]) {
      const slot = bindings.get(name);
      if (this.#usesOf(name).length > 0) this.#provided.set(name, this.#local(name));
      if (slot && slot !== 'this') this.captures.push(...this.#holder(name, frame.valueAt(slot)));
    }
    this.#provideJoinPoint();
    this.#renameLocals();
  }

  /** Gives its names the meaning that they have where it is written. */
  link(): void {
    const { usage, site } = this.layer.advice;
    const { landing, weaver } = this.frame;
    transplant({ usage, from: site.unit, landing, rewrite: this.rewrite, omitted: this.#omitted, provided: this.#provided, isDeferred: true }, weaver);
  }

  /** The object and the outcome, which are taken only when the advice runs. */
  lateHolders(outcome?: string): Holder[] {
    const selves = [...this.layer.bindings].filter(([, bound]) => bound === 'this').flatMap(([name]) => this.#holder(name, 'this'));
    return [...selves, ...(this.declaration.outcome && outcome !== undefined ? this.#holder(this.declaration.outcome.name, outcome) : [])];
  }

  /** Its body, with the braces. */
  render(): Code {
    const { weaver } = this.frame;
    const origin = weaver.settings.explain && originComment(writerName(this.layer.advice.site), this.place, weaver);
    return this.frame.lines(this.place, origin, this.rewrite.render(spanOf(this.declaration.node.body)));
  }

  isLast({ node }: Path): boolean {
    return this.declaration.node.body.body.at(-1) === node;
  }

  /** What the running program must test before the advice runs. `thrown` is the variable that holds the error. */
  conditions(thrown?: string): string[] {
    const { test, advice: { caught, site } } = this.layer;
    const { landing, weaver } = this.frame;
    const classes = caught.map(({ head, properties }) => [textOf(copyPiece(head, site, landing, WRAPPERS.statements, weaver, true)), ...properties].join('.'));
    const isCaught = classes.map((name) => `${thrown} instanceof ${name}`).join(' || ');
    return [...(test === true ? [] : [this.#spell(test)]), ...(classes.length > 0 ? [classes.length > 1 ? `(${isCaught})` : isCaught] : [])];
  }

  #spell(test: Test): string {
    const { landing, node, weaver: { linker, planner } } = this.frame;
    if (typeof test === 'boolean') return String(test);
    // A method that is called without an object has no `this`, and `in` would throw.
    const has = (key: string): string => `${linker.global('Symbol', landing)}.for(${key}) in ${linker.global('Object', landing)}(${node.static ? 'this?.prototype' : 'this'})`;
    const keyOf = (mark: TypeInfo): string => quote(markKey(mark, planner.snapshot));
    if ('mark' in test) return `(${has(keyOf(test.mark))})`;
    if ('some' in test && test.some.length > LONGEST_CHAIN && test.some.every((each) => typeof each === 'object' && 'mark' in each)) {
      return `[${test.some.map(({ mark }) => keyOf(mark)).join(', ')}].some((key) => ${has('key')})`;
    }
    if ('not' in test) return `!${this.#spell(test.not)}`;
    return `(${('every' in test ? test.every : test.some).map((each) => this.#spell(each)).join('every' in test ? ' && ' : ' || ')})`;
  }

  #usesOf(wanted: string): NameUse[] {
    const { names, root } = this.layer.advice.usage;
    return names.filter(({ name, binding }) => name === wanted && binding?.scope === root.scope);
  }

  #local(name: string): string {
    return this.frame.local(name, this.declaration.aspect?.name.parts[0] ?? 'advice');
  }

  #holder(parameter: string, value: string): Holder[] {
    const name = this.#provided.get(parameter);
    if (name === undefined) return [];
    const isWritten = this.#usesOf(parameter).some(({ role }) => role === 'write');
    // The advice may know more of the value than the method does: it has tested the object, or assigns by its own annotation.
    const isLoose = this.frame.weaver.isChecked && (isWritten || (value === 'this' && this.layer.test !== true));
    return [{ name, value: isLoose ? `${value} as any` : value, isWritten }];
  }

  /** No object is made for advice that reads only the properties of `thisJoinPoint`. */
  #provideJoinPoint(): void {
    const uses = this.#usesOf('thisJoinPoint').filter(({ binding, role }) => !binding!.node && role !== 'typeof');
    const { name, signature } = this.layer.joinPoint;
    const args = `[...${this.frame.arguments}]`;
    const reads = uses.map(({ path: { parent, key } }) =>
      (key === 'object' && isMemberAccess(parent!.node) && !targetRole(parent!) && !isCallee(parent!) ? propertyName(parent!.node) : undefined));
    if (!reads.every((property) => property === 'name' || property === 'signature' || property === 'args')) {
      this.#provided.set('thisJoinPoint', this.#local('thisJoinPoint'));
      return void this.captures.push(...this.#holder('thisJoinPoint', `{ name: ${quote(name)}, signature: ${quote(signature)}, args: ${args} }`));
    }
    const list = reads.includes('args') ? this.frame.fresh('joinPointArgs') : '';
    if (list) this.captures.push({ name: list, value: args, isWritten: false });
    for (const [index, { path }] of uses.entries()) {
      this.#omitted.push(spanOf(path.parent!.node));
      this.rewrite.replace(spanOf(path.parent!.node), reads[index] === 'args' ? list : quote(reads[index] === 'name' ? name : signature));
    }
  }

  /** A `var` leaves its block, and the method's code lands inside `around` advice. Other names stay within the advice's braces. */
  #renameLocals(): void {
    const { root } = this.layer.advice.usage;
    const scopes = new Set(this.#own.filter(({ node }) => !('params' in node) && !node.type.startsWith('Class')).map((path) => scopeInside(path)));
    scopes.delete(root.scope);
    const exposed = [...scopes].flatMap((scope) => [...scope.bindings.values()].flat()).filter(({ kind }) => kind === 'var' || this.declaration.when === 'around');
    const renamed = new Map<string, string>();
    for (const { name } of exposed) if (!renamed.has(name)) renamed.set(name, this.#local(name));
    const isExposed = new Set<Binding | undefined>(exposed);
    for (const [name, mentions] of exposed.length > 0 ? mentionsIn(root) : []) {
      for (const mention of mentions) if (renamed.has(name) && isExposed.has(bindingOf(mention))) replaceName(mention.path, renamed.get(name)!, this.rewrite);
    }
  }
}

export function declare(holders: readonly Holder[], place: Place): Code[] {
  return holders.map(({ name, value, isWritten }) => assemble(place, `${isWritten ? 'let' : 'const'} ${name} = ${value};`));
}
