import { createHash } from 'node:crypto';

const MOST_WARNINGS = 16_384;

/** Memory in which threads note the warnings that they have printed. */
export function newClaims(): BigInt64Array {
  return new BigInt64Array(new SharedArrayBuffer(MOST_WARNINGS * BigInt64Array.BYTES_PER_ELEMENT));
}

/** Whether this thread is the first to ask for the warning. */
export function claimIn(claims: BigInt64Array, warning: string): boolean {
  const digest = createHash('sha1').update(warning).digest().readBigInt64LE();
  for (let slot = 0; slot < claims.length; slot++) {
    const holder = Atomics.compareExchange(claims, slot, 0n, digest);
    if (holder === 0n || holder === digest) return holder === 0n;
  }
  return true;
}
