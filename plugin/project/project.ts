import path from 'node:path';
import { Disk, realPath } from './disk';
import { mayAffectOthers, mayRedirectImports } from './impact';
import { Snapshot, type Memory, type ProjectSettings } from './snapshot';

/** A project with no more source files than this is checked against the disk before every file. */
const SMALL_PROJECT = 100;
/** A larger one is checked so that it takes one part in this many of the time. */
const PATIENCE = 100;
/** A long-lived process may be shown many projects. */
const MOST_PROJECTS = 16;

const projects = new Map<string, Project>();

/** Keeps what is known of a project between files, and in step with the disk. */
export class Project {
  readonly disk = new Disk();
  /** Counts the changes that may have affected files other than the changed one. */
  epoch = 0;
  readonly #memory: Memory = { summaries: new Map(), summarised: new Set(), studied: new Set() };
  #snapshot: Snapshot | undefined;
  readonly #realFolders = new Map<string, string>();
  readonly #timesCompiled = new Map<string, number>();
  #round = 0;
  #nextCheck = 0;

  constructor(readonly settings: ProjectSettings) {}

  /** The one project for these settings, shared by all that compile in this process. */
  static open({ root, aspects, aliases }: ProjectSettings): Project {
    const key = JSON.stringify([root, aspects, aliases]);
    const project = projects.get(key) ?? new Project({ root: realPath(root) ?? root, aspects, aliases });
    projects.delete(key);
    projects.set(key, project);
    if (projects.size > MOST_PROJECTS) projects.delete(projects.keys().next().value!);
    return project;
  }

  /** The project as last seen. */
  get snapshot(): Snapshot {
    return (this.#snapshot ??= new Snapshot(this.settings, this.disk, this.#memory));
  }

  /** The path under which the project knows a file: without links, as imports resolve. */
  canonical(file: string): string {
    const folder = path.dirname(file);
    if (folder === file) return file;
    let real = this.#realFolders.get(folder);
    if (real === undefined) this.#realFolders.set(folder, (real = realPath(folder) ?? this.canonical(folder)));
    return real === folder ? file : path.join(real, path.basename(file));
  }

  /** Checks all that was read against the disk. The snapshot is a new one only if something has changed. */
  refresh(): Snapshot {
    const started = performance.now();
    const { files, entries } = this.disk.sync();
    for (const { file } of files) this.#memory.summaries.delete(file);
    if (this.#snapshot && files.length + entries.length > 0) {
      const { tree } = this.#snapshot;
      const isSameTree = entries.length === 0 && !files.some(({ file }) => file.endsWith('.gitignore'));
      this.#snapshot = new Snapshot(this.settings, this.disk, this.#memory, isSameTree ? tree : undefined);
      if (mayRedirectImports(entries, tree, this.snapshot.tree) || files.some((change) => mayAffectOthers(change, this.snapshot))) this.epoch++;
      this.#realFolders.clear();
    }
    const finished = performance.now();
    this.#nextCheck = this.snapshot.tree.files.length <= SMALL_PROJECT ? 0 : finished + (finished - started) * PATIENCE;
    return this.snapshot;
  }

  /** The project, checked against the disk as often as a small share of the time allows. */
  recentSnapshot(): Snapshot {
    return performance.now() >= this.#nextCheck ? this.refresh() : this.snapshot;
  }

  /**
   * The project for a host that does not say when a build starts. Checking the disk before every file would cost
   * files × files, so a large project is checked when a file comes round again, which marks a new build, and in
   * between as often as a small share of the time allows.
   */
  snapshotFor(file: string): Snapshot {
    const times = (this.#timesCompiled.get(file) ?? 0) + 1;
    this.#timesCompiled.set(file, times);
    const isNewRound = times > this.#round;
    if (isNewRound) this.#round = times;
    return isNewRound ? this.refresh() : this.recentSnapshot();
  }
}
