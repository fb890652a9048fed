/** A wrong call, or a configuration that leaves nothing to work on. It is shown without a stack, and the exit code is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
