import type { Project } from './project/project';

/** Whether what was worked out for a file still holds, provided that its own text is the same. */
export type Freshness = () => boolean;

/** For a result of the project as last seen. `isExposed` is for a file that any edit may affect, as it searches the project or points into other files. */
export function freshnessIn(project: Project, isExposed: boolean): Freshness {
  const { epoch } = project;
  const snapshot = isExposed ? project.snapshot : undefined;
  return () => project.epoch === epoch && (snapshot === undefined || project.snapshot === snapshot);
}
