import type { Names } from '../project/names';
import type { MemberInfo, TypeInfo } from '../project/summary';
import { handedDown, type Composition, type Gift } from './composition';
import { isCopied } from './donor';
import { executionOf, introducedExecution, surroundingsOf } from './executions';
import type { MemberJoinPoint, Surroundings } from './join-point';
import { keyOf } from './versions';

/** A member that a class has once it is woven. */
export interface WovenMember {
  member: MemberInfo;
  origin: 'own' | 'introduced' | 'forwarded' | 'implicit';
  /** What signatures are matched against. */
  point: MemberJoinPoint;
  gift?: Gift;
}

/** The donors' members that the class gets under their own names. */
export function receivedMembers({ gifts, held }: Composition, names: Names): { gift: Gift; member: MemberInfo }[] {
  const received: { gift: Gift; member: MemberInfo }[] = [];
  for (const gift of gifts) {
    for (const member of gift.members.filter(isCopied)) {
      const key = keyOf(member, names);
      if (key === undefined || held.get(key)!.some(({ donor }) => donor === gift.donor)) received.push({ gift, member });
    }
  }
  return received;
}

/** A class's constructor. If it writes none, that takes what the one that it calls does. */
const constructorOf = handedDown<MemberInfo>(({ type }, called) => type.members.find(({ kind, status }) => kind === 'constructor' && status === 'present') ?? {
  kind: 'constructor', name: 'constructor', computed: undefined, status: 'present', static: false, optional: false, access: 'public',
  modifiers: [], decorators: [], type: undefined, hint: undefined, place: type.place, span: type.place,
  parameters: called?.parameters.map((span) => (called.place.source === type.place.source ? span : undefined)) ?? [],
});

/** The surroundings of a class whose file's tree is not at hand. */
function plainSurroundings(type: TypeInfo): Surroundings {
  return { file: type.summary.source.file, types: [type], executions: [] };
}

export function wovenMembers(composition: Composition, names: Names, surroundings = plainSurroundings(composition.type)): WovenMember[] {
  const { type, forwards } = composition;
  const own = type.members.filter(({ status }) => status === 'present');
  const implicit = own.some(({ kind }) => kind === 'constructor') ? [] : [constructorOf(composition)];
  return [
    ...own.map((member): WovenMember => ({ member, origin: 'own', point: executionOf(member, type, surroundings) })),
    ...implicit.map((member): WovenMember => ({ member, origin: 'implicit', point: executionOf(member, type, surroundings) })),
    ...receivedMembers(composition, names).filter(({ member }) => member.status === 'present')
      .map(({ gift, member }): WovenMember => ({ member, gift, origin: 'introduced', point: introducedExecution(member, gift.donor, type) })),
    ...forwards.map(({ member, rule }): WovenMember => ({ member, origin: 'forwarded', point: executionOf(member, type, surroundingsOf(rule)) })),
  ];
}
