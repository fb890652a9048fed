// The rules of docs/language.md, written for plainness. Nothing in this folder knows the compiler.
import { hierarchyOf, withParents } from './hierarchy.mjs';
import { WovenClass } from './members.mjs';
import { precedenceOf } from './precedence.mjs';
import { Verdict } from './verdict.mjs';

/** A trait may not replace a final method of one that it extends, whether or not any class takes it. */
function checkFinals(program, verdict) {
  for (const { parents, members } of program.traits) {
    const above = program.traits.filter(({ name }) => withParents(program, parents).includes(name)).flatMap((trait) => trait.members);
    const replaced = above.find(({ name, final }) => final && members.some((member) => member.name === name && member.kind === 'method'));
    if (replaced) verdict.fault('a final method is replaced', replaced);
  }
}

/**
 * The `verdict` on a program whose declarations are in the order of file path, then position. Unless its hierarchy is
 * at fault, also its `classes`, superclasses first, and the declarations that are `unmatched`.
 */
export function weave(program) {
  const verdict = new Verdict();
  const hierarchy = hierarchyOf(program, verdict);
  const precedes = precedenceOf(program, verdict);
  if (verdict.faults.length > 0) return { verdict };

  const woven = new Map();
  const weaveClass = (type) => {
    const place = hierarchy.get(type);
    if (!woven.has(type)) woven.set(type, new WovenClass(type, place, place.superclass && weaveClass(place.superclass), { program, precedes, verdict }));
    return woven.get(type);
  };
  program.classes.forEach(weaveClass);
  checkFinals(program, verdict);

  const matched = [...hierarchy.values()].flatMap(({ declarations }) => declarations);
  return { verdict, classes: [...woven.values()], unmatched: program.declarations.filter((each) => each.pattern && !matched.includes(each)) };
}
