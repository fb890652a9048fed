import type * as t from '@babel/types';
import { spanOf, type Place } from '../../diagnostics/source-text';
import { parametersOf, type Slot } from '../../plan/advice/arguments';
import type { Layer } from '../../plan/advice/layers';
import { usageOf, type Usage } from '../../project/usage';
import { roleOf, thisOwner } from '../../syntax/references';
import { declaredIdentifiers } from '../../syntax/scope';
import { walk, type Path } from '../../syntax/walk';
import { wordsOf } from '../../syntax/words';
import type { Subject } from '../additions';
import { assemble, textOf, type Code } from '../code';
import { distinctName } from '../hoisting';
import { withTrailingSpace } from '../layout';
import type { Landing } from '../linker';
import { replaceName } from '../transplant';
import type { Weaver } from '../weaver';

export interface Variable {
  name: string;
  isRest: boolean;
  /** Its default value. */
  fallback: Code | undefined;
}

/** The method that advice goes into: its parameters, and the names that mean something in it. */
export class Frame {
  readonly usage: Usage;
  readonly landing: Landing;
  readonly variables: Variable[];
  /** Statements that take apart the parameters which had to get a plain name. */
  readonly unpacking: Code[] = [];
  /** What stands for `arguments`. `proceed` may change them, so under `around` advice that is an array of our own. */
  readonly arguments: string = 'arguments';
  /** What starts a line of the method's body. */
  readonly newline: string;
  readonly #shadows: Set<string>;
  /** The names that the method or some advice reads from outside, and those handed out. */
  readonly #taken: Set<string>;
  readonly #adviceWords: Set<string>;

  constructor(readonly subject: Subject<t.ClassMethod>, layers: readonly Layer[], readonly weaver: Weaver) {
    const { path, rewrite, landing } = subject;
    const usages = layers.map(({ advice }) => advice.usage);
    const outerNames = usages.flatMap(({ names, root }) => names.filter(({ binding }) => binding?.scope !== root.scope).map(({ name }) => name));
    this.usage = usageOf(path.node, path.scope);
    this.#taken = new Set([...wordsOf(textOf(rewrite.render({ start: path.node.key.end!, end: path.node.end! }))), ...outerNames]);
    this.#adviceWords = new Set(layers.flatMap(({ advice: { site } }) => wordsOf(site.unit.source.slice(site.declaration))));
    this.#shadows = new Set(this.usage.declared);
    this.landing = { scope: landing.scope, type: landing.type, shadows: this.#shadows };
    this.newline = `\n${rewrite.source.indentation(path.node.start!)}${weaver.step}`;
    this.variables = this.#nameParameters(layers);

    if (!layers.some(({ advice }) => advice.site.declaration.when === 'around')) return;
    const uses = this.#argumentsUses();
    if (uses.length > 0 || usages.some(({ names }) => names.some(({ name }) => name === 'thisJoinPoint'))) this.arguments = this.fresh('passed');
    for (const use of uses) replaceName(use, this.arguments, rewrite);
  }

  get node(): t.ClassMethod {
    return this.subject.path.node;
  }

  /** A name for a variable or a label that woven code needs. */
  fresh(wanted: string): string {
    return this.#take(distinctName(wanted, (name) => this.#taken.has(name) || this.#adviceWords.has(name) || this.weaver.linker.imports.isAdded(name)));
  }

  /** A name for a variable of the advice: its own, unless the method or other advice has a use for that. */
  local(name: string, owner: string): string {
    return this.#taken.has(name) || this.weaver.linker.imports.isAdded(name) ? this.fresh(`${name}$${owner}`) : this.#take(name);
  }

  valueAt({ index, element }: Slot): string {
    return this.variables[index]!.name + (element === undefined ? '' : `[${element}]`);
  }

  /** Statements, one a line. Plain text stands for `place`. */
  lines(place: Pick<Place, 'source' | 'start'>, ...statements: (string | Code | false | undefined)[]): Code {
    const present = statements.filter((each): each is string | Code => Boolean(each && each.length > 0));
    return assemble(place, ...present.flatMap((each, index) => (index > 0 ? [this.newline, each] : [each])));
  }

  #take(name: string): string {
    this.#taken.add(name);
    this.#shadows.add(name);
    return name;
  }

  #argumentsUses(): Path[] {
    const { path, rewrite } = this.subject;
    const uses: Path[] = [];
    if (!rewrite.source.slice(path.node.body).includes('arguments')) return uses;
    walk(path, (each) => {
      const { node } = each;
      if (node.type === 'Identifier' && node.name === 'arguments' && node.start! > path.node.body.start! && roleOf(each) && thisOwner(each)?.node === path.node) uses.push(each);
    });
    return uses;
  }

  /** A pattern such as `{ a, b }` has no name for the whole value. Where advice needs one, the pattern moves into the body. */
  #nameParameters(layers: readonly Layer[]): Variable[] {
    const { rewrite } = this.subject;
    const { source } = rewrite;
    const isWanted = (index: number): boolean => layers.some(({ advice, bindings }) =>
      advice.site.declaration.when === 'around' || [...bindings.values()].some((slot) => slot !== 'this' && slot.index === index));
    const moved = new Set<string>();
    return parametersOf(this.node).map((written, index) => {
      const parameter = written.type === 'TSParameterProperty' ? written.parameter : written;
      const target = (parameter.type === 'AssignmentPattern' ? parameter.left : parameter.type === 'RestElement' ? parameter.argument : parameter) as t.Identifier | t.ObjectPattern;
      const initial = parameter.type === 'AssignmentPattern' ? parameter.right : undefined;
      const isRest = parameter.type === 'RestElement';
      const fallback = initial && assemble(source.place(initial), '(', rewrite.render(spanOf(initial)), ')');
      const needsMoved = (node: t.Node | undefined): boolean => node !== undefined && parameter === written && wordsOf(source.slice(node)).some((word) => moved.has(word));
      const movesFallback = needsMoved(initial);
      if (!movesFallback && (target.type === 'Identifier' || !(isWanted(index) || needsMoved(target)))) return { name: target.type === 'Identifier' ? target.name : '', isRest, fallback };

      const name = this.fresh(`argument${index + 1}`);
      const decorator = ((parameter as t.Identifier).decorators ?? target.decorators)?.at(-1);
      const start = Math.max(target.start!, decorator ? withTrailingSpace(spanOf(decorator), source.text).end : 0);
      const span = { start, end: target.typeAnnotation?.start ?? target.end! };
      const value = movesFallback ? assemble(source.place(target), `${name} === undefined ? `, fallback!, ` : ${name}`) : name;
      this.unpacking.push(assemble(source.place(target), 'var ', rewrite.render(span), ' = ', value, ';'));
      for (const identifier of declaredIdentifiers(target)) moved.add(identifier.name);
      rewrite.replace(span, name);
      if (movesFallback) rewrite.replace(spanOf(initial!), 'undefined');
      return { name, isRest, fallback: movesFallback ? undefined : fallback };
    });
  }
}
