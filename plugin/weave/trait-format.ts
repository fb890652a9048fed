import { relativePath } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { TypeInfo } from '../project/summary';

/** The key, in the symbol registry, under which a trait's run-time value describes itself. Published libraries hold it. */
export const DESCRIPTOR_KEY = 'intertype.trait';

/** The key of a trait's mark. It names the package and not the checkout, so a library and its users agree on it. */
export function markKey(trait: TypeInfo, snapshot: Snapshot): string {
  const { file } = trait.summary.source;
  const home = snapshot.packages.of(file);
  const path = home?.name === undefined ? snapshot.relative(file) : `${home.name}/${relativePath(home.folder, file)}`;
  const namesakes = trait.summary.unit!.parsed.declarations.filter((each) => each.kind === 'trait' && each.name.parts[0] === trait.name);
  return `intertype:${path}#${trait.name}${namesakes.length > 1 ? `:${namesakes.indexOf(trait.declaration!) + 1}` : ''}`;
}
