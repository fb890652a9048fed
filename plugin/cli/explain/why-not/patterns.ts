import { isMethodLike } from '../../../plan/matcher';
import { meaningOf, type Site } from '../../../plan/site';
import { receivedMembers } from '../../../plan/woven-members';
import type { TypeInfo } from '../../../project/summary';
import type { TypePattern } from '../../../syntax/declarations';
import { excerpt, nameOf } from '../origins';
import type { Reason } from '../report';
import type { Survey } from '../survey';

function fault(pattern: Exclude<TypePattern, { kind: 'and' | 'or' }>, type: TypeInfo, site: Site, { planner, origins, snapshot }: Survey): string {
  const name = nameOf(type);
  switch (pattern.kind) {
    case 'not': return `${name} matches \`${excerpt(site.unit.source, pattern.operand)}\``;
    case 'file': return `${name} is in ${snapshot.label(type.summary.source.file)}`;
    case 'decorated': {
      const present = planner.hierarchy.decorators(type).map(({ place }) => excerpt(place.source, place));
      return present.length > 0 ? `${name} has only ${present.join(' ')}` : `${name} has no decorator`;
    }
    case 'hasmethod': case 'hasfield': {
      const isReceived = receivedMembers(planner.compositionOf(type), planner.names).some(({ member }) =>
        isMethodLike(member) === (pattern.kind === 'hasmethod') && planner.matcher.member(pattern.signature, member, site));
      return isReceived ? `${name} only receives that member, and ${pattern.kind} sees the source as written` : `${name} has no such ${pattern.kind.slice('has'.length)}`;
    }
    case 'name': {
      const meaning = pattern.name.parts.join().includes('*') ? undefined : meaningOf(pattern.name, site, planner.names);
      const isNamesake = meaning !== undefined && [type, ...(pattern.subtypes ? planner.hierarchy.supertypes(type) : [])].some((each) => each.name === meaning.name);
      if (isNamesake) return `that name means another ${meaning.name}${'place' in meaning ? `, at ${origins.address(meaning.place)}` : ''}`;
      return pattern.subtypes ? `${name} is neither that type nor a subtype of it` : `the class is called ${name}`;
    }
  }
}

/** The smallest parts of a pattern that keep the class from matching. The weaver's matcher judges each. */
export function failingParts(pattern: TypePattern, type: TypeInfo, site: Site, survey: Survey): Reason[] {
  const { matcher, hierarchy } = survey.planner;
  if (matcher.type(pattern, type, site, hierarchy)) return [];
  if ('operands' in pattern) return pattern.operands.flatMap((operand) => failingParts(operand, type, site, survey));
  return [{ code: 'pattern', part: excerpt(site.unit.source, pattern), message: fault(pattern, type, site, survey) }];
}
