import type * as t from '@babel/types';
import { isCall, isClass, isMemberAccess, propertyName, roleOf, spaceOf, targetRole, thisOwner, type MemberAccess, type Role } from '../syntax/references';
import type { Binding, Scope } from '../syntax/scope';
import { ancestor, rootPath, walk, type Path } from '../syntax/walk';
import { importOf } from './imports';
import { assignedToThis, mayNameTrait } from './unit';

/** A use of a name that the piece of code does not declare itself. */
export interface NameUse {
  path: Path;
  name: string;
  role: Role;
  /** Absent for a global. */
  binding: Binding | undefined;
  /** Not spelt out: a name that the classic JSX transform expects in scope. */
  implicit?: boolean;
}

/** All that ties a piece of code (a member, a decorator, the body of advice) to the place where it is written. */
export interface Usage {
  root: Path;
  names: NameUse[];
  /** The names that it declares, at any depth. */
  declared: Set<string>;
  /** Each `#name` that no class inside the piece declares, the member's own name included. */
  privates: Path<t.PrivateName>[];
  innerPrivates: Set<string>;
  /** Every `a.b`, and every `{ b }` that takes an object apart. */
  accesses: Path<MemberAccess | t.ObjectPattern>[];
  /** Each `super.x` that means the receiving class's. */
  supers: Path<MemberAccess>[];
  qualifiedUses: Path<t.MemberExpression>[];
  thisTypes: Path[];
  /** Expressions whose meaning depends on the module they stand in, such as `import.meta.url` or `require('./x')`. */
  moduleBound: Path[];
  assigned: string[];
  classes: Path<t.Class>[];
  /** `<T>x` and `<T>() => …`, which a file with JSX reads as elements. */
  angles: Path<t.TSTypeAssertion | t.ArrowFunctionExpression>[];
  /** The JSX that is not part of another element's markup. */
  elements: (t.JSXElement | t.JSXFragment)[];
  hasJsx: boolean;
  hasTypes: boolean;
}

const MODULE_GLOBALS = new Set(['require', 'module', 'exports', '__dirname', '__filename']);
const JSX_FACTORIES = ['React', 'h', 'createElement'];
const TYPED_MODIFIERS = ['accessibility', 'readonly', 'override', 'definite', 'declare', 'abstract'];
const usages = new WeakMap<t.Node, Usage>();

/** Whether `this` at `path` is that of the piece, not that of a function or a class inside it. */
export function isOwnThis(path: Path): boolean {
  return !thisOwner(path)?.parent;
}

/** The `name` of `this.constructor.name`, if `path` is the `this.constructor` of the piece's own `this`. */
export function ownStaticName(path: Path): string | undefined {
  const { node, parent, key } = path;
  const isOwnClass = isMemberAccess(node) && node.object.type === 'ThisExpression' && propertyName(node) === 'constructor' && isOwnThis(path);
  return isOwnClass && key === 'object' && isMemberAccess(parent!.node) ? propertyName(parent!.node) : undefined;
}

/** Vite reads `import.meta.glob(…)` as it is written, so the call must stay in one piece. */
export function isGlobImport(node: t.Node): boolean {
  const callee = node.type === 'CallExpression' ? node.callee : undefined;
  return callee?.type === 'MemberExpression' && callee.object.type === 'MetaProperty' && callee.property.type === 'Identifier' && callee.property.name === 'glob';
}

/** The largest expression around `import.meta` or `require` that bundlers expect to see whole. */
function wholeModuleExpression(path: Path): Path {
  const { parent, key, node } = path;
  if (key === 'callee' && isCall(parent?.node) && node.type === 'Identifier') return parent;
  if (key !== 'object' || node.type !== 'MetaProperty' || (parent!.node as MemberAccess).computed || targetRole(parent!) === 'write') return path;
  const holder = parent!.parent;
  if (parent!.key === 'callee' && isGlobImport(holder!.node)) return holder!;
  const isAssetUrl = holder?.node.type === 'NewExpression' && holder.node.arguments[0]?.type === 'StringLiteral' && holder.node.arguments.length === 2
    && holder.node.callee.type === 'Identifier' && holder.node.callee.name === 'URL' && !holder.scope.lookup('URL', 'value');
  return isAssetUrl ? holder : parent!;
}

