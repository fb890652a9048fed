import type { Finding } from '../diagnostics/finding';
import type { MemberInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { adviceFor, layersOf, shadowsOf, type Layer } from './advice/layers';
import type { Composition } from './composition';
import type { AddedDecorator } from './decorators';
import { surroundingsOfClass } from './executions';
import { decorateMember } from './member-decorators';
import type { Planner } from './planner';
import { wovenMembers, type WovenMember } from './woven-members';

/** What declarations add to one member of a class, wherever that member comes from. */
export interface Additions extends WovenMember {
  decorators: AddedDecorator[];
  /** Outermost first. */
  layers: Layer[];
}

/** The members that get decorators or advice. */
export function additionsOf(composition: Composition, unit: Unit, planner: Planner, findings: Finding[]): Map<MemberInfo, Additions> {
  const { type } = composition;
  const advice = adviceFor(type, planner);
  const additions = new Map<MemberInfo, Additions>();
  const rules = planner.reach.sites(type.summary, (rulebook) => rulebook.memberDecorators);
  if (advice.length + rules.length === 0) return additions;
  findings.push(...advice.flatMap((each) => each.findings));
  for (const woven of wovenMembers(composition, planner.names, surroundingsOfClass(type, unit))) {
    const decorators = decorateMember(woven, rules, planner).added;
    const layers = advice.length > 0 ? layersOf(shadowsOf(woven, composition, unit), advice, planner, findings) : [];
    if (decorators.length + layers.length > 0) additions.set(woven.member, { ...woven, decorators, layers });
  }
  return additions;
}
