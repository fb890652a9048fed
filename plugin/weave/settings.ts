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
}
