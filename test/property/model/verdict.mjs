import { RULES } from './rules.mjs';

/** What the model finds as it reads a program: the rules that it meets, and those that it breaks. */
export class Verdict {
  met = new Set();
  faults = [];

  meet(rule) {
    if (!RULES.includes(rule)) throw new Error(`Add "${rule}" to RULES, so that a program is tried for it.`);
    this.met.add(rule);
  }

  /**
   * `rule` is a key of FAULTS, or 'open' where the language does not say what happens.
   * `culprit` is a member or a declaration that the program would be better without.
   */
  fault(rule, culprit) {
    this.faults.push({ rule, culprit });
  }
}
