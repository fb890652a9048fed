import type * as t from '@babel/types';
import { Abort, attempt, finding, type Finding } from '../../diagnostics/finding';
import { BUILT_INS } from '../../project/builtins';
import { annotationOf } from '../../project/member-info';
import { usageOf, type Usage } from '../../project/usage';
import type { AdviceDeclaration, Parameter } from '../../syntax/declarations';
import { leavesOf } from '../../syntax/logic';
import { dottedName } from '../../syntax/references';
import { conditionOf, type Condition, type Designator } from '../condition';
import { checkPiece } from '../donor-checks';
import type { Planner } from '../planner';
import { declared } from '../rulebook';
import { placeIn, type Site } from '../site';
import { proceedsOf, type Proceed } from './proceed';

/** A class named in the annotation of `throwing(e: …)`. */
export interface CaughtClass {
  /** The first part of its name, as an expression that woven code can carry. */
  head: t.Identifier;
  properties: string[];
}

/** A piece of advice, ready to be matched. It has no condition if it has a mistake. */
export interface Advice {
  site: Site<AdviceDeclaration>;
  usage: Usage;
  condition: Condition | undefined;
  /** The parameters that `args` binds, in the order in which `proceed` takes them. */
  passed: Parameter[];
  proceeds: Proceed[];
  /** Empty if it runs whatever is thrown. */
  caught: CaughtClass[];
  findings: Finding[];
}

export function usageOfAdvice({ declaration, unit }: Site<AdviceDeclaration>): Usage {
  return usageOf(declaration.node.body, unit.scopeInside(declaration));
}

/** Whether every way of meeting the condition meets a designator that passes the test. */
function always(condition: Condition, test: (designator: Designator) => boolean): boolean {
  switch (condition.kind) {
    case 'and': return condition.operands.some((operand) => always(operand, test));
    case 'or': return condition.operands.every((operand) => always(operand, test));
    case 'not': return false;
    default: return test(condition);
  }
}

function whyNotAdvisable(designator: Designator, when: AdviceDeclaration['when']): string | undefined {
  switch (designator.kind) {
    case 'call': case 'get': case 'set': case 'import': return `\`${designator.kind}\``;
    case 'construction': return when === 'before' || when === 'around' ? '`construction`' : undefined;
    default: return undefined;
  }
}

function checkedCondition(site: Site<AdviceDeclaration>, planner: Planner): Condition {
  const { pointcut, parameters, when } = site.declaration;
  const condition = conditionOf(pointcut, site, planner.names);
  const refuse = (what: string, at: Designator | undefined): never => {
    const advice = `\`${when === 'before' || when === 'around' ? when : 'after'}\` advice`;
    throw new Abort(finding('notAdvisable', at?.site === site ? placeIn(site, at) : placeIn(site, pointcut), { advice, what }));
  };
  for (const designator of leavesOf(condition) as Designator[]) {
    const what = whyNotAdvisable(designator, when);
    if (what) refuse(what, designator);
  }
  const constructor = when === 'around' ? positives(condition).find((each) => each.kind === 'execution' && each.signature.name === 'new') : undefined;
  if (constructor) refuse('a constructor', constructor);
  if (!always(condition, ({ kind }) => kind === 'execution' || kind === 'construction')) refuse('a pointcut without `execution`', undefined);
  const unbound = parameters.find(({ name }) => !always(condition, (each) => (each.kind === 'this' || each.kind === 'args') && each.names.includes(name)));
  if (unbound) throw new Abort(finding('unboundParameter', placeIn(site, unbound), { name: unbound.name }));
  return condition;
}

/** The designators that are not under a `!`. */
export function positives(condition: Condition): Designator[] {
  if (condition.kind === 'not') return [];
  return 'operands' in condition ? condition.operands.flatMap(positives) : [condition];
}

/** `Error` is what people write for anything thrown, and it fails across realms, so it tests nothing. */
function caughtClasses({ declaration: { when, outcome }, unit, scope }: Site<AdviceDeclaration>, { names }: Planner): CaughtClass[] {
  const annotation = when === 'throwing' ? annotationOf(outcome?.node) : undefined;
  const classes = (annotation?.type === 'TSUnionType' ? annotation.types : annotation ? [annotation] : []).map((type): CaughtClass | undefined => {
    if (type.type !== 'TSTypeReference') return undefined;
    const reference = unit.referTo(type.typeName, scope, 'value');
    const meaning = reference && declared(names.resolve(reference), names);
    const isClass = meaning?.kind === 'class' || meaning?.kind === 'trait' || (meaning?.kind === 'global' && BUILT_INS.has(meaning.name) && !/^(?:Error|Object)$/.test(meaning.name));
    const [name = '', ...properties] = dottedName(type.typeName) ?? [];
    return isClass ? { head: { type: 'Identifier', name, start: type.start, end: type.start! + name.length }, properties } : undefined;
  });
  return classes.every((each) => each !== undefined) ? classes : [];
}

export function prepareAdvice(site: Site<AdviceDeclaration>, planner: Planner): Advice {
  const usage = usageOfAdvice(site);
  const findings = checkPiece(usage, site, planner);
  const condition = attempt(findings, () => checkedCondition(site, planner));
  const selves = (condition ? positives(condition) : []).flatMap((each) => (each.kind === 'this' ? each.names : []));
  const passed = site.declaration.parameters.filter(({ name }) => !selves.includes(name));
  const proceeds = condition ? proceedsOf(site, usage, passed, findings) : [];
  return { site, usage, condition: findings.length > 0 ? undefined : condition, passed, proceeds, caught: caughtClasses(site, planner), findings };
}
