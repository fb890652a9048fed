let days = 0;

/** A day passes at each reading, so that the example prints the same on every run. */
export function now(): Date {
  return new Date(Date.UTC(2030, 0, ++days));
}
