import { withAncestors } from '../../../plan/composition';
import { idOf } from '../../../plan/donor';
import type { ClassPlan } from '../../../plan/plan';
import { hostOf, type ClassRule } from '../../../plan/rulebook';
import type { Site } from '../../../plan/site';
import { chief } from '../../../plan/versions';
import type { AdviceDeclaration, BlockDeclaration, GuardDeclaration, MemberDecoratorsDeclaration } from '../../../syntax/declarations';
import { defeatOf } from '../class-report';
import { excerpt, memberLabel, nameOf, topmostTaker } from '../origins';
import type { Match, Reason, Verdict } from '../report';
import type { PlannedClass, Survey } from '../survey';
import { guardVerdict } from './guards';
import { whyNotAdvised, whyNotDecorated } from './members';
import { failingParts } from './patterns';
import { listed } from './pointcuts';

const reason = (code: Reason['code'], message: string): Reason => ({ code, part: null, message });

function ruleOf({ unit, declaration }: Site, { planner }: Survey): ClassRule | undefined {
  return planner.reach.own(unit.summary).classRules.find(({ site }) => site.declaration === declaration);
}

function outOfReach(site: Site, { type }: ClassPlan, { snapshot, planner }: Survey): Reason[] {
  const [home, file] = [site.unit.source.file, type.summary.source.file];
  const host = site.declaration.kind === 'intertype' ? hostOf(site as Site<BlockDeclaration>, planner.names) : undefined;
  if (home === file || site.declaration.kind === 'trait' || (host && 'summary' in host && host.summary.source.file === home)) return [];
  if (!snapshot.isAspectFile(home)) return [reason('out-of-reach', `${snapshot.label(home)} is no aspect file, so the declaration applies to that file alone`)];
  return snapshot.reaches(file) ? [] : [reason('out-of-reach', `${snapshot.label(file)} is outside the root`)];
}

/** What a superclass got from the declaration, and the class only inherits. */
function inherited(site: Site, { composition }: ClassPlan, { matches, origins }: Survey): Reason[] {
  const topmost = topmostTaker(composition, idOf(site));
  if (topmost) return [reason('inherited', `the instance members go to the topmost class, ${nameOf(topmost)} at ${origins.address(topmost.place)}, and are inherited from there`)];
  const match = [...withAncestors(composition.above)].map(({ type }) => matches.classesOf(site).get(type.id)).find(Boolean);
  return match ? [reason('inherited', `it applies to ${match.members.length > 0 ? `${listed(match.members)} of ` : ''}the superclass ${match.name}`)] : [];
}

function lostMembers(site: Site, plan: ClassPlan, survey: Survey): Reason[] {
  const { type, composition: { offers, held } } = plan;
  return [...offers].flatMap(([key, versions]) => {
    const lost = versions.find((version) => version.donor.id === idOf(site) && !held.get(key)!.includes(version));
    const winner = held.get(key)![0];
    if (!lost || !winner) return [];
    const rival = `${winner.donor ? `that of ${winner.donor.name}` : `${nameOf(type)}'s own`}, at ${survey.origins.address(chief(winner).place)}`;
    const isClash = defeatOf(lost, winner, plan.composition, survey.planner) === 'clash';
    return [reason(isClash ? 'error' : 'overridden', `${memberLabel(chief(lost))} ${isClash ? 'clashes with' : 'loses to'} ${rival}`)];
  });
}

/** What is left of a declaration that matches the class. */
function ofMatch(site: Site, { members, overridden, inheritsFrom }: Match, plan: ClassPlan, survey: Survey): Verdict {
  const { declaration, unit } = site;
  const { type, composition: { lineage } } = plan;
  switch (declaration.kind) {
    case 'trait': case 'intertype': {
      const reasons = [...(inheritsFrom === null ? [] : inherited(site, plan, survey)), ...lostMembers(site, plan, survey)];
      return { applies: members.length > 0 || reasons.length === 0, reasons };
    }
    case 'parents': {
      const rule = ruleOf(site, survey);
      const { parents, findings } = rule?.kind === 'parents' ? rule.site : { parents: [], findings: [] };
      const isChosen = lineage.declaredSuperclass !== undefined && idOf(lineage.declaredSuperclass.site) === idOf(site);
      const unused = parents.filter(({ isSuperclass }) => isSuperclass && !isChosen)
        .map(() => (lineage.superclass ? reason('already-has', `${nameOf(type)} already extends ${lineage.superclass.name}`) : reason('error', 'the superclasses would form a circle')));
      return { applies: unused.length < parents.length, reasons: [...findings.map(({ cause }) => reason('error', cause)), ...unused] };
    }
    case '@type': {
      const given = lineage.addedDecorators.filter((each) => idOf(each.site) === idOf(site) && (plan.decorators.includes(each) || survey.planner.written.isExpresses(each.info)));
      const unused = declaration.decorators.filter(({ start }) => !given.some(({ node }) => node.start === start));
      return { applies: given.length > 0, reasons: unused.map((node) => reason('already-has', `${nameOf(type)} already has the decorator of ${excerpt(unit.source, unit.source.place(node))}`)) };
    }
    default: return { applies: members.length > 0, reasons: overridden.map((member) => reason('already-has', `${member} already has that decorator`)) };
  }
}

function whyNoMatch(site: Site, subject: PlannedClass, survey: Survey): Reason[] {
  const { declaration } = site;
  const { type, composition } = subject.plan;
  if (declaration.kind === 'advice') return whyNotAdvised(site as Site<AdviceDeclaration>, subject, survey);
  if (declaration.kind === '@field' || declaration.kind === '@method') return whyNotDecorated(site as Site<MemberDecoratorsDeclaration>, subject, survey);
  const rule = ruleOf(site, survey);
  if (rule) {
    const reasons = failingParts(rule.target, type, site, survey);
    const isLeftOut = reasons.length === 0 && survey.planner.hierarchy.isLeftOut(type, rule);
    return isLeftOut ? [reason('left-out', `${nameOf(type)} is the declared superclass or one of its ancestors, which are left out of the match`)] : reasons;
  }
  const { name } = declaration.kind === 'intertype' ? hostOf(site as Site<BlockDeclaration>, survey.planner.names)! : { name: survey.origins.of(site).by };
  const namesake = composition.taken.find(({ meaning }) => meaning.name === name);
  const message = namesake ? `at ${survey.origins.address(namesake.reference.place)} the name means another ${name}` : `${nameOf(type)} does not itself take ${name}`;
  return [reason('not-taken', message)];
}

/** Whether a declaration applies to a class. The plan says so, and the reasons come from asking the matcher about its parts. */
export function verdictOn(site: Site, subject: PlannedClass, survey: Survey): Verdict {
  const { plan } = subject;
  const match = survey.matches.classesOf(site).get(plan.type.id);
  if (match) return ofMatch(site, match, plan, survey);
  const beyond = outOfReach(site, plan, survey);
  if (beyond.length === 0 && site.declaration.kind === 'guard') return guardVerdict(site as Site<GuardDeclaration>, subject, survey);
  return { applies: false, reasons: [...(beyond.length > 0 ? beyond : whyNoMatch(site, subject, survey)), ...inherited(site, plan, survey)] };
}
