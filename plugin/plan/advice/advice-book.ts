import type { TypeInfo } from '../../project/summary';
import { leavesOf } from '../../syntax/logic';
import type { Planner } from '../planner';
import { RuleIndex } from '../rule-index';
import type { Rulebook } from '../rulebook';
import { needOfCondition } from '../signs';
import type { Advice } from './advice';

/** The advice of one rulebook, arranged so that a method meets only what could apply to it. */
export interface AdviceBook {
  index: RuleIndex<Advice>;
  faulty: Advice[];
  /** Whether any of it has `this(…)` in its pointcut. */
  asksForThis: boolean;
}

export function arrangeAdvice(rulebook: Rulebook, planner: Planner): AdviceBook {
  const book: AdviceBook = { index: new RuleIndex(planner.names), faulty: [], asksForThis: false };
  for (const advice of rulebook.advice.map((site) => planner.adviceOf(site))) {
    const { condition } = advice;
    if (!condition) book.faulty.push(advice);
    else book.index.add(advice, needOfCondition(condition, planner.names));
    book.asksForThis ||= condition !== undefined && leavesOf(condition).some(({ kind }) => kind === 'this');
  }
  return book;
}

/** Of the advice that applies in a class's file, what `pick` takes, by path and position. */
export function selectAdvice({ summary }: TypeInfo, planner: Planner, pick: (book: AdviceBook) => readonly Advice[]): readonly Advice[] {
  return planner.reach.select(summary, (rulebook) => pick(planner.adviceIn(rulebook)), ({ site }) => site);
}

/** The advice that could apply to a class's member of that name. */
export function adviceAt(type: TypeInfo, member: string, planner: Planner): readonly Advice[] {
  return selectAdvice(type, planner, ({ index }) => index.candidatesFor(type, planner.hierarchy, member));
}
