import { namesakes } from '../project/namesakes';
import { relativePath } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { TypeInfo } from '../project/summary';

/** The key, in the symbol registry, under which a trait's run-time value describes itself. Published libraries hold it. */
export const DESCRIPTOR_KEY = 'intertype.trait';

/** The key of a trait's mark, or a class's. It names the package and not the checkout, so a library and its users agree on it. */
export function markKey(trait: TypeInfo, snapshot: Snapshot): string {
  const { file } = trait.summary.source;
  const home = snapshot.packages.of(file);
  const path = home?.name === undefined ? snapshot.relative(file) : `${home.name}/${relativePath(home.folder, file)}`;
  const { classes, traits } = namesakes(trait.summary, trait.name);
  const all = trait.kind === 'class' ? classes.filter(({ name }) => name === trait.name).map(({ place }) => place) : traits;
  return `intertype:${path}#${trait.name}${all.length > 1 ? `:${all.findIndex(({ start }) => start === trait.place.start) + 1}` : ''}`;
}
