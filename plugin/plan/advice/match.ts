import type * as t from '@babel/types';
import { annotationOf } from '../../project/member-info';
import type { Unit } from '../../project/unit';
import type { Parameter } from '../../syntax/declarations';
import type { Scope } from '../../syntax/scope';
import type { Composition } from '../composition';
import type { Condition, Designator, Term } from '../condition';
import type { Planner } from '../planner';
import { matchesPointcut } from '../pointcut-matcher';
import { meaningOf, type Site } from '../site';
import type { WovenMember } from '../woven-members';
import type { Advice } from './advice';
import { mayAgree, namesElement, namesSubtype, type Annotation } from './annotations';
import { annotationAt, parametersOf, slotsOf, type Slot } from './arguments';
import { annotationTest, every, negate, objectTest, some, type Test } from './object-test';

/** What each parameter of the advice stands for. */
export type Bindings = Map<string, Slot | 'this'>;

export interface Match {
  test: Test;
  bindings: Bindings;
}

/** A join point that advice could run at. */
export interface Shadow {
  kind: 'execution' | 'construction';
  composition: Composition;
  woven: WovenMember;
  /** The method as written. Absent for a generated one, which takes any arguments, and where its file's tree is not at hand. */
  written: { node: t.Node; unit: Unit; scope: Scope } | undefined;
}

const ANY_ARGUMENTS: t.Node[] = [{ type: 'RestElement', argument: { type: 'Identifier', name: 'args' } }];
const NO_MATCH: Match = { test: false, bindings: new Map() };

function annotationIn({ unit, scope }: Site, parameter: Parameter | undefined): Annotation {
  return { node: annotationOf(parameter?.node), unit, scope };
}

function parameterNamed({ site }: Advice, name: string): Parameter | undefined {
  return site.declaration.parameters.find((each) => each.name === name);
}

/** Where a name is declared as a parameter: in the advice, and in each named pointcut on the way. */
function declarationsOf({ name, through }: Term, advice: Advice): Term['through'] {
  const parameter = parameterNamed(advice, name.parts[0]!);
  return parameter ? [{ parameter, site: advice.site }, ...through] : through;
}

/** A name that is no parameter is a type's, as in AspectJ's `this(Flight)`. */
function matchThis({ names: [name], terms: [term] }: Extract<Designator, { terms: Term[] }>, advice: Advice, { composition, woven }: Shadow, planner: Planner): Match {
  const isBound = parameterNamed(advice, name!) !== undefined;
  const annotations = declarationsOf(term!, advice).map(({ parameter, site }) => ({ node: annotationOf(parameter.node), site }));
  if (woven.member.static !== annotations.some(({ node }) => node?.type === 'TSTypeQuery')) return NO_MATCH;
  const tests = annotations.map(({ node, site }) => annotationTest(node, site, composition, planner));
  if (!isBound && name !== '*') tests.push(objectTest(term!.name, term!.site, composition, planner));
  return { test: every(tests), bindings: new Map(isBound ? [[name!, 'this']] : []) };
}

function matchArguments({ names, terms }: Extract<Designator, { terms: Term[] }>, advice: Advice, { written, woven, composition }: Shadow, planner: Planner): Match {
  const takesNone = woven.origin === 'implicit' && !composition.lineage.superclass;
  const parameters = written ? parametersOf(written.node) : takesNone ? [] : ANY_ARGUMENTS;
  const annotations = terms.map((term) => declarationsOf(term, advice).map(({ parameter, site }) => annotationIn(site, parameter)));
  const slots = slotsOf(names, parameters, (position) => !written || annotations[position]!.some((each) => namesElement(each, planner)));
  if (!slots) return NO_MATCH;
  const bindings: Bindings = new Map();
  const fits = names.every((name, position) => {
    const slot = slots[position];
    const parameter = parameterNamed(advice, name);
    if (slot && parameter) bindings.set(name, slot);
    if (!slot || !written) return true;
    const actual = { ...written, node: annotationAt(slot, parameters) };
    if (!annotations[position]!.every((each) => mayAgree(each, actual, planner))) return false;
    if (parameter || name === '*') return true;
    const term = terms[position]!;
    return actual.node !== undefined && (written.unit.source.slice(actual.node) === name || namesSubtype(actual, meaningOf(term.name, term.site, planner.names), planner));
  });
  return fits ? { test: true, bindings } : NO_MATCH;
}

function matchCondition(condition: Condition, advice: Advice, shadow: Shadow, planner: Planner): Match {
  const decided = (test: boolean): Match => (test ? { test, bindings: new Map() } : NO_MATCH);
  switch (condition.kind) {
    case 'not': return { test: negate(matchCondition(condition.operand, advice, shadow, planner).test), bindings: new Map() };
    case 'and': {
      const matches: Match[] = [];
      for (const operand of condition.operands) if (matches[matches.push(matchCondition(operand, advice, shadow, planner)) - 1]!.test === false) return NO_MATCH;
      return { test: every(matches.map(({ test }) => test)), bindings: new Map(matches.flatMap(({ bindings }) => [...bindings])) };
    }
    case 'or': {
      const matches = condition.operands.map((operand) => matchCondition(operand, advice, shadow, planner)).filter(({ test }) => test !== false);
      return matches.length > 0 ? { test: some(matches.map(({ test }) => test)), bindings: matches[0]!.bindings } : NO_MATCH;
    }
    case 'this': return matchThis(condition, advice, shadow, planner);
    case 'args': return matchArguments(condition, advice, shadow, planner);
    case 'construction': return decided(shadow.kind === 'construction' && planner.matcher.type(condition.pattern, shadow.composition.type, condition.site, planner.hierarchy));
    default: return decided((condition.kind !== 'execution' || shadow.kind === 'execution') && matchesPointcut(condition, shadow.woven.point, planner));
  }
}

/** `returning(r: T)` leaves out methods that say they return something else. */
function fitsOutcome(advice: Advice, { written }: Shadow, planner: Planner): boolean {
  const { when, outcome } = advice.site.declaration;
  if (when !== 'returning' || !outcome || !written) return true;
  const { async, generator, returnType } = written.node as t.ClassMethod;
  const declared = annotationOf(returnType);
  const node = async && declared?.type === 'TSTypeReference' ? declared.typeParameters?.params[0] : declared;
  return generator === true || mayAgree(annotationIn(advice.site, outcome), { ...written, node }, planner);
}

export function matchAdvice(advice: Advice, shadow: Shadow, planner: Planner): Match | undefined {
  const match = advice.condition && matchCondition(advice.condition, advice, shadow, planner);
  const isAroundConstructor = advice.site.declaration.when === 'around' && shadow.woven.member.kind === 'constructor';
  return match && match.test !== false && !isAroundConstructor && fitsOutcome(advice, shadow, planner) ? match : undefined;
}
