import type * as t from '@babel/types';
import type { Layer } from '../../plan/advice/layers';
import { bindingOf, mentionsIn } from '../../project/mentions';
import type { Path } from '../../syntax/walk';
import type { Subject } from '../additions';
import { assemble, splitAt, type Code } from '../code';
import { bodyStart, insertAfterSuper, superStatements } from '../constructors';
import { eraseTypes, WRAPPERS } from '../erase-types';
import { distinctName } from '../hoisting';
import type { Weaver } from '../weaver';
import { AdviceCopy } from './advice-copy';
import { Frame } from './frame';
import { BODY, Nesting } from './nesting';

/**
 * The one `super()` after which the rest of a constructor can be put in blocks. There is none if it is called on some
 * paths only, or if its arguments use what is declared after it.
 */
function plainSuper(constructor: Path<t.ClassMethod>, [first, second]: Path[]): t.Node | undefined {
  if (second || first!.parent!.node !== constructor.node.body) return undefined;
  const end = first!.node.end!;
  const looksAhead = [...mentionsIn(constructor).values()].flat().some((mention) => {
    const declared = mention.path.node.start! < end ? bindingOf(mention) : undefined;
    return declared?.scope.node === constructor.node.body && declared.kind !== 'var' && declared.node!.start! >= end;
  });
  return looksAhead ? undefined : first!.node;
}

/** The test for an object whose own class this is. A class without a usable name is known by a `#name`, which subclasses do not inherit. */
function mostDerivedTest({ subject: { landing, rewrite }, node, usage, weaver }: Frame): string {
  const { id } = landing.scope.node as t.Class;
  if (id && !usage.declared.has(id.name)) return `new.target === ${id.name}`;
  const brand = distinctName('#own$class', (name) => weaver.unit.source.text.includes(name));
  rewrite.insert(node.start!, `static ${brand}${weaver.isChecked ? ': unknown' : ''}; `);
  return `${brand} in new.target`;
}

/** Compiles advice into a method. `layers` has the outermost first. */
export function advise(subject: Subject<t.ClassMethod>, layers: readonly Layer[], weaver: Weaver): void {
  const { path, path: { node }, rewrite } = subject;
  const place = rewrite.source.place(node.body);
  const frame = new Frame(subject, layers, weaver);
  const copies = layers.map((layer) => new AdviceCopy(layer, frame));
  for (const copy of copies) copy.link();

  const supers = node.kind === 'constructor' ? superStatements(path) : [];
  const constructions = layers.filter(({ kind }) => kind === 'construction');
  const seesSuperFail = constructions.some(({ advice }) => advice.site.declaration.when !== 'returning');
  const plain = supers.length > 0 && !seesSuperFail ? plainSuper(path, supers) : undefined;
  const nesting = new Nesting(copies, frame, supers.length > 0 && !plain, constructions.length > 0 ? mostDerivedTest(frame) : '');
  const erased = (code: Code): Code =>
    (weaver.keepsTypes || !layers.some(({ advice }) => advice.usage.hasTypes) ? code : eraseTypes(code, WRAPPERS.statements, layers.some(({ advice }) => advice.usage.hasJsx) || frame.usage.hasJsx));
  const [before, after] = splitAt(erased(nesting.code(0, undefined)), BODY);

  const hasAround = layers.some(({ advice }) => advice.site.declaration.when === 'around');
  const preamble = frame.lines(place, ...(hasAround ? [] : frame.unpacking), frame.arguments !== 'arguments' && `let ${frame.arguments} = [...arguments];`);
  if (preamble.length > 0) rewrite.insert(bodyStart(node), assemble(place, frame.newline, preamble));
  if (nesting.deferred.length > 0) insertAfterSuper(path, assemble(place, frame.newline, erased(frame.lines(place, ...nesting.deferred))), rewrite);

  const region = { start: plain?.end ?? bodyStart(node), end: node.end! - 1 };
  const closing = frame.newline.slice(0, -weaver.step.length);
  // Advice that never proceeds replaces the method's statements.
  if (!after) return rewrite.replace(region, assemble(place, frame.newline, before, closing));
  rewrite.insert(region.start, assemble(place, frame.newline, before));
  if (after.length > 0) rewrite.insert(region.end, assemble(place, after, closing));
}
