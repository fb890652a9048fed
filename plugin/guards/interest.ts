import type { SourceText } from '../diagnostics/source-text';
import type { Condition, Designator } from '../plan/condition';
import type { JoinPoint } from '../plan/join-point';
import type { Planner } from '../plan/planner';
import { functionNamedBy } from '../plan/pointcut-matcher';
import { meaningOf } from '../plan/site';
import { isType } from '../project/meaning';
import { leavesOf } from '../syntax/logic';
import { matchesWildcard } from '../syntax/wildcard';

/** A kind of join point, with a pattern for its name. */
export interface Demand {
  kind: JoinPoint['kind'];
  name: string;
  /** Whether it may be called under a name that another file gives it. */
  mayBeRenamed: boolean;
}

const EVERYTHING = (['execution', 'call', 'get', 'set', 'import'] as const).map((kind): Demand => ({ kind, name: '*', mayBeRenamed: true }));

function mayBeRenamed({ signature: { owner, name }, site }: Extract<Designator, { signature: unknown }>, { names }: Planner): boolean {
  if (name === 'new') return false;
  if (owner?.kind !== 'name') return true;
  const meaning = meaningOf(owner.name, site, names);
  return !isType(meaning) && !(meaning.kind === 'global' && /^[\p{Lu}*]./u.test(meaning.name) && !/^(?:Math|JSON|Date|Object|Reflect)$/.test(meaning.name));
}

/** Every join point that the condition matches meets one of these. */
export function demandsOf(condition: Condition, planner: Planner): Demand[] {
  switch (condition.kind) {
    case 'and': return condition.operands.map((operand) => demandsOf(operand, planner)).find((each) => each !== EVERYTHING) ?? EVERYTHING;
    case 'or': {
      const each = condition.operands.map((operand) => demandsOf(operand, planner));
      return each.includes(EVERYTHING) ? EVERYTHING : each.flat();
    }
    case 'import': return [{ kind: 'import', name: '*', mayBeRenamed: false }];
    case 'execution': case 'get': case 'set': return [{ kind: condition.kind, name: condition.signature.name, mayBeRenamed: false }];
    case 'call': {
      const own = functionNamedBy(condition.signature, condition.site, planner)?.name;
      return [...new Set([condition.signature.name, own ?? condition.signature.name])].map((name) => ({ kind: 'call', name, mayBeRenamed: mayBeRenamed(condition, planner) }));
    }
    default: return EVERYTHING;
  }
}

/** False only if the text lacks a word without which it holds no such join point. */
export function mayHold(text: string, { kind, name, mayBeRenamed }: Demand): boolean {
  if (kind === 'import') return /\b(?:import|require|from)\b/.test(text);
  if (name === 'new') return kind === 'call' ? /\b(?:new|super)\b/.test(text) : text.includes('constructor');
  if (kind === 'execution' && !/\b(?:class|trait|intertype|aspect)\b/.test(text)) return false;
  return name.split('*').every((word) => text.includes(word)) || (mayBeRenamed && /\b(?:import|require)\b/.test(text));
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
      return leavesOf(condition.pattern).every(({ kind }) => kind === 'file') ? planner.matcher.type(condition.pattern, undefined, condition.site, planner.hierarchy, source.file) : undefined;
    default: return undefined;
  }
}

/** The join points that some guard asks for. No others are collected. */
export class Interest {
  readonly followsFunctions: boolean;
  readonly #exact = new Map<Demand['kind'], Set<string>>();
  readonly #wildcards: Demand[];

  constructor(demands: readonly Demand[]) {
    this.followsFunctions = demands.some(({ kind, mayBeRenamed }) => kind === 'call' && mayBeRenamed);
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
