import type * as t from '@babel/types';
import { aspectsAround, executionOf } from '../plan/executions';
import type { MemberJoinPoint, Surroundings } from '../plan/join-point';
import type { Meaning } from '../project/meaning';
import { memberInfo } from '../project/member-info';
import type { MemberInfo, TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { isClass, isFunction, withWrappers } from '../syntax/references';
import type { Path } from '../syntax/walk';

/** A piece of code in which join points are sought: a whole file, an introduced member or the body of advice. */
export interface Code {
  root: Path;
  /** The file in which it is written. */
  unit: Unit;
  /** Those of the root. */
  surroundings: Surroundings;
  /** The type of `this` at the root. Messages call it `name`, which is the same for every receiver. */
  self?: { type: Meaning; name: string; static: boolean };
}

/** The execution of which a member's code is part. An instance field is initialised by the constructor, even an implicit one. */
export function executionAround(execution: MemberJoinPoint): MemberJoinPoint {
  const { member, owner } = execution;
  if (member?.kind !== 'field' || member.static) return execution;
  const constructor = owner?.kind === 'class' ? owner.members.find(({ kind, status }) => kind === 'constructor' && status === 'present') : undefined;
  return { ...execution, name: 'new', member: constructor, decorators: undefined };
}

/** The node that names a function: its own name, or that of the variable or property that holds it. */
function nameOfFunction(path: Path<t.Function>): t.Node | undefined {
  const { node } = path;
  if (node.type === 'ObjectMethod') return node.key;
  const holder = withWrappers(path).parent?.node;
  if (holder?.type === 'VariableDeclarator') return holder.id;
  if (holder?.type === 'ObjectProperty' || holder?.type === 'ClassProperty' || holder?.type === 'ClassPrivateProperty') return holder.key;
  return ('id' in node && node.id) || undefined;
}

/** Finds the surroundings of places in one piece of code. */
export class Enclosures {
  readonly #inside = new Map<t.Node, Surroundings>();
  readonly #members = new Map<t.Node | undefined, MemberInfo>();
  readonly #indexed = new Set<TypeInfo>();

  constructor(private readonly code: Code) {}

  around(path: Path): Surroundings {
    const { unit, root, surroundings } = this.code;
    for (let inner = path; inner.parent; inner = inner.parent) {
      const { node, parent } = inner.parent;
      const isMember = parent?.node.type === 'ClassBody';
      // A member's decorators and computed name run when the class is defined.
      if (isClass(node) || ((isMember || isFunction(node)) && inner.key !== 'decorators' && inner.key !== 'key')) return this.#within(inner.parent);
    }
    return root === unit.root ? { ...surroundings, types: aspectsAround(path.node.start!, unit) } : surroundings;
  }

  #within(path: Path): Surroundings {
    let inside = this.#inside.get(path.node);
    if (!inside) {
      const outside = this.around(path);
      const type = this.code.unit.entities.classAt(path.node);
      const execution = isClass(path.node) ? undefined : this.#execution(path, outside);
      inside = { file: outside.file, types: type ? [type, ...outside.types] : outside.types, executions: execution ? [execution, ...outside.executions] : outside.executions };
      this.#inside.set(path.node, inside);
    }
    return inside;
  }

  #execution(path: Path, outside: Surroundings): MemberJoinPoint | undefined {
    const { unit } = this.code;
    const { node, parent, scope } = path;
    if (parent?.node.type === 'ClassBody') {
      const type = unit.entities.classAt(parent.parent!.node);
      const member = (type && this.#memberOf(type, node)) ?? memberInfo(node as t.ClassProperty, 'key' in node ? node.key : node, scope, unit);
      return executionAround(executionOf(member, type, outside));
    }
    const key = nameOfFunction(path as Path<t.Function>);
    if (!key) return undefined;
    const field = parent?.parent?.node.type === 'ClassBody' ? outside.executions[0] : undefined;
    const member: MemberInfo = { ...memberInfo(node as t.Function, key, scope, unit), kind: 'method' };
    return executionOf(member, field?.owner, outside, field?.ownerName);
  }

  #memberOf(type: TypeInfo, node: t.Node): MemberInfo | undefined {
    if (!this.#indexed.has(type)) for (const member of type.members) this.#members.set(this.code.unit.memberNodes.get(member), member);
    this.#indexed.add(type);
    return this.#members.get(node);
  }
}
