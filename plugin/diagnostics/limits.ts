/** Sizes past which input gets the diagnostic `limit`. Each is far above real use and far below the stack's depth. */
export const limits = {
  /** Parentheses and `!` inside one pattern or pointcut. */
  patternNesting: 200,
  /** Steps along `extends`, for traits, interfaces and classes. */
  inheritanceDepth: 500,
  /** Parts of one pointcut once the named pointcuts in it are written out. */
  pointcutSize: 10_000,
  /** Characters in a file that uses the language. */
  fileSize: 10_000_000,
} as const;
