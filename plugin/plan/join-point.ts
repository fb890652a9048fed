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
  /** The owner as messages call it. For introduced code it is the same in every class. */
  ownerName: string;
  /** Its declaration, if that can be seen. */
  member: MemberInfo | undefined;
  /** Its own decorators and those that declarations add. */
  decorators?: readonly DecoratorInfo[];
  surroundings: Surroundings;
}

export type JoinPoint = MemberJoinPoint;

/** Such as `Fares.quote(number, string)`, `Flight.new(string)` or `Account.balance`. Parameters whose declaration cannot be seen are `..`. */
export function signatureOf({ kind, name, ownerName, member }: MemberJoinPoint): string {
  const qualified = ownerName === '' ? name : `${ownerName}.${name}`;
  if (kind === 'get' || kind === 'set') return qualified;
  if (!member || member.kind === 'field') return `${qualified}(..)`;
  return `${qualified}(${member.parameters.map((type) => (type ? member.place.source.slice(type).replace(/\s+/g, ' ') : 'any')).join(', ')})`;
}
