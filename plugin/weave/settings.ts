/** What the host decides about the woven text. */
export interface WeaveSettings {
  /** `source`: a bundler or a test runner loads the files that the user wrote. `output`: each is compiled to a `.js` file. */
  specifiers: 'source' | 'output';
  /** Whether each introduced member gets a comment with its origin. */
  explain: boolean;
  /** Whether the host reads files as scripts, which can `require` but not `import`. */
  script: boolean;
}
