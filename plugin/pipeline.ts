import { attempt, inOrder, isError, type Finding } from './diagnostics/finding';
import type { SourceText } from './diagnostics/source-text';
import { tooDeep } from './diagnostics/too-deep';
import { doubtsAbout } from './doubts';
import { mayApply } from './glance';
import { isIgnored } from './guards/ignore';
import { runGuards } from './guards/run-guards';
import type { FilePlan } from './plan/plan';
import { planFile } from './plan/plan-file';
import { Planner } from './plan/planner';
import type { Snapshot } from './project/snapshot';
import { Unit } from './project/unit';
import { keepsTypes } from './syntax/file-kinds';
import { parseFile, type HostParser } from './syntax/parse-file';
import type { WeaveSettings } from './weave/settings';
import { weaveFile, type Woven } from './weave/weave-file';

export interface CompileSettings extends WeaveSettings {
  hostParser?: HostParser;
}

export interface Compilation {
  /** Absent if the file stays as it is, or has errors. */
  woven?: Woven;
  /** Absent if nothing could apply to the file. */
  plan?: FilePlan;
  findings: Finding[];
  /** Set if the file could not be parsed, and so was not looked at. The host's parser is likely to say why in its own words. */
  unreadable?: Finding;
}

/** The whole compiler, for one file. The result depends on the file's text and the snapshot, and on nothing else. */
export function compile(source: SourceText, snapshot: Snapshot, settings: CompileSettings): Compilation {
  try {
    const planner = Planner.of(snapshot);
    const applies = mayApply(source, planner);
    // Ejecting also changes types, which the glance does not look at.
    if (!applies && !(settings.eject && keepsTypes(source.file))) return { findings: [] };

    const parsed = parseFile(source, settings.hostParser);
    if (parsed.unreadable) return { findings: [], unreadable: applies && snapshot.aspectFiles.length > 0 ? parsed.unreadable : undefined };
    const plan = planFile(new Unit(parsed), planner);
    const findings = [...plan.findings, ...doubtsAbout(plan, snapshot)];
    const woven = plan.isComplete ? attempt(findings, () => weaveFile(plan, planner, settings, findings)) : undefined;
    findings.push(...runGuards(plan, planner));
    return { plan, woven: findings.some(isError) ? undefined : woven, findings: inOrder(findings.filter((each) => isError(each) || !isIgnored(each.place))) };
  } catch (error) {
    return { findings: [tooDeep(error, source)] };
  }
}
