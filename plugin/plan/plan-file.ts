import type { Finding } from '../diagnostics/finding';
import type { TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { append } from '../syntax/lists';
import { ancestor } from '../syntax/walk';
import { checkDeclarations } from './declaration-checks';
import type { FilePlan } from './plan';
import { planClass } from './plan-class';
import type { Planner } from './planner';
import { misplacedVersionCall, traitUses, type VersionCall } from './trait-uses';

export function planFile(unit: Unit, planner: Planner): FilePlan {
  const { summary, source } = unit;
  if (summary.findings.length > 0 && unit.parsed.program.end === 0) return { unit, classes: [], isComplete: false, findings: summary.findings };

  const classes = summary.classes.filter(({ ambient }) => !ambient);
  const findings: Finding[] = [...summary.findings, ...checkDeclarations(unit, planner)];
  if (classes.length > 0 && planner.snapshot.reaches(source.file)) {
    findings.push(...planner.reach.blockers.filter(({ place }) => place.source.file !== source.file));
  }

  const calls = new Map<TypeInfo, VersionCall[]>();
  for (const call of traitUses(unit.qualifiedUses, unit, planner, findings)) {
    const body = ancestor(call.path, ({ node }) => node.type === 'ClassBody');
    if (body) append(calls, unit.entities.classAt(body.parent!.node)!, call);
    else findings.push(misplacedVersionCall(call.trait, source.place(call.span)));
  }
  return { unit, findings, isComplete: true, classes: classes.map((type) => planClass(type, unit, calls.get(type) ?? [], planner, findings)) };
}
