import type * as t from '@babel/types';
import { finding, type Finding } from '../../diagnostics/finding';
import type { TypeInfo } from '../../project/summary';
import type { Unit } from '../../project/unit';
import { ownNodes } from '../../syntax/references';
import { scopeInside } from '../../syntax/walk';
import { handedDown, type Composition } from '../composition';
import { aspectOf } from '../donor';
import { isExecutable } from '../executions';
import { signatureOf } from '../join-point';
import type { Substitution } from '../plan';
import type { Planner } from '../planner';
import { wovenMembers, type WovenMember } from '../woven-members';
import type { Advice } from './advice';
import { adviceAt } from './advice-book';
import { matchAdvice, type Match, type Shadow } from './match';
import { marksIn } from './object-test';

/** One piece of advice at one method. */
export interface Layer extends Match {
  advice: Advice;
  kind: Shadow['kind'];
  /** What `thisJoinPoint` tells. */
  joinPoint: { name: string; signature: string };
  /** Renamed `#names`, and calls of kept versions. */
  substitutions: Substitution[];
}

/** Earlier in `declare precedence`, or else in the source, is further outside. */
function inPrecedence(layers: Layer[], { summary }: TypeInfo, planner: Planner): Layer[] {
  const precedence = planner.precedenceIn(summary);
  if (precedence.isEmpty) return layers;
  const pending = layers.map((layer) => ({ layer, contender: [aspectOf(layer.advice.site) ?? []].flat(), waitsFor: 0 }));
  type Entry = (typeof pending)[number];
  const isOutside = ({ contender: outer }: Entry, { contender: inner }: Entry): boolean => outer[0] !== inner[0] && precedence.precedes(outer, inner);
  for (const each of pending) each.waitsFor = pending.filter((other) => isOutside(other, each)).length;
  return layers.map(() => {
    const next = pending.splice(Math.max(pending.findIndex(({ waitsFor }) => waitsFor === 0), 0), 1)[0]!;
    for (const each of pending) if (isOutside(next, each)) each.waitsFor--;
    return next.layer;
  });
}

/** `unit` is the class's file, if its tree is at hand. */
export function shadowsOf(woven: WovenMember, composition: Composition, unit: Unit | undefined): Shadow[] {
  const { member, origin, gift } = woven;
  if (origin !== 'forwarded' && !isExecutable(member)) return [];
  const home = gift ? gift.donor.unit : origin === 'own' ? unit : undefined;
  const scope = gift ? gift.donor.unit.scopeInside(gift.donor.declaration) : home && scopeInside(home.classPaths.get(composition.type)!);
  const node = home?.memberNodes.get(member);
  const written = node && { node, unit: home!, scope: scope!.child(node) };
  const kinds: Shadow['kind'][] = member.kind === 'constructor' && !composition.type.abstract ? ['construction', 'execution'] : ['execution'];
  return kinds.map((kind) => ({ kind, composition, woven, written }));
}

/** Advice is part of the method, so it can wait or yield only where the method can. */
function checkSuspensions({ advice: { usage, site } }: Layer, { written, woven: { point } }: Shadow): Finding[] {
  const { async = false, generator = false } = (written?.node ?? {}) as Partial<t.ClassMethod>;
  return ownNodes(usage.root).flatMap(({ node }) => {
    const waits = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await) || (node.type === 'VariableDeclaration' && node.kind === 'await using');
    if (waits ? async : node.type !== 'YieldExpression' || generator) return [];
    const fillings = waits
      ? { what: '`await`', where: `in advice on ${signatureOf(point)}, which is not async`, fix: 'Write `execution(async …)`, so that the advice applies to async methods only.' }
      : { what: '`yield`', where: `in advice on ${signatureOf(point)}, which is no generator`, fix: 'Narrow the pointcut to generators.' };
    return [finding('adviceMisuse', site.unit.source.place(node), fillings, { place: point.place, label: 'the method' })];
  });
}

/** The advice that runs at a member, outermost first. */
export function layersOf(shadows: Shadow[], all: readonly Advice[], planner: Planner, findings: Finding[]): Layer[] {
  return shadows.flatMap((shadow) => {
    const { composition: { type }, woven: { point }, kind } = shadow;
    const layers = all.flatMap((advice): Layer[] => {
      const match = matchAdvice(advice, shadow, planner);
      return match ? [{ ...match, advice, kind, joinPoint: { name: point.name, signature: signatureOf({ ...point, ownerName: type.name }) }, substitutions: [] }] : [];
    });
    findings.push(...layers.flatMap((layer) => checkSuspensions(layer, shadow)));
    return layers.length > 1 ? inPrecedence(layers, type, planner) : layers;
  });
}

/** The ids of the types for which advice in a class or its superclasses tests at run time. */
const testedIn = handedDown<ReadonlySet<string>, Planner>((composition, inherited = new Set(), planner) => {
  const { type } = composition;
  if (!planner.reach.some(type.summary, (rulebook) => planner.adviceIn(rulebook).asksForThis)) return inherited;
  const tests = wovenMembers(composition, planner.names).flatMap((woven) => shadowsOf(woven, composition, undefined))
    .flatMap((shadow) => adviceAt(type, shadow.woven.point.name, planner).map((advice) => matchAdvice(advice, shadow, planner)?.test ?? false));
  const added = tests.flatMap(marksIn).map(({ id }) => id).filter((id) => !inherited.has(id));
  return added.length > 0 ? new Set([...inherited, ...added]) : inherited;
});

/** Whether advice in a superclass tests for objects of this class, which then needs a mark, as a trait has. */
export function isTestedFor({ type, above }: Composition, planner: Planner): boolean {
  return above !== undefined && testedIn(above, planner).has(type.id);
}
