import { getSystemErrorMap } from 'node:util';
import { printable } from '../diagnostics/printable';

/** A wrong call, or a configuration that leaves nothing to work on. It is shown without a stack, and the exit code is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By name, so that `--help` need not load the compiler. */
export function isUsersMistake(error: unknown): error is Error {
  return error instanceof Error && ['UsageError', 'OptionError', 'EngineError'].includes(error.name);
}

/** The message for a file that the system would not read or write, as on a full disk. Nothing for any other error. */
export function refusalOfDisk(error: unknown): string | undefined {
  const { path, errno, syscall }: Partial<NodeJS.ErrnoException> = error instanceof Error ? error : {};
  if (errno === undefined || syscall === undefined) return undefined;
  const [code, reason] = getSystemErrorMap().get(errno) ?? [errno, 'an error of the system'];
  return printable(`Cannot use ${path ?? 'a file'}: ${reason} (${code} in ${syscall}). Mend that, and run the command again.`);
}
