import type { Project } from '../../project/project';

const KEY = 'intertypeRevision';
const projects = new Set<Project>();

export function followProject(project: Project): void {
  projects.add(project);
}

function revision(): number | undefined {
  for (const project of projects) project.refresh();
  return [...projects].reduce((sum, { epoch }) => sum + epoch, 0) || undefined;
}

/**
 * Jest keeps compiled files in memory, by their own times, for as long as its configuration gives the same JSON. Watching
 * in band, that spans edits. So the transformer's options give another JSON after an edit that may affect other files.
 */
export function reviseWithProjects(options: object): void {
  if (Object.isExtensible(options)) Object.defineProperty(options, 'toJSON', { configurable: true, value: () => ({ ...options, [KEY]: revision() }) });
}

/** Workers get their options through that JSON. */
export function withoutRevision(options: object): object {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== KEY));
}

/** The cache on the disk needs no revision, and would miss for every file. */
export function unrevised(configString: string): string {
  return configString.replace(new RegExp(`,"${KEY}":\\d+|"${KEY}":\\d+,?`, 'g'), '');
}
