import { finding, type Finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import type { Meaning } from '../project/meaning';
import type { TakenParent } from './hierarchy';
import { faultOfParent } from './rulebook';
import type { Parent, Written } from './written';

/** A trait or an interface that a class takes, and the way by which it does. */
export interface Taken extends TakenParent {
  /** The trait or interface that extends it. Absent if the class takes it directly. */
  through: Taken | undefined;
}

function isInherited({ kind }: Meaning): boolean {
  return kind === 'trait' || kind === 'interface';
}

/** Why a trait cannot extend this parent. An interface's parents are TypeScript's business. */
function faultsOf(parent: Parent, child: Meaning | undefined): Finding[] {
  if (child?.kind !== 'trait') return [];
  const what = 'trait or interface';
  if (parent.meaning.kind !== 'class' && parent.meaning.kind !== 'value') return faultOfParent(parent.meaning, parent, what);
  return [finding('wrongKind', parent.reference.place, { what, name: parent.reference.path.join('.') })];
}

/** The parents with all that they extend: parents first, then in the order listed, and a diamond's top once. */
export function linearise(parents: readonly TakenParent[], written: Written, findings: Finding[]): Taken[] {
  const order = new Map<string, Taken>();
  const open: Taken[] = [];
  const depths = new Map<string, number>();
  const visit = (taken: Taken): void => {
    const { meaning, reference } = taken;
    findings.push(...faultsOf(taken, taken.through?.meaning));
    if (order.has(meaning.id)) return;
    const circle = depths.get(meaning.id);
    if (circle !== undefined) return void findings.push(...circleFinding([...open.slice(circle + 1), taken]));
    if (open.length >= limits.inheritanceDepth) {
      return void findings.push(finding('pastLimit', open[0]!.reference.place, { what: `The chain of parents of ${open[0]!.meaning.name}`, limit: `${limits.inheritanceDepth} traits` }, { place: reference.place, label: 'it goes on here' }));
    }
    depths.set(meaning.id, open.length);
    open.push(taken);
    if (isInherited(meaning) && 'parents' in meaning) for (const parent of written.parents(meaning)) visit({ ...parent, through: taken });
    open.pop();
    order.set(meaning.id, taken);
  };
  for (const parent of parents) visit({ ...parent, through: undefined });
  return [...order.values()];
}

/** False if `linearise` would find nothing wrong with a trait and all that it extends. */
export function mayHaveFaults(trait: Meaning, written: Written): boolean {
  const ancestry = written.supertypes(trait);
  const isFaulty = (type: Meaning): boolean => type.kind === 'trait' && written.parents(type).some((parent) => faultsOf(parent, type).length > 0);
  return ancestry.height >= limits.inheritanceDepth || isFaulty(trait) || ancestry.some(mayHaveFaults, isFaulty);
}

/** One finding for a circle, the same from wherever it is entered. */
function circleFinding(circle: Taken[]): Finding[] {
  const [first] = circle.flatMap(({ meaning }) => (meaning.kind === 'trait' ? [meaning] : [])).sort((a, b) => (a.id < b.id ? -1 : 1));
  const steps = circle.map(({ reference, through }) => ({ place: reference.place, label: `${through!.meaning.name} extends it here` }));
  return first ? [finding('inheritanceCycle', first.place, { type: first.name }, ...steps)] : [];
}
