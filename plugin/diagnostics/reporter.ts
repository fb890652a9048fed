import { identity, type Finding } from './finding';

/** Every file that receives a faulty member finds the fault. This lets one of them report it, again in each build. */
export class Reporter {
  readonly #reporters = new Map<string, string>();

  /** Those of the findings that are for `file` to report. */
  share(findings: readonly Finding[], file: string): Finding[] {
    return findings.filter((each) => {
      if (!this.#reporters.has(identity(each))) this.#reporters.set(identity(each), file);
      return this.#reporters.get(identity(each)) === file;
    });
  }
}
