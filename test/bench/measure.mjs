export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs the subjects in turn, `rounds` times over and starting with another each time, so that a drift of the machine
 * falls on all alike. Each returns its figures; the result holds their medians.
 */
export async function interleave(subjects, rounds) {
  const entries = Object.entries(subjects);
  const samples = new Map(entries.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, run] = entries[(round + turn) % entries.length];
      samples.get(name).push(await run());
    }
  }
  return Object.fromEntries(Array.from(samples, ([name, list]) =>
    [name, Object.fromEntries(Object.keys(list[0]).map((figure) => [figure, median(list.map((sample) => sample[figure]))]))]));
}
