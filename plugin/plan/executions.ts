import type { Meaning } from '../project/meaning';
import type { MemberInfo, TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { isClass } from '../syntax/references';
import type { Path } from '../syntax/walk';
import { aspectOf, writerOf, type Donor } from './donor';
import type { MemberJoinPoint, Surroundings } from './join-point';
import { isMethodLike } from './matcher';
import type { Site } from './site';

/** The surroundings of code that a declaration holds. */
export function surroundingsOf(site: Site): Surroundings {
  return { file: site.unit.source.file, types: [...new Set([writerOf(site), aspectOf(site)])].filter((each) => each !== undefined), executions: [] };
}

/** The aspect whose statements hold `offset`. */
export function aspectsAround(offset: number, unit: Unit): Meaning[] {
  return unit.parsed.declarations.flatMap((each) => (each.kind === 'aspect' && each.start <= offset && offset < each.end ? [unit.entityOf(each)] : []));
}

export function surroundingsOfClass(type: TypeInfo, unit: Unit): Surroundings {
  const types: Meaning[] = [];
  for (let path: Path | undefined = unit.classPaths.get(type); path; path = path.parent) if (isClass(path.node)) types.push(unit.entities.classAt(path.node)!);
  return { file: unit.source.file, types: [...types, ...aspectsAround(type.place.start, unit)], executions: [] };
}

export function isExecutable(member: MemberInfo): boolean {
  return member.status === 'present' && (isMethodLike(member) || member.kind === 'constructor');
}

export function executionOf(member: MemberInfo, owner: Meaning | undefined, surroundings: Surroundings, ownerName = owner?.name ?? ''): MemberJoinPoint {
  return { kind: 'execution', place: member.place, name: member.kind === 'constructor' ? 'new' : member.name, owner, ownerName, member, surroundings };
}

/** The execution of an introduced member. It is the class's, but is written within its donor. */
export function introducedExecution(member: MemberInfo, donor: Donor, type: Meaning): MemberJoinPoint {
  const { declaration, host } = donor;
  const namesOneClass = declaration.kind === 'intertype' && declaration.target.kind === 'name' && !declaration.target.subtypes && !declaration.target.name.parts.join().includes('*');
  return executionOf(member, type, surroundingsOf(donor), host?.name ?? (namesOneClass ? type.name : donor.name));
}