function declaresPrivate({ node }: Path, name: string): boolean {
  return node.type === 'ClassBody' && node.body.some((member) => 'key' in member && member.key.type === 'PrivateName' && member.key.id.name === name);
}

export function isTypeSyntax(node: t.Node): boolean {
  const isOptional = 'optional' in node && node.optional === true && !node.type.startsWith('Optional');
  return node.type.startsWith('TS') || isOptional || TYPED_MODIFIERS.some((modifier) => (node as unknown as Record<string, unknown>)[modifier]);
}

function noteName(usage: Usage, path: Path, name: string, role: Role): void {
  if (role === 'declare') return void usage.declared.add(name);
  const found = path.scope.lookup(name, spaceOf(role, path));
  if (found && !usage.root.scope.isWithin(found.scope)) return;
  const binding = found?.ambient ? undefined : found;
  if (!binding && name === 'thisType') usage.thisTypes.push(path);
  else if (!binding && role === 'read' && MODULE_GLOBALS.has(name)) usage.moduleBound.push(wholeModuleExpression(path));
  else if (binding || (name !== 'arguments' && name !== 'const')) usage.names.push({ path, name, role, binding });
}

/** Babel does not tell one plugin the options of another, so the factory is known by the names that it goes by. */
function noteFactories(usage: Usage, path: Path): void {
  for (const name of path.node.type === 'JSXFragment' ? [...JSX_FACTORIES, 'Fragment'] : JSX_FACTORIES) {
    const binding = usage.root.scope.lookup(name, 'value');
    const isFactory = binding && (name === 'React' || importOf(binding)) && !usage.names.some((use) => use.implicit && use.name === name);
    if (isFactory) usage.names.push({ path, name, role: 'read', binding, implicit: true });
  }
}

function note(usage: Usage, path: Path): void {
  const { node } = path;
  const role = roleOf(path);
  usage.hasTypes ||= isTypeSyntax(node);
  if (role) return noteName(usage, path, (node as t.Identifier).name, role);
  if (isClass(node)) usage.classes.push(path as Path<t.Class>);
  if (isMemberAccess(node) || node.type === 'ObjectPattern') usage.accesses.push(path as Path<MemberAccess>);
  switch (node.type) {
    case 'PrivateName':
      if (ancestor(path, (each) => declaresPrivate(each, node.id.name))) usage.innerPrivates.add(`#${node.id.name}`);
      else usage.privates.push(path as Path<t.PrivateName>);
      break;
    case 'MemberExpression':
      if (node.object.type === 'Super' && isOwnThis(path)) usage.supers.push(path as Path<MemberAccess>);
      if (mayNameTrait(node, path.scope)) usage.qualifiedUses.push(path as Path<t.MemberExpression>);
      break;
    case 'AssignmentExpression':
      if (isOwnThis(path)) usage.assigned.push(...assignedToThis(node.left));
      break;
    case 'MetaProperty':
      if (node.meta.name === 'import') usage.moduleBound.push(wholeModuleExpression(path));
      break;
    case 'ImportExpression':
      usage.moduleBound.push(path);
      break;
    case 'TSTypeAssertion': case 'ArrowFunctionExpression':
      if (node.type === 'TSTypeAssertion' || node.typeParameters) usage.angles.push(path as Path<t.TSTypeAssertion>);
      break;
    case 'JSXElement': case 'JSXFragment':
      if (!/^JSX(?:Element|Fragment|Attribute)$/.test(path.parent?.node.type ?? '')) usage.elements.push(node);
      noteFactories(usage, path);
      usage.hasJsx = true;
  }
}

/** `scope` is the one in which the piece stands. */
export function usageOf(node: t.Node, scope: Scope): Usage {
  let usage = usages.get(node);
  if (usage) return usage;
  usage = {
    root: rootPath(node, scope), names: [], declared: new Set(), privates: [], innerPrivates: new Set(), accesses: [], supers: [], qualifiedUses: [],
    thisTypes: [], moduleBound: [], assigned: [], classes: [], angles: [], elements: [], hasJsx: false, hasTypes: false,
  };
  usages.set(node, usage);
  walk(usage.root, (path) => note(usage, path));
  return usage;
}
