import type * as t from '@babel/types';
import { finding } from '../diagnostics/finding';
import { contains, spanOf, type Span } from '../diagnostics/source-text';
import { thisTypeProperty } from '../plan/donor-checks';
import type { Site } from '../plan/site';
import type { Unit } from '../project/unit';
import { isGlobImport, usageOf, type NameUse, type Usage } from '../project/usage';
import { stringValue } from '../syntax/babel-parser';
import { allowsJsx } from '../syntax/file-kinds';
import { isCallee, isEager, isFunction, isShorthand } from '../syntax/references';
import { ancestor, type Path } from '../syntax/walk';
import { quote, Rewrite, type Code } from './code';
import { castConstructors } from './ejected/by-hand';
import { openPackagedTraits } from './ejected/packaged-traits';
import { eraseTypes, type Wrapper } from './erase-types';
import { defuseAngle, dissolveElement } from './jsx';
import type { Landing, Need } from './linker';
import { holesOf, needsValue } from './outlets';
import type { Weaver } from './weaver';

/** A piece of code on its way into a class. */
export interface Transplant {
  usage: Usage;
  from: Unit;
  landing: Landing;
  /** Edits to the text of `from`. */
  rewrite: Rewrite;
  /** Parts that are left behind or rewritten by the caller. */
  omitted: readonly Span[];
  /** What the type parameters of its trait or block stand for in the class. */
  typeArguments?: ReadonlyMap<string, string>;
  /** Names that the caller provides, as advice does with its parameters. */
  provided?: ReadonlyMap<string, string>;
  /** Whether it runs later than the class is defined, whatever its own shape says. */
  isDeferred?: boolean;
}

/** Whether the node starts a statement that would run on from the one before it, if it began with a bracket. */
export function startsStatement(path: Path): boolean {
  const statement = ancestor(path, ({ node }) => node.start !== path.node.start || node.type === 'ExpressionStatement');
  return statement !== undefined && statement.node.start === path.node.start && (statement.key === 'consequent' ? statement.parent!.node.type === 'SwitchCase' : /Block|Program/.test(statement.parent!.node.type));
}

/** Puts an expression in the place of a name. */
export function replaceName(path: Path, text: string, rewrite: Rewrite): void {
  const { name } = path.node as t.Identifier;
  const start = path.node.start!;
  // A declared name's node takes in its annotation.
  const span = { start, end: path.node.type === 'Identifier' && rewrite.source.text.startsWith(name, start) ? start + name.length : path.node.end! };
  const wouldPassThis = text.includes('.') && !/^globalThis[\w$]*\./.test(text) && isCallee(path) && path.parent!.parent?.node.type !== 'Decorator';
  if (wouldPassThis) rewrite.replace(span, `${startsStatement(path) ? ';' : ''}(0, ${text})`);
  else if (text !== name) rewrite.replace(span, isShorthand(path) ? `${name}: ${text}` : text);
}

/** A type that cannot be named in the receiving file changes nothing at run time. */
function replaceByAny(path: Path, text: string, rewrite: Rewrite): void {
  const whole = ancestor(path, ({ node }) => node.type !== 'TSQualifiedName')!.node;
  if (whole.type === 'TSTypeReference' || whole.type === 'TSTypeQuery') rewrite.replace(spanOf(whole), text);
}

function checkOrder({ binding, name, path }: NameUse, { from, landing: { type, scope }, isDeferred }: Transplant, { unit, findings }: Weaver): void {
  const declared = binding?.node ?? binding?.declaration;
  if (from !== unit || !declared || isDeferred || !/^(?:const|let|var|class|enum|trait)$/.test(binding!.kind) || declared.start! <= type.place.start || !isEager(path)) return;
  let around: typeof scope | undefined = scope;
  while (around && around !== binding!.scope && !isFunction(around.node)) around = around.parent;
  const isInLaterFunction = around !== undefined && around !== binding!.scope;
  if (!isInLaterFunction) findings.push(finding('usedBeforeDeclared', unit.source.place(path.node), { type: type.name, name }, { place: type.place, label: 'the class' }));
}

function unreachable(node: t.Node, { from, landing }: Transplant, { unit, planner, findings }: Weaver, name = from.source.slice(node)): void {
  const fillings = { name, type: landing.type.name, file: planner.snapshot.relative(unit.source.file) };
  findings.push(finding('nameUnreachable', from.source.place(node), fillings, { place: landing.type.place, label: 'the class' }));
}

function moveName(use: NameUse, piece: Transplant, weaver: Weaver): void {
  const { usage, from, landing, rewrite } = piece;
  const { path, name, binding } = use;
  const isOfDeclaration = binding?.scope === usage.root.scope;
  const provided = isOfDeclaration || !binding ? piece.provided?.get(name) : undefined;
  if (provided !== undefined) return replaceName(path, provided, rewrite);
  const isValue = needsValue(use, usage, from, weaver.planner);
  if (!weaver.keepsTypes && (use.role === 'type' || use.role === 'typeof')) return;
  if (binding?.kind === 'type-parameter' && isOfDeclaration) return piece.typeArguments?.get(name) === name ? undefined : replaceByAny(path, piece.typeArguments?.get(name) ?? 'any', rewrite);
  const text = weaver.linker.link({ name, binding, from, isValue, declared: usage.declared, isJsx: path.node.type === 'JSXIdentifier' && path.key === 'name' }, landing);
  if (use.implicit) {
    // The JSX transform writes this name itself, so it cannot be given another.
    const hider = text === name ? undefined : landing.scope.lookup(name, 'value');
    if (hider && weaver.unit.entities.localOf(hider).kind !== 'import' && hider.kind !== 'import') unreachable(path.node, piece, weaver, name);
    return;
  }
  if (text !== undefined && (isValue || !text.endsWith('.value'))) replaceName(path, text, rewrite);
  else if (use.role === 'type' || use.role === 'typeof') replaceByAny(path, 'any', rewrite);
  else unreachable(path.node, piece, weaver);
  if (use.role === 'read' || use.role === 'write') checkOrder(use, piece, weaver);
}

