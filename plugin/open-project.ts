import { aspectsOf, rootOf, type Options } from './options';
import { Project } from './project/project';
import type { Aliases } from './project/resolver';

interface Surroundings {
  aliases?: Aliases;
  /** The root if the options name none. Default: `base`. */
  defaultRoot?: string;
}

/** The project that the options describe. A relative `root` is taken from `base`. */
export function openProject(options: Options, base: string, { aliases = {}, defaultRoot = base }: Surroundings = {}): Project {
  return Project.open({ root: rootOf(options, base) ?? defaultRoot, aspects: aspectsOf(options), aliases });
}
