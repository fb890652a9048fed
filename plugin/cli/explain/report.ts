// What `--json` prints, and what the text is made from. Scripts rely on these names.
import type { MemberInfo } from '../../project/summary';
import type { Declaration } from '../../syntax/declarations';

/** `file` is relative to the root, or starts with the name of its package. */
export interface Where {
  file: string;
  line: number;
}

export interface Named extends Where {
  name: string;
}

/** A declaration, as the reason for something. */
export interface Origin extends Where {
  /** The trait, or else the aspect, or else the file. */
  by: string;
  /** Its text up to the body, on one line. */
  declaration: string;
}

export interface ParentReport {
  relation: 'extends' | 'implements';
  name: string;
  /** The trait or interface that extends it. */
  through: string | null;
  origin: Origin | null;
}

export interface DecoratorReport {
  text: string;
  origin: Origin | null;
}

/** A version of a member that another has taken the place of. */
export interface Overridden extends Where {
  /** The trait, aspect or superclass that it comes from. */
  of: string;
  reason: 'own' | 'subtrait' | 'precedence' | 'inherited' | 'clash';
  /** The `#name` under which `super` or `T.prototype` still reaches it. */
  keptAs: string | null;
}

export interface AdviceReport {
  when: string;
  /** Whether the running program tests the object first. */
  conditional: boolean;
  origin: Origin;
}

export interface MemberReport extends Named {
  kind: MemberInfo['kind'];
  static: boolean;
  source: 'own' | 'introduced' | 'forwarded' | 'implicit';
  origin: Origin | null;
  overrides: Overridden[];
  decorators: DecoratorReport[];
  /** Outermost first. */
  advice: AdviceReport[];
}

export interface ClassReport extends Named {
  kind: 'class';
  parents: ParentReport[];
  decorators: DecoratorReport[];
  members: MemberReport[];
  /** What weaving gave to its superclasses, nearest first. */
  inherited: (Named & { parents: ParentReport[]; members: MemberReport[] })[];
}

/** A class that a declaration matches. */
export interface Match extends Named {
  /** Those that it gives, decorates or advises. */
  members: string[];
  /** Those that it offers in vain. */
  overridden: string[];
  /** The superclass that has the instance members in its place. */
  inheritsFrom: string | null;
}

export interface Hit extends Where {
  column: number;
  message: string;
}

export interface DeclarationReport extends Origin {
  kind: Declaration['kind'];
  matches: Match[];
  hits: Hit[];
}

export interface GroupReport extends Named {
  kind: 'aspect' | 'trait' | 'interface';
  declarations: DeclarationReport[];
}

export interface FileReport {
  kind: 'file';
  file: string;
  classes: ClassReport[];
  declarations: DeclarationReport[];
}

export interface ProjectReport {
  kind: 'project';
  files: number;
  classes: number;
  wovenClasses: number;
  warnings: number;
  /** A file stands for the declarations at its top level. */
  sources: (Named & { kind: 'aspect' | 'trait' | 'file'; declarations: number; classes: number; hits: number })[];
}

export interface Reason {
  code: 'pattern' | 'pointcut' | 'out-of-reach' | 'not-taken' | 'inherited' | 'left-out' | 'overridden' | 'already-has' | 'silenced' | 'error';
  /** The part of the pattern or pointcut that fails. */
  part: string | null;
  message: string;
}

export interface Verdict {
  /** Whether the declaration changes the class, or reports a place in it. */
  applies: boolean;
  /** What it does not do, and why. */
  reasons: Reason[];
}

export interface WhyNotReport {
  kind: 'why-not';
  class: Named;
  aspect: Named;
  declarations: (Origin & Verdict)[];
}

export interface DiffReport {
  kind: 'diff';
  file: string;
  /** The hunks of a unified diff. */
  hunks: string;
}

export type Report = ClassReport | GroupReport | FileReport | ProjectReport | WhyNotReport | DiffReport;
