import type { Finding } from '../diagnostics/finding';
import type { Span } from '../diagnostics/source-text';
import type { MemberInfo, TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import type { Path } from '../syntax/walk';
import type { Additions } from './additions';
import type { Composition, Gift } from './composition';
import type { AddedDecorator } from './decorators';
import type { ParentsRule } from './rulebook';

/** A `super.name` in a static method or accessor. It reaches a kept static, which a subclass in `this` does not inherit. */
export interface KeptStatic {
  path: Path;
  name: string;
  /** A `getter` is kept as a method, so that it can be given the `this` of the call. */
  use: 'method' | 'getter' | 'accessor';
}

/** Text that stands in for a span of the code as written. */
export interface Substitution extends Span {
  text: string;
  /** If present, the weaver reaches the member through its class, and not as the text does. */
  keptStatic?: KeptStatic;
}

/** One member that is copied into a class. */
export interface Introduction {
  gift: Gift;
  member: MemberInfo;
  /** For an overridden version that `super` or `T.prototype` still reaches: the `#name` under which it is kept. */
  keptAs: string | undefined;
  /** Whether a kept getter becomes a method. */
  asMethod?: boolean;
  /** Renamed `#names`, and calls of kept versions. */
  substitutions: Substitution[];
}

/** All that changes in one class. */
export interface ClassPlan {
  type: TypeInfo;
  composition: Composition;
  introductions: Introduction[];
  /** Those that `declare @type` adds. */
  decorators: AddedDecorator[];
  /** The members that get decorators or advice. */
  additions: Map<MemberInfo, Additions>;
  /** For each `by`, the `#name` of the field that holds the delegate. */
  delegates: Map<ParentsRule, string>;
  /** The traits whose mark goes on its prototype, and the class itself if advice tests for it. */
  marks: TypeInfo[];
  /** Its own abstract and `declare` members whose place an introduced member takes. */
  superseded: MemberInfo[];
  /** In its own code: calls of kept versions. */
  substitutions: Substitution[];
  /** The parts of its head that only name traits. */
  dropped: { decorators: Span[]; parents: Span[] };
}

/** All that changes in one file, decided without touching its text. */
export interface FilePlan {
  unit: Unit;
  classes: ClassPlan[];
  /** False if the file's code could not be parsed, so that there is nothing to weave. */
  isComplete: boolean;
  findings: Finding[];
}
