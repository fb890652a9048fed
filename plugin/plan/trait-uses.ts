import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import { spanOf, type Place, type Span } from '../diagnostics/source-text';
import type { TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { isOwnThis } from '../project/usage';
import { dottedName, isCall, isMemberAccess, propertyName, thisOwner, unwrap, withWrappers } from '../syntax/references';
import { ancestor, type Path } from '../syntax/walk';
import type { Planner } from './planner';
import { accessedName } from './versions';

/** `Trait.prototype.member`, followed by `.call(this, …)` or `.apply(this, …)`. */
export interface VersionCall {
  trait: TypeInfo;
  member: string;
  /** That of `Trait.prototype`. */
  path: Path<t.MemberExpression>;
  /** That of `Trait.prototype.member`. */
  span: Span;
}

export function misplacedVersionCall(trait: TypeInfo, place: Place): Finding {
  return finding('traitVersion', place, { trait: trait.name });
}

function accessOn(path: Path): Path<t.MemberExpression> | undefined {
  const { parent, key } = withWrappers(path);
  return key === 'object' && isMemberAccess(parent?.node) ? (parent as Path<t.MemberExpression>) : undefined;
}

/** Whether `this` is an object of the class that the code ends up in. */
function isInstanceCode(path: Path): boolean {
  const owner = thisOwner(path);
  if (owner && (owner.node.type === 'StaticBlock' || ('static' in owner.node && owner.node.static))) return false;
  const isIntroduced = !ancestor(path, ({ node }) => node.type === 'Program');
  return isIntroduced ? isOwnThis(path) : owner?.parent?.node.type === 'ClassBody';
}

function versionCall(trait: TypeInfo, prototype: Path<t.MemberExpression>, unit: Unit, { names }: Planner): VersionCall | undefined {
  const method = accessOn(prototype);
  const invoker = method && accessOn(method);
  const call = invoker?.key === 'callee' ? invoker.parent!.node : undefined;
  const member = method && accessedName(method, unit, names);
  const passesThis = isCall(call) && call.arguments[0] !== undefined && unwrap(call.arguments[0]).type === 'ThisExpression';
  if (!passesThis || !isInstanceCode(prototype) || member === undefined || !/^(?:call|apply|bind)$/.test(propertyName(invoker!.node) ?? '')) return undefined;
  return { trait, member, path: prototype, span: spanOf(method!.node) };
}

function hasStatic(trait: TypeInfo, name: string, { written }: Planner): boolean {
  return [trait, ...written.supertypes(trait)].some((each) => each.kind === 'trait' && each.members.some((member) => member.static && member.name === name));
}

/** Sorts the uses of `Name.property` in which `Name` is a trait into calls of its versions and mistakes. */
export function traitUses(uses: readonly Path<t.MemberExpression>[], unit: Unit, planner: Planner, findings: Finding[]): VersionCall[] {
  return uses.flatMap((path) => {
    const name = dottedName(path.node.object);
    const kind = name && path.scope.lookup(name[0]!, 'value')?.kind;
    if (kind === undefined || kind === 'parameter') return [];
    const trait = planner.names.resolve(unit.refer(name!, path.node.object, path.scope, 'value'));
    const property = propertyName(path.node);
    if (trait.kind !== 'trait' || property === undefined) return [];
    const place = unit.source.place(path.node);
    const call = property === 'prototype' ? versionCall(trait, path, unit, planner) : undefined;
    if (property === 'prototype' && !call) findings.push(misplacedVersionCall(trait, place));
    if (hasStatic(trait, property, planner)) findings.push(finding('traitStatic', place, { trait: trait.name, member: property }));
    return call ?? [];
  });
}
