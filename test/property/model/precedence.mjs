/** Whether one trait or aspect comes before another, by all the `declare precedence` lists together. */
export function precedenceOf(program, verdict) {
  const lists = program.declarations.filter(({ kind }) => kind === 'precedence');
  const precedes = (first, second) => {
    const next = (name) => lists.flatMap(({ order }) => (order.includes(name) ? order.slice(order.indexOf(name) + 1) : []));
    const later = new Set(next(first));
    for (const name of later) for (const each of next(name)) later.add(each);
    return later.has(second);
  };
  const circular = lists.findLast(({ order }) => order.some((name) => precedes(name, name)));
  if (circular) verdict.fault('precedence in a circle', circular);
  return precedes;
}