/** `import()`, `require`, `import.meta` and their like go on meaning the file that they were written in. */
function moveModuleExpression(path: Path, piece: Transplant, weaver: Weaver): void {
  const { from, rewrite, usage, landing } = piece;
  const { node } = path;
  const isHome = from.source.file === weaver.unit.source.file;
  const literal = node.type === 'ImportExpression' ? node.source : isHome && node.type === 'CallExpression' ? node.arguments[0] : undefined;
  const specifier = stringValue(literal);
  const translated = specifier === undefined ? undefined : weaver.linker.specifiers.translate(specifier, from.source.file);
  if (translated !== undefined && translated !== specifier) rewrite.replace(spanOf(literal!), quote(translated));
  if (isHome || translated !== undefined) return;

  const need: Need = { name: '', binding: undefined, from, isValue: true, declared: usage.declared };
  const thunk = weaver.linker.thunk(node, need, landing);
  if (thunk === undefined) return unreachable(node, piece, weaver);
  // In `new exports.Thing()`, a bare call would lend its parentheses to the `new`.
  const isConstructed = ancestor(path, ({ key }) => key !== 'object' && key !== 'expression')?.parent?.node.type === 'NewExpression';
  if (isConstructed) {
    rewrite.insert(node.start!, '(');
    rewrite.close(node.end!, ')');
  }
  if (node.type === 'Identifier') return rewrite.replace(spanOf(node), `${isShorthand(path) ? `${node.name}: ` : ''}${thunk}()`);
  const holes = holesOf(path);
  const edges = [node.start!, ...holes.flatMap((hole) => [hole.start!, hole.end!]), node.end!];
  for (let gap = 0; gap <= holes.length; gap++) {
    const text = (gap === 0 ? `${thunk}(` : ')') + (gap === holes.length ? ')' : gap === 0 ? '(' : ', (');
    rewrite.replace({ start: edges[2 * gap]!, end: edges[2 * gap + 1]! }, text);
  }
}

/** Edits a piece of code so that it means in the receiving class what it means where it is written. */
export function transplant(piece: Transplant, weaver: Weaver): void {
  const { usage, rewrite, landing } = piece;
  const isForChecker = weaver.annotate !== undefined && !allowsJsx(weaver.unit.source.file);
  const omitted = isForChecker ? [...piece.omitted, ...usage.elements.flatMap((element) => dissolveElement(element, rewrite))] : piece.omitted;
  const isKept = ({ node }: Path): boolean => !omitted.some((span) => contains(span, spanOf(node)));
  const isInThunk = ({ node }: Path): boolean => usage.moduleBound.some(({ node: whole }) =>
    (whole.type === 'NewExpression' ? whole.callee === node : isGlobImport(whole) && contains(spanOf(whole), spanOf(node))));
  for (const use of usage.names) if (isKept(use.path) && !isInThunk(use.path)) moveName(use, piece, weaver);
  for (const path of usage.moduleBound.filter(isKept)) moveModuleExpression(path, piece, weaver);
  for (const path of usage.thisTypes.filter(isKept)) {
    const value = thisTypeProperty(path) === 'name' ? landing.type.name : weaver.planner.snapshot.relative(weaver.unit.source.file);
    // To the type checker it is any string, or comparing it with another class's name would be an error.
    const isCompared = weaver.isChecked && /^(?:Binary|Switch|VariableDeclarator)/.test(path.parent!.parent!.node.type);
    rewrite.replace(spanOf(path.parent!.node), quote(value) + (weaver.annotate || isCompared ? '.valueOf()' : ''));
  }
  if (weaver.isChecked) {
    castConstructors(usage.accesses.filter(isKept), usage, landing, rewrite, startsStatement);
    openPackagedTraits(usage.root, piece.from, rewrite, weaver);
  }
  if (allowsJsx(weaver.unit.source.file)) for (const { node } of usage.angles.filter(isKept)) defuseAngle(node, rewrite);
  if (usage.hasJsx) weaver.jsxSources.add(piece.from);
}

/** The text of a decorator or a name that a declaration holds, as it is to stand at `landing`. */
export function copyPiece(node: t.Node, { unit, scope }: Site, landing: Landing, wrapper: Wrapper, weaver: Weaver, isDeferred = false): Code {
  const usage = usageOf(node, scope);
  const rewrite = new Rewrite(unit.source);
  transplant({ usage, from: unit, landing, rewrite, omitted: [], isDeferred }, weaver);
  const code = rewrite.render(spanOf(node));
  return weaver.keepsTypes || !usage.hasTypes ? code : eraseTypes(code, wrapper, usage.hasJsx);
}
