import { finding, isError, type Finding } from '../diagnostics/finding';
import type { TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { keepsTypes } from '../syntax/file-kinds';
import { walk } from '../syntax/walk';
import { additionsOf } from './additions';
import { isTestedFor } from './advice/layers';
import type { Composition } from './composition';
import { distinctDecorators } from './decorators';
import { usageOfMember } from './donor';
import { Introductions } from './introductions';
import type { ClassPlan } from './plan';
import type { Planner } from './planner';
import { PrivateNames } from './private-names';
import { checkPrivilege } from './privilege';
import { checkRequirements } from './requirements';
import { faultOfParent } from './rulebook';
import type { VersionCall } from './trait-uses';
import { keyOf } from './versions';

function mentionedPrivates(type: TypeInfo, unit: Unit): string[] {
  const path = unit.classPaths.get(type)!;
  const names: string[] = [];
  if (unit.source.slice(path.node).includes('#')) walk(path, ({ node }) => void (node.type === 'PrivateName' && names.push(`#${node.id.name}`)));
  return names;
}

/** Mistakes in what the class's own head names. An unknown name after `extends` or `implements` is an ordinary type. */
function checkHead({ type, lineage, taken }: Composition, { written }: Planner): Finding[] {
  const findings = taken.flatMap(({ meaning }) => (meaning.kind === 'missing' ? meaning.findings : meaning.kind === 'trait' || meaning.kind === 'interface' ? meaning.summary.findings : []));
  if (lineage.superclass?.kind === 'trait' && typeof type.superclass === 'object') {
    findings.push(finding('traitAsClass', type.superclass.place, { trait: lineage.superclass.name }));
  }
  for (const decorator of [...type.decorators, ...lineage.addedDecorators.map(({ info }) => info)].filter((each) => written.isExpresses(each))) {
    const stray = decorator.arguments ? decorator.arguments.find(({ name }) => !name) : decorator;
    if (stray) findings.push(finding('expected', stray.place, { expected: 'the names of traits', found: `\`${stray.place.source.slice(stray.place)}\``, example: '@Expresses(Nameable, Commentable)' }));
    for (const parent of written.expressed(decorator)) {
      const isTrait = /^(?:trait|interface|missing|global)$/.test(parent.meaning.kind);
      findings.push(...(isTrait ? faultOfParent(parent.meaning, parent, 'trait') : [finding('wrongKind', parent.reference.place, { what: 'trait', name: parent.meaning.name })]));
    }
  }
  return findings;
}

/** `calls` are the uses of `Trait.prototype` in the class's own code. */
export function planClass(type: TypeInfo, unit: Unit, calls: VersionCall[], planner: Planner, findings: Finding[]): ClassPlan {
  const { names, written } = planner;
  const composition = planner.compositionOf(type);
  const { gifts, held, forwards, lineage } = composition;
  findings.push(...composition.findings, ...checkHead(composition, planner), ...checkRequirements(composition, planner));
  findings.push(...gifts.flatMap(({ donor }) => planner.faultsOf(donor).filter(isError)));

  const additions = additionsOf(composition, unit, planner, findings);
  const isChanged = gifts.length + forwards.length + additions.size > 0;
  if (isChanged) findings.push(...planner.precedenceIn(type.summary).circles());

  const privateNames = new PrivateNames(composition, isChanged ? mentionedPrivates(type, unit) : [], findings);
  const members = new Introductions(composition, privateNames, planner, findings);
  const substitutions = calls.flatMap((call) => members.versionCall(call, unit.source.place(call.span)));
  for (const { member, layers } of additions.values()) {
    for (const { advice: { usage, site }, bindings, substitutions: own } of layers) {
      const selves = [...bindings].filter(([, bound]) => bound === 'this').map(([name]) => name);
      own.push(...members.substitutionsFor(usage, site));
      findings.push(...checkPrivilege({ usage, site, isStatic: member.static, selves }, composition, planner));
    }
  }
  const introductions = members.complete();
  for (const { gift: { donor }, member } of introductions) {
    findings.push(...checkPrivilege({ usage: usageOfMember(donor, member), site: donor, isStatic: member.static }, composition, planner));
  }

  const isReplaced = (key: string): boolean => held.get(key)?.some(({ donor }) => donor) ?? forwards.some((forward) => forward.key === key);
  // JavaScript has no `implements`, unless it is Flow.
  const dropsEveryParent = unit.parsed.typescript && !keepsTypes(unit.source.file);
  return {
    type,
    composition,
    introductions,
    substitutions,
    additions,
    decorators: distinctDecorators(lineage.addedDecorators.filter(({ info }) => !written.isExpresses(info)), names),
    delegates: new Map(Array.from(new Set(forwards.map(({ rule }) => rule)), (rule) => [rule, privateNames.fresh(rule.parents[0]!.meaning.name, 'delegate')])),
    marks: [
      ...gifts.flatMap(({ donor: { declaration, host }, instanceMembers }) => (instanceMembers && declaration.kind === 'trait' ? [host as TypeInfo] : [])),
      ...(isTestedFor(composition, planner) ? [type] : []),
    ],
    superseded: type.members.filter((member) =>
      (member.status === 'required' || member.status === 'declared') && member.decorators.length === 0 && isReplaced(keyOf(member, names) ?? '')),
    dropped: {
      decorators: type.decorators.filter((decorator) => written.isExpresses(decorator)).map(({ place }) => place),
      parents: type.parents.map(({ reference }) => reference).filter((reference) => dropsEveryParent || names.resolve(reference).kind === 'trait').map(({ place }) => place),
    },
  };
}
