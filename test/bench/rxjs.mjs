import { TestProject } from '../support/project.mjs';
import { rxjsFiles } from '../support/rxjs.mjs';
import { interleave } from './measure.mjs';
import { buildOnce } from './whole-build.mjs';

const CLASSES = ['AsyncSubject', 'ReplaySubject', 'VirtualAction', 'HotObservable', 'AjaxResponse'];

/** Ten kinds of declaration, five of each. Half are guards, and the others reach five classes in all. */
const KINDS = [
  (n) => `intertype ${CLASSES[n]} { extra${n}(): number { return ${n}; } }`,
  (n) => `intertype (*Repository${n}) { find(): void {} }`,
  (n) => `export trait Tagged${n} { tag${n} = ''; }\ndeclare parents: ${CLASSES[n]} implements Tagged${n};`,
  (n) => `trait Audited${n} { audit(): void {} }\ndeclare parents: (@Entity${n} * || "src/model${n}/**") implements Audited${n};`,
  (n) => `let calls = 0;\nbefore(): execution(* ${CLASSES[n]}.next(..)) { calls++; }`,
  (n) => `declare warning: call(console.${['log', 'warn', 'info', 'debug', 'trace'][n]}(..)): "no console";`,
  (n) => `declare warning: execution(* legacy${n}*(..)): "legacy";`,
  (n) => `declare warning: set(Subscription.${['closed', 'a', 'b', 'c', 'd'][n]}Flag) && !within(Subscription+): "private state";`,
  (n) => `declare warning: import("src/internal/testing/**") && within("src/internal/${['ajax', 'scheduled', 'symbol', 'scheduler', 'observable/dom'][n]}/**"): "no test code";`,
  (n) => `declare warning: call(* Scheduler.${['drain', 'purge', 'rewind', 'halt', 'reset'][n]}All(..)): "internal";`,
];

export function rxjsAspects() {
  return Object.fromEntries(KINDS.flatMap((write, kind) => CLASSES.map((_, n) => [`src/aspects/rule${kind}${n}.itd`, `${write(n)}\n`])));
}

export async function rxjsBuild(rounds) {
  const plain = new TestProject(rxjsFiles());
  const woven = new TestProject({ ...rxjsFiles(), ...rxjsAspects() });
  const { baseline, measured } = await interleave({ baseline: () => buildOnce(plain, false), measured: () => buildOnce(woven, true) }, rounds);
  if (!woven.read('out/internal/AsyncSubject.js').includes('extra0')) throw new Error('The aspects were not applied.');
  return [{ measure: 'rxjs with 50 aspects and guards', unit: 's', baseline: baseline.seconds, measured: measured.seconds }];
}
