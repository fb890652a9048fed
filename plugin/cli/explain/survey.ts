import type { Finding } from '../../diagnostics/finding';
import { SourceText } from '../../diagnostics/source-text';
import { compile, type Compilation } from '../../pipeline';
import type { ClassPlan } from '../../plan/plan';
import { planFile } from '../../plan/plan-file';
import { Planner } from '../../plan/planner';
import type { Snapshot } from '../../project/snapshot';
import type { TypeInfo } from '../../project/summary';
import { Unit } from '../../project/unit';
import { parseFile } from '../../syntax/parse-file';
import type { Progress } from '../terminal';
import { Matches } from './matches';
import { nameOf, Origins } from './origins';

/** Enough to find a class again. Its plan holds its file's tree, which is too much to keep for every class. */
export interface ClassEntry {
  id: string;
  names: string[];
  file: string;
}

export interface PlannedClass {
  plan: ClassPlan;
  unit: Unit;
}

function isWoven({ composition: { gifts, lineage }, additions }: ClassPlan): boolean {
  return gifts.length + lineage.matched.length + additions.size > 0;
}

/** Runs the weaver over the whole project once, and keeps what an explanation starts from. */
export class Survey {
  readonly planner: Planner;
  readonly origins: Origins;
  readonly matches: Matches;
  readonly findings: Finding[];
  readonly classes: ClassEntry[] = [];
  /** The files that have declarations, with those of the libraries whose traits are taken. */
  readonly declaringFiles = new Set<string>();
  wovenClasses = 0;
  readonly #plans = new Map<string, Map<string, PlannedClass>>();

  constructor(readonly snapshot: Snapshot, readonly files: string[]) {
    this.planner = Planner.of(snapshot);
    this.origins = new Origins(snapshot);
    this.matches = new Matches(this.planner, this.origins);
    this.findings = [...snapshot.notices, ...this.planner.reach.blockers];
  }

  /** `visit` sees each file's result, which is not kept. The plans of a file that `isWanted` are. */
  run(progress: Progress, isWanted: (file: string, classes: ClassEntry[]) => boolean, visit?: (source: SourceText, compilation: Compilation) => void): void {
    for (const [index, file] of this.files.entries()) {
      progress.show('Weaving', index, this.files.length);
      const compilation = this.#compile(file);
      const { plan, findings, unreadable } = compilation;
      for (const each of unreadable ? [unreadable] : findings) this.findings.push(each);
      if (!plan) continue;
      const entries = plan.classes.map(({ type }) => ({ id: type.id, file, names: [nameOf(type), type.name, type.variable ?? type.name] }));
      for (const entry of entries) this.classes.push(entry);
      this.wovenClasses += plan.classes.filter(isWoven).length;
      if (plan.unit.summary.unit) this.declaringFiles.add(file);
      for (const { composition } of plan.classes) for (const { donor } of composition.gifts) this.declaringFiles.add(donor.unit.source.file);
      this.matches.add(plan, findings);
      if (isWanted(file, entries)) this.#keep(file, compilation);
      visit?.(plan.unit.source, compilation);
    }
  }

  /** By id. */
  classesIn(file: string): Map<string, PlannedClass> {
    return this.#plans.get(file) ?? this.#keep(file, this.#compile(file));
  }

  /** Nothing for a class that is only declared. */
  planOf({ id, summary }: TypeInfo): PlannedClass | undefined {
    return this.classesIn(summary.source.file).get(id);
  }

  #keep(file: string, { plan }: Compilation): Map<string, PlannedClass> {
    const classes = new Map(plan?.classes.map((each) => [each.type.id, { plan: each, unit: plan.unit }]));
    this.#plans.set(file, classes);
    return classes;
  }

  #compile(file: string): Compilation {
    const { text } = this.snapshot.disk.read(file);
    if (text === undefined) return { findings: this.snapshot.summaryOf(file).findings };
    const source = new SourceText(file, text);
    const compilation = compile(source, this.snapshot, { specifiers: 'source', explain: false, script: false });
    if (compilation.plan || compilation.unreadable || compilation.findings.length > 0 || !/\bclass\b/.test(text)) return compilation;
    // The weaver does not read a file that nothing can apply to, but its classes can still be asked about.
    const parsed = parseFile(source);
    return parsed.unreadable ? compilation : { ...compilation, plan: planFile(new Unit(parsed), this.planner) };
  }
}
