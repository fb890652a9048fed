import type { Donor } from '../plan/donor';
import type { MemberInfo } from '../project/summary';

/** For text that takes the place of the source: people will edit it, and stock TypeScript will check it. */
export interface EjectSettings {
  /** How the project's imports spell a TypeScript file: as its output, as it is, or with no extension. */
  extensions: 'output' | 'source' | 'none';
  /** What a type checker makes of a member that lacks annotations, as an interface would have it. */
  inferredSignature?: (member: MemberInfo, donor: Donor) => string | undefined;
}

/** What the host decides about the woven text. */
export interface WeaveSettings {
  /**
   * Who follows the imports.
   * - `source`: a bundler or a test runner, which loads the files that the user wrote.
   * - `output`: Node, after each file is compiled to a `.js` file.
   * - `virtual`: TypeScript, which is shown `x.itd` as `x.itd.ts`.
   * - `mapped`: TypeScript, which has been taught `.itd`.
   */
  specifiers: 'source' | 'output' | 'virtual' | 'mapped';
  /** Whether each introduced member gets a comment with its origin. */
  explain: boolean;
  /** Whether the host reads files as scripts, which can `require` but not `import`. */
  script: boolean;
  /** Whether an `.itd` file keeps its types, for a caller that wants only the findings. Stripping them is slow to start. */
  keepsTypes?: boolean;
  eject?: EjectSettings;
}
