import { isBuiltin } from 'node:module';
import { OBJECT_MEMBERS } from '../project/builtins';
import { isType, OBJECT, type Meaning } from '../project/meaning';
import type { Name, Signature, TypePattern } from '../syntax/declarations';
import { matchesList, matchesWildcard } from '../syntax/wildcard';
import { withAncestors } from './composition';
import type { Condition, Designator } from './condition';
import type { ImportTarget, JoinPoint, MemberJoinPoint } from './join-point';
import { asksOnlyName } from './matcher';
import { decoratorsAt } from './member-decorators';
import type { Planner } from './planner';
import { isUnbound } from './rulebook';
import { meaningOf, type Site } from './site';

/** Globals of browsers and Node. In a signature each means the global, and not whatever else is called so. */
const HOST_GLOBALS = new Set([
  'console', 'process', 'document', 'navigator', 'location', 'history', 'localStorage', 'sessionStorage', 'performance', 'window', 'globalThis',
  'fetch', 'eval', 'alert', 'confirm', 'prompt', 'setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask', 'structuredClone', 'parseInt', 'parseFloat',
]);

/** Whether a type has the member that the join point's overrides or inherits, as far as can be seen. */
function declares(type: Meaning, owner: Meaning, { name, member }: MemberJoinPoint, planner: Planner): boolean {
  const family = [type, ...planner.hierarchy.supertypes(type)];
  const written = family.flatMap((each) => [...(isType(each) ? [each] : []), ...(isType(owner) ? planner.reach.blocksOn(each, owner) : [])]);
  const woven = type.kind === 'class' ? [...withAncestors(planner.compositionOf(type))].flatMap(({ gifts }) => gifts) : [];
  return [...written, ...woven].some(({ members }) => members.some((each) => each.name === name && each.static === (member ?? each).static)) || family.some((each) => isType(each) && each.assigned.has(name));
}

/** An object, unlike a class, is matched by its name alone: no wildcard, negation or file stands for a variable. */
function matchesObject(pattern: TypePattern, object: Meaning, site: Site, planner: Planner): boolean {
  if (pattern.kind === 'or') return pattern.operands.some((operand) => matchesObject(operand, object, site, planner));
  if (pattern.kind === 'file') return object.kind === 'module' && planner.matcher.file(pattern.glob, object.file, site);
  if (pattern.kind !== 'name') return false;
  const sought = meaningOf(pattern.name, site, planner.names);
  if (planner.names.same(sought, object)) return true;
  return sought.kind === 'global' && isUnbound(sought) && !HOST_GLOBALS.has(sought.name) && sought.name === object.name && 'summary' in object && object.id.endsWith(`#${object.name}`);
}

/** `Base.m` also stands for the `m` of a subtype, which overrides or inherits it. A class never hands down its constructor or a `#name`. */
function matchesType(pattern: TypePattern, name: string, owner: Meaning, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  const { matcher, hierarchy, written } = planner;
  if (owner.kind === 'value' || owner.kind === 'module' || owner.kind === 'property') return matchesObject(pattern, owner, site, planner);
  if (matcher.type(pattern, owner, site, hierarchy)) return true;
  if (point.name === 'new') return false;
  if (pattern.kind === 'name' && OBJECT_MEMBERS.has(point.name) && meaningOf(pattern.name, site, planner.names).id === OBJECT.id) return true;
  const ancestors = hierarchy.supertypes(owner);
  const handsDown = ({ kind }: Meaning): boolean => kind !== 'class' || !point.name.startsWith('#');
  const isUse = point.kind !== 'execution';
  // What is used on an object, and is declared nowhere in sight, must come from the ancestor that is out of sight.
  const mayDeclare = (ancestor: Meaning): boolean => !('summary' in ancestor) && (!name.includes('*') || (isUse && !declares(owner, owner, point, planner)));
  const matching = ancestors.where(pattern, (ancestor) => matcher.type(pattern, ancestor, site, hierarchy));
  if (matching.some((ancestor) => handsDown(ancestor) && (declares(ancestor, owner, point, planner) || mayDeclare(ancestor)))) return true;
  return isUse && pattern.kind === 'name' && meaningOf(pattern.name, site, planner.names).kind === 'external'
    && [owner, ...ancestors].some((each) => written.librarySupertypes(each).some((ancestor) => matcher.name(pattern.name, ancestor, site)));
}

