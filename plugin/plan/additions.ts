import type { Finding } from '../diagnostics/finding';
import type { MemberInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { adviceAt, selectAdvice } from './advice/advice-book';
import { layersOf, shadowsOf, type Layer } from './advice/layers';
import type { Composition } from './composition';
import type { AddedDecorator } from './decorators';
import { surroundingsOfClass } from './executions';
import { decorateMember, decoratorRulesAt } from './member-decorators';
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
  const additions = new Map<MemberInfo, Additions>();
  if (!planner.reach.some(type.summary, ({ advice, memberDecorators }) => advice.length + memberDecorators.length > 0)) return additions;
  findings.push(...selectAdvice(type, planner, ({ faulty }) => faulty).flatMap((each) => each.findings));
  for (const woven of wovenMembers(composition, planner.names, surroundingsOfClass(type, unit))) {
    const decorators = decorateMember(woven, decoratorRulesAt(type, woven, planner), planner).added;
    const advice = adviceAt(type, woven.point.name, planner);
    const layers = advice.length > 0 ? layersOf(shadowsOf(woven, composition, unit), advice, planner, findings) : [];
    if (decorators.length + layers.length > 0) additions.set(woven.member, { ...woven, decorators, layers });
  }
  return additions;
}
