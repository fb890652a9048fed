import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import type { Usage } from '../project/usage';
import { isMemberAccess, propertyName, unwrap } from '../syntax/references';
import type { Scope } from '../syntax/scope';
import type { Path } from '../syntax/walk';
import { isCopied, usageOfMember, type Donor } from './donor';
import type { Planner } from './planner';
import type { Site } from './site';
import { traitUses } from './trait-uses';
import { areAccessorPair, versionsOf } from './versions';

/** `name` or `file`, if `path` is the `thisType` of `thisType.name` or `thisType.file`. */
export function thisTypeProperty({ parent, key }: Path): 'name' | 'file' | undefined {
  const property = key === 'object' && isMemberAccess(parent?.node) ? propertyName(parent.node) : undefined;
  return property === 'name' || property === 'file' ? property : undefined;
}

/** The mistakes in a piece of code that hold whichever class receives it. */
export function checkPiece(usage: Usage, { unit }: Site, planner: Planner): Finding[] {
  const findings = usage.thisTypes.filter((path) => !thisTypeProperty(path)).map(({ node }) => finding('thisTypeMisused', unit.source.place(node), {}));
  traitUses(usage.qualifiedUses, unit, planner, findings);
  for (const { node, scope } of usage.classes) {
    const decorators = node.decorators?.flatMap(({ expression }) => (expression.type === 'CallExpression' ? expression.arguments : [])) ?? [];
    for (const name of [...(node.implements?.map((clause) => ('expression' in clause ? clause.expression : clause.id)) ?? []), ...decorators]) {
      const reference = unit.referTo(name, scope, 'any');
      const meaning = reference && planner.names.resolve(reference);
      if (meaning?.kind === 'trait') findings.push(finding('classInIntroducedCode', reference!.place, { trait: meaning.name }));
    }
  }
  return findings;
}

/** Whether the expression is `this`, `this.constructor`, or a constant that holds one of them. */
function isThis(wrapped: t.Node, scope: Scope, depth = 0): boolean {
  const object = unwrap(wrapped);
  if (isMemberAccess(object)) return propertyName(object) === 'constructor' && isThis(object.object, scope, depth);
  const binding = object.type === 'Identifier' ? scope.lookup(object.name, 'value') : undefined;
  const value = binding?.kind === 'const' && binding.node?.type === 'VariableDeclarator' ? binding.node.init : undefined;
  return value && depth < 8 ? isThis(value, scope, depth + 1) : object.type === 'ThisExpression';
}

function foreignPrivates({ privates }: Usage, donor: Donor): Finding[] {
  return privates
    .filter(({ node, parent, scope }) => isMemberAccess(parent?.node) && !isThis(parent.node.object, scope) && donor.members.some(({ name }) => name === `#${node.id.name}`))
    .map(({ node, parent }) => finding('foreignPrivate', donor.unit.source.place(parent!.node), { origin: donor.name, member: `#${node.id.name}` }));
}

function duplicates(donor: Donor, { names }: Planner): Finding[] {
  return versionsOf(donor.members, donor, names).flatMap(({ members }) => {
    const [first, second, third] = members.filter(({ status }) => status === 'present');
    const surplus = second && areAccessorPair(first!, second) ? third : second;
    return surplus ? [finding('introducedTwice', surplus.place, { origin: donor.name, member: surplus.name }, { place: first!.place, label: 'first declared here' })] : [];
  });
}

/** The mistakes in a trait or a block that hold whichever class receives it. */
export function checkDonor(donor: Donor, planner: Planner): Finding[] {
  const isDotted = donor.declaration.body.omitted.length > donor.declaration.body.finals.length;
  const constructors = donor.members.filter(({ kind, name }) => kind === 'constructor' || (isDotted && kind === 'method' && name === 'new'));
  const usages = donor.members.filter(isCopied).map((member) => usageOfMember(donor, member));
  return [
    ...constructors.map(({ place }) => finding('constructorIntroduced', place, {})),
    ...duplicates(donor, planner),
    ...usages.flatMap((usage) => [...checkPiece(usage, donor, planner), ...(donor.host ? foreignPrivates(usage, donor) : [])]),
  ];
}
