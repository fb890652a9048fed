import type { SourceText } from '../diagnostics/source-text';
import type { Condition, Designator } from '../plan/condition';
import type { JoinPoint } from '../plan/join-point';
import type { Planner } from '../plan/planner';
import { functionNamedBy, matchesImport } from '../plan/pointcut-matcher';
import { meaningOf } from '../plan/site';
import { BUILT_INS } from '../project/builtins';
import { isType, type Meaning } from '../project/meaning';
import { leavesOf } from '../syntax/logic';
import { longestRun, matchesWildcard } from '../syntax/wildcard';
import { importTargetsAtAGlance } from './imports';
import { codeOf, mayBeRenamed } from './words';

/** A kind of join point, with a pattern for its name. */
export interface Demand {
  kind: JoinPoint['kind'];
  name: string;
  /** Whether it may be a function, which a variable or an import can hold under any name. */
  isFunction?: boolean;
  /** What every text with such a join point holds, if there is such a word. */
  word?: string;
  /** False only for a text that can hold no such join point. */
  mayStandIn: (source: SourceText) => boolean;
}

const EVERYTHING = (['execution', 'call', 'get', 'set', 'import'] as const).map((kind): Demand => ({ kind, name: '*', isFunction: true, mayStandIn: () => true }));

/** Globals that have no instances, so that code reaches their methods only through them. `Console` is the type of `console`. */
const SINGLETONS = new Map([['console', ['console', 'Console']], ['Math', ['Math']], ['JSON', ['JSON']], ['Reflect', ['Reflect']]]);

function holds(source: SourceText, word: string): boolean {
  return source.text.includes(word) && codeOf(source).includes(word);
}

function memberDemand(kind: Demand['kind'], name: string): Demand {
  const words = name.split('*').filter(Boolean);
  if (name === 'new') return { kind, name, mayStandIn: (source) => (kind === 'call' ? ['new', 'super'] : ['constructor']).some((word) => holds(source, word)) };
  return { kind, name, word: longestRun(name) || undefined, mayStandIn: (source) => words.every((word) => holds(source, word)) };
}

/** An unbound, capitalised name stands for every class that is called so. */
function isClassLike(owner: Meaning): boolean {
  return isType(owner) || (owner.kind === 'global' && /^[\p{Lu}*]./u.test(owner.name) && !BUILT_INS.has(owner.name));
}

function callDemands({ signature, site }: Extract<Designator, { signature: unknown }>, planner: Planner): Demand[] {
  const { names, snapshot } = planner;
  const owner = signature.owner?.kind === 'name' ? meaningOf(signature.owner.name, site, names) : undefined;
  if (signature.name === 'new' || (owner && isClassLike(owner))) return [memberDemand('call', signature.name)];
  const sought = functionNamedBy(signature, site, planner);
  // A library's default export has no name of its own, and another package may rename its functions out of sight.
  const hasNoWord = sought?.kind === 'external' ? sought.path.every((part) => part === 'default') : sought?.kind === 'value' && !snapshot.reaches(sought.summary.source.file);
  const words = hasNoWord ? [] : (sought?.name ?? signature.name).split('*').filter(Boolean);
  const spellings = (owner?.kind === 'global' && SINGLETONS.get(owner.name)) || [];
  const isSpeltAlways = (word: string): boolean => !mayBeRenamed(word, snapshot);
  const [all, any] = [words.filter(isSpeltAlways), spellings.every(isSpeltAlways) ? spellings : []];
  const mayStandIn = (source: SourceText): boolean => all.every((word) => holds(source, word)) && (any.length === 0 || any.some((word) => holds(source, word)));
  return [...new Set([signature.name, sought?.name ?? signature.name])].map((name) => ({ kind: 'call', name, isFunction: true, word: all[0], mayStandIn }));
}

/** Every join point that the condition matches meets one of these. */
export function demandsOf(condition: Condition, planner: Planner): Demand[] {
  switch (condition.kind) {
    case 'and': return condition.operands.map((operand) => demandsOf(operand, planner)).find((each) => each !== EVERYTHING) ?? EVERYTHING;
    case 'or': {
      const each = condition.operands.map((operand) => demandsOf(operand, planner));
      return each.includes(EVERYTHING) ? EVERYTHING : each.flat();
    }
    case 'import': {
      const mayStandIn = (source: SourceText): boolean =>
        importTargetsAtAGlance(source, planner.snapshot)?.some((target) => matchesImport(condition.glob, target, condition.site, planner)) ?? true;
      return [{ kind: 'import', name: '*', mayStandIn }];
    }
    case 'execution': case 'get': case 'set': return [memberDemand(condition.kind, condition.signature.name)];
    case 'call': return callDemands(condition, planner);
    default: return EVERYTHING;
  }
}

export function isAboutPath(designator: Designator): boolean {
  return designator.kind === 'within' && leavesOf(designator.pattern).every(({ kind }) => kind === 'file');
}

/** What the condition is for all code of a file, if the file's path decides it. */
export function verdictByPath(condition: Condition, source: SourceText, planner: Planner): boolean | undefined {
  switch (condition.kind) {
    case 'not': {
      const verdict = verdictByPath(condition.operand, source, planner);
      return verdict === undefined ? undefined : !verdict;
    }
    case 'and': case 'or': {
      const decisive = condition.kind === 'or';
      const verdicts = condition.operands.map((operand) => verdictByPath(operand, source, planner));
      return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
    }
    case 'within':
      return isAboutPath(condition) ? planner.matcher.type(condition.pattern, undefined, condition.site, planner.hierarchy, source.file) : undefined;
    default: return undefined;
  }
}

/** The join points that some guard asks for. No others are collected. */
export class Interest {
  readonly followsFunctions: boolean;
  readonly #exact = new Map<Demand['kind'], Set<string>>();
  readonly #wildcards: Demand[];

  constructor(demands: readonly Demand[]) {
    this.followsFunctions = demands.some(({ isFunction }) => isFunction);
    this.#wildcards = demands.filter(({ name }) => name.includes('*'));
    for (const { kind, name } of demands) this.#exact.set(kind, (this.#exact.get(kind) ?? new Set<string>()).add(name));
  }

  wantsAny(kind: Demand['kind']): boolean {
    return this.#exact.has(kind);
  }

  wants(kind: Demand['kind'], name: string): boolean {
    return this.#exact.get(kind)?.has(name) === true || this.#wildcards.some((each) => each.kind === kind && matchesWildcard(each.name, name));
  }
}
