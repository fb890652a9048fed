import { weave } from './model/weave.mjs';

function without(program, culprit) {
  const drop = (list) => list.filter((each) => each !== culprit)
    .map((each) => (each.members?.includes(culprit) ? { ...each, members: drop(each.members) } : each));
  return { classes: drop(program.classes), traits: drop(program.traits), declarations: drop(program.declarations) };
}

/**
 * Takes members and declarations out of a draft until it breaks no rule, except the one to `keep`.
 * What is left is as crowded as a valid program can be, which programs that are valid by luck are not.
 */
export function mend(draft, keep) {
  const { faults } = weave(draft).verdict;
  const fault = faults.find(({ rule }) => rule !== keep);
  return fault ? mend(without(draft, fault.culprit), keep) : { program: draft, broken: faults.length > 0 };
}
