import { finding, type Finding } from '../diagnostics/finding';
import type { SourceText } from '../diagnostics/source-text';
import type { Advice } from '../plan/advice/advice';
import { isCopied, traitDonor, type Donor } from '../plan/donor';
import { introducedExecution, isExecutable, surroundingsOf } from '../plan/executions';
import type { JoinPoint } from '../plan/join-point';
import type { FilePlan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { matchesPointcut } from '../plan/pointcut-matcher';
import { placeIn } from '../plan/site';
import type { MemberInfo, TypeInfo } from '../project/summary';
import { rootPath } from '../syntax/walk';
import { executionAround, type Code } from './code';
import { joinPointsIn } from './collect';
import { checkPointcuts, type Guard } from './guard';
import { GuardBook } from './guard-book';
import { isIgnored } from './ignore';
import { Interest } from './interest';
import { messageFor } from './message';

/** A piece of code, with its own execution if it has one. */
interface Piece extends Code {
  execution?: JoinPoint;
}

function introducedPiece(member: MemberInfo, donor: Donor, type: TypeInfo): Piece {
  const { unit, declaration } = donor;
  const execution = introducedExecution(member, donor, type);
  return {
    unit,
    root: rootPath(unit.memberNodes.get(member)!, unit.scopeInside(declaration)),
    surroundings: { ...execution.surroundings, executions: [executionAround(execution)] },
    self: { type, name: execution.ownerName, static: member.static },
    execution: isExecutable(member) ? execution : undefined,
  };
}

/** The same for every class that it runs in, so `this` has no type. */
function advicePiece({ site, usage }: Advice): Piece {
  return { unit: site.unit, root: usage.root, surroundings: surroundingsOf(site) };
}

/** Introduced code is checked with each file that receives it, since a bundler may never compile the file that wrote it. */
export function piecesOf({ unit, classes }: FilePlan): Piece[] {
  const traits = unit.parsed.declarations.flatMap((each) => (each.kind === 'trait' ? [unit.entityOf(each)] : []));
  const advice = new Set(classes.flatMap(({ additions }) => [...additions.values()].flatMap(({ layers }) => layers.map((layer) => layer.advice))));
  return [
    { unit, root: unit.root, surroundings: { file: unit.source.file, types: [], executions: [] } },
    ...traits.flatMap((trait) => trait.members.filter(isCopied).map((member) => introducedPiece(member, traitDonor(trait), trait))),
    ...classes.flatMap(({ type, introductions }) => introductions.map(({ member, gift }) => introducedPiece(member, gift.donor, type))),
    ...Array.from(advice, advicePiece),
  ];
}

/** A method starts with its decorators, so the comment may also stand above those. */
function isSilenced(point: JoinPoint): boolean {
  return isIgnored(point.place) || (point.kind === 'execution' && point.member !== undefined && isIgnored(point.place.source.place(point.member.span)));
}

/** One finding for each place, although `a.b++` is two join points. */
function report({ site, condition }: Guard, points: JoinPoint[], planner: Planner): Finding[] {
  const { severity, message, pointcut } = site.declaration;
  const findings = new Map<number, Finding>();
  for (const point of points) {
    if (findings.has(point.place.start) || !matchesPointcut(condition!, point, planner) || (severity === 'warning' && isSilenced(point))) continue;
    const text = messageFor(message, point, planner.snapshot);
    findings.set(point.place.start, finding(severity === 'error' ? 'declaredError' : 'declaredWarning', point.place, { text }, { place: placeIn(site, pointcut), label: 'the rule' }));
  }
  return [...findings.values()];
}

/** Reports each place of the woven file that a guard's pointcut matches. */
export function runGuards(plan: FilePlan, planner: Planner): Finding[] {
  const { summary } = plan.unit;
  const faults = plan.isComplete ? checkPointcuts(plan.unit, planner) : [];
  if (!planner.reach.some(summary, ({ guards }) => guards.length > 0)) return faults;
  const select = (pick: (book: GuardBook) => Guard[]): readonly Guard[] => planner.reach.select(summary, (rulebook) => pick(GuardBook.of(rulebook, planner)), ({ site }) => site);
  faults.push(...select(({ faulty }) => faulty).flatMap(({ findings }) => findings));
  const bySource = new Map<SourceText, { active: readonly Guard[]; interest: Interest }>();
  return faults.concat(piecesOf(plan).flatMap((piece) => {
    const { source } = piece.unit;
    if (!bySource.has(source)) {
      const active = select((book) => book.activeIn(source));
      bySource.set(source, { active, interest: new Interest(active.flatMap(({ demands }) => demands.filter(({ mayStandIn }) => mayStandIn(source)))) });
    }
    const { active, interest } = bySource.get(source)!;
    const points = active.length > 0 ? [...(piece.execution ? [piece.execution] : []), ...joinPointsIn(piece, interest, planner)] : [];
    return active.flatMap((guard) => report(guard, points, planner));
  }));
}
