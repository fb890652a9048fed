import { finding, type Finding } from './diagnostics/finding';
import { SourceText } from './diagnostics/source-text';
import type { FilePlan } from './plan/plan';
import type { Snapshot } from './project/snapshot';

/**
 * A parent that cannot be found is an ordinary type. If that is the fault of a broken file, it may well be a trait, and
 * the class would go without its members. The warning stands at the broken file, so that it is given once for all classes.
 */
export function doubtsAbout({ classes }: FilePlan, snapshot: Snapshot): Finding[] {
  const doubts: Finding[] = [];
  for (const { type, composition: { lineage, taken } } of classes) {
    for (const parent of [lineage.superclass, ...taken.map(({ meaning }) => meaning)]) {
      if (parent?.kind !== 'missing' || !parent.obstacle) continue;
      const { file, reason } = parent.obstacle;
      const note = { place: type.place, label: `\`${parent.name}\`, a parent of this class, is not found` };
      doubts.push(finding('importsBlocked', new SourceText(file, '').place({}), { file: snapshot.relative(file), reason }, note));
    }
  }
  return doubts;
}