function matchesOwner({ owner: pattern, name }: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  if (!pattern || (pattern.kind === 'name' && pattern.name.parts.join() === '*')) return true;
  return [point.owner, ...(point.aliases ?? [])].some((owner) => owner !== undefined && matchesType(pattern, name, owner, point, site, planner));
}

const functionNames = new WeakMap<Signature, Name>();

/** What the name of a signature without a `Type.` stands for where it is written. */
export function functionNamedBy(signature: Signature, site: Site, { names }: Planner): Meaning | undefined {
  if (signature.owner || signature.name === 'new' || signature.name.includes('*')) return undefined;
  let name = functionNames.get(signature);
  if (!name) functionNames.set(signature, (name = { parts: [signature.name], start: signature.start, end: signature.end }));
  const meaning = meaningOf(name, site, names);
  return meaning.kind === 'value' || meaning.kind === 'external' || HOST_GLOBALS.has(meaning.name) ? meaning : undefined;
}

function matchesName(signature: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  if (point.kind === 'call' || point.callee) {
    const sought = functionNamedBy(signature, site, planner);
    if (sought && point.callee) return planner.names.same(sought, point.callee);
    if (sought && sought.kind !== 'global') return false;
  }
  return point.name === 'new' ? signature.name === 'new' : matchesWildcard(signature.name, point.name);
}

function matchesDeclaration(signature: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  const { kind, member } = point;
  if (member?.kind === 'method' && (kind === 'get' || kind === 'set')) return false;
  const showsParameters = member !== undefined && (kind !== 'call' || member.kind === 'method' || member.kind === 'constructor');
  const rest = { ...signature, name: member?.kind === 'constructor' ? 'new' : '*', parameters: showsParameters ? signature.parameters : undefined };
  if (!(member ? planner.matcher.member(rest, member, site, signature.decorators.length > 0 ? decoratorsAt(point, planner) : undefined) : asksOnlyName(signature))) return false;
  const fits = (pattern: string, type: string | undefined): boolean => pattern === '*' || (type !== undefined && matchesWildcard(pattern, type));
  return showsParameters || !signature.parameters || matchesList(signature.parameters, point.argumentTypes ?? [], (pattern) => pattern === '..', fits);
}

/** The name is tested first, since the rest may have to work out a receiver's type. */
export function matchesSignature(signature: Signature, point: MemberJoinPoint, site: Site, planner: Planner): boolean {
  return matchesName(signature, point, site, planner) && matchesOwner(signature, point, site, planner) && matchesDeclaration(signature, point, site, planner);
}

export function matchesImport(glob: string, { file, module }: ImportTarget, site: Site, { matcher }: Planner): boolean {
  if (file !== undefined && matcher.file(glob, file, site)) return true;
  if (module === undefined) return false;
  const spellings = isBuiltin(module) ? [module, module.replace(/^node:/, '')] : [module];
  return spellings.some((each) => each.startsWith(`${glob}/`) || matcher.glob(glob, each) || matcher.glob(glob, /^(?:@[^/]*\/)?[^/]*/.exec(each)![0]));
}

function matchesDesignator(designator: Designator, point: JoinPoint, planner: Planner): boolean {
  const { site } = designator;
  switch (designator.kind) {
    case 'execution': case 'call': case 'get': case 'set':
      return point.kind === designator.kind && matchesSignature(designator.signature, point, site, planner);
    case 'import':
      return point.kind === 'import' && point.targets.some((target) => !(designator.valuesOnly && target.typeOnly) && matchesImport(designator.glob, target, site, planner));
    case 'withincode':
      return point.surroundings.executions.some((execution) => matchesSignature(designator.signature, execution, site, planner));
    case 'within': {
      const { file, types } = point.surroundings;
      return (types.length > 0 ? types : [undefined]).some((type) => planner.matcher.type(designator.pattern, type, site, planner.hierarchy, file));
    }
    default:
      return false;
  }
}

export function matchesPointcut(condition: Condition, point: JoinPoint, planner: Planner): boolean {
  switch (condition.kind) {
    case 'not': return !matchesPointcut(condition.operand, point, planner);
    case 'and': return condition.operands.every((operand) => matchesPointcut(operand, point, planner));
    case 'or': return condition.operands.some((operand) => matchesPointcut(operand, point, planner));
    default: return matchesDesignator(condition, point, planner);
  }
}
