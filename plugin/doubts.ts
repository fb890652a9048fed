import { finding, type Finding, type Note } from './diagnostics/finding';
import { SourceText } from './diagnostics/source-text';
import type { FilePlan } from './plan/plan';
import type { Obstacle } from './project/obstacles';
import type { Snapshot } from './project/snapshot';

/** The warning stands at the broken file, so that it is given once however many imports lead there. */
function warningOf({ file, reason }: Obstacle, note: Note, snapshot: Snapshot): Finding {
  return finding('importsBlocked', new SourceText(file, '').place({}), { file: snapshot.relative(file), reason }, note);
}

/** A parent that cannot be found is an ordinary type. If a broken file is why, it may well be a trait, whose members the class would lack. */
function lostParents({ classes }: FilePlan, snapshot: Snapshot): Finding[] {
  const warnings: Finding[] = [];
  for (const { type, composition: { lineage, taken } } of classes) {
    for (const parent of [lineage.superclass, ...taken.map(({ meaning }) => meaning)]) {
      if (parent?.kind !== 'missing' || !parent.obstacle) continue;
      warnings.push(warningOf(parent.obstacle, { place: type.place, label: `\`${parent.name}\`, a parent of this class, is not found` }, snapshot));
    }
  }
  return warnings;
}

/** Where a name is reported as not found, a broken file behind an import is the likely cause. */
function blockedImports({ unit: own, findings }: FilePlan, snapshot: Snapshot): Finding[] {
  const files = new Set(findings.filter(({ code }) => code === 'unresolved').map(({ place }) => place.source.file));
  const units = [...files].flatMap((file) => (file === own.source.file ? own : (snapshot.memory.summaries.get(file)?.unit ?? [])));
  return units.flatMap(({ source, parsed }) => parsed.program.body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return [];
    const resolution = snapshot.resolver.resolve(node.source.value, source.file);
    return resolution.kind === 'missing' && resolution.obstacle ? [warningOf(resolution.obstacle, { place: source.place(node.source), label: 'imported here' }, snapshot)] : [];
  }));
}

/** Warnings of the broken files that have kept names in this one from being found. */
export function doubtsAbout(plan: FilePlan, snapshot: Snapshot): Finding[] {
  return [...lostParents(plan, snapshot), ...blockedImports(plan, snapshot)];
}
