/** A wrong call, or a configuration that leaves nothing to work on. It is shown without a stack, and the exit code is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By name, so that `--help` need not load the compiler. */
export function isUsersMistake(error: unknown): error is Error {
  return error instanceof Error && ['UsageError', 'OptionError', 'EngineError'].includes(error.name);
}
