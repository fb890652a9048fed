import type { Place } from '../diagnostics/source-text';
import type { Meaning } from '../project/meaning';
import type { DecoratorInfo, MemberInfo } from '../project/summary';

/** Where code is written, which for introduced code is not where it ends up. */
export interface Surroundings {
  file: string;
  /** The classes, the trait and the aspect around it, innermost first. */
  types: Meaning[];
  /** The methods and functions around it, innermost first. */
  executions: MemberJoinPoint[];
}

/** The execution or the use of a member. */
export interface MemberJoinPoint {
  kind: 'execution' | 'call' | 'get' | 'set';
  place: Place;
  /** `new` for a constructor. */
  name: string;
  /** The class that has it, or the type of the receiver. Absent if that is unknown. */
  owner: Meaning | undefined;
  /** What else the receiver is known as: the variable that holds it, or the other types of a union. */
  aliases?: readonly Meaning[];
  /** For a function that is no method: the function, or the variable that holds it. */
  callee?: Meaning;
  /** For a call: the types that its arguments spell out. They stand in for parameters that cannot be seen. */
  argumentTypes?: readonly (string | undefined)[];
  /** The owner as messages call it. For introduced code it is the same in every class. */
  ownerName: string;
  /** Its declaration, if that can be seen. */
  member: MemberInfo | undefined;
  /** Its own decorators and those that declarations add. */
  decorators?: readonly DecoratorInfo[];
  surroundings: Surroundings;
}

/** A module that an import leads to, directly or through a barrel. */
export interface ImportTarget {
  /** Absent for a built-in, and for a package that is not installed. */
  file: string | undefined;
  /** For a package or a built-in: its name, with the subpath. */
  module: string | undefined;
  typeOnly: boolean;
}

export interface ImportJoinPoint {
  kind: 'import';
  place: Place;
  /** The specifier, as written. */
  name: string;
  targets: readonly ImportTarget[];
  surroundings: Surroundings;
}

export type JoinPoint = MemberJoinPoint | ImportJoinPoint;

/** Such as `Fares.quote(number, string)`, `Flight.new(string)` or `Account.balance`. Parameters whose declaration cannot be seen are `..`. */
export function signatureOf({ kind, name, ownerName, member }: MemberJoinPoint): string {
  const qualified = ownerName === '' ? name : `${ownerName}.${name}`;
  if (kind === 'get' || kind === 'set') return qualified;
  if (!member || member.kind === 'field') return `${qualified}(..)`;
  return `${qualified}(${member.parameters.map((type) => (type ? member.place.source.slice(type).replace(/\s+/g, ' ') : 'any')).join(', ')})`;
}
