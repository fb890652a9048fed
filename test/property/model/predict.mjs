// What the model expects to see of a program, in the form in which observe.mjs reports it.
import { withParents } from './hierarchy.mjs';
import { weave } from './weave.mjs';

const label = ({ source, member, receiver }) => `${source}.${member.name} in ${receiver.type.name}`;
const chain = (version) => (version ? [version, ...chain(version.next)] : []);
const result = (version) => chain(version).map(label).join(' > ');
const isField = ({ member }) => member.kind === 'field';
const isSecret = ({ member }) => member.name === '#secret';

/** What these versions put on an object or a prototype. A `#secret` shows through the method that reads it. */
const shown = (versions) => Object.fromEntries(versions.map((each) => [isSecret(each) ? `secretOf${each.source}` : each.member.name, result(each)]));

function noteRules(woven, program, verdict) {
  const winners = [...woven.members.values()];
  for (const [version, next] of winners.flatMap(chain).map((each) => [each, each.next])) {
    if (next && version.from !== 'class') verdict.meet(`super in a ${version.from} reaches ${next.receiver === version.receiver ? 'its parent' : 'the superclass'}`);
  }
  if (winners.filter(isSecret).length > 1) verdict.meet('#names coexist');
  if (winners.some(({ member }) => member.final)) verdict.meet('a final method stands');
  if (new Set(winners.filter((each) => isField(each) && !each.member.static).map(({ from }) => from)).size === 3) verdict.meet('fields of traits, blocks and the class');
  if (woven.type.hasConstructor && woven.superclass && !woven.type.parent) verdict.meet('a constructor gets super()');
  for (const { parents } of program.traits.filter(({ name }) => woven.traits.includes(name))) {
    if (parents.flatMap((name) => withParents(program, [name])).length > withParents(program, parents).length) verdict.meet('a diamond gives one copy');
  }
}

function behaviour(woven, program) {
  const lineage = [woven, ...woven.ancestors].reverse();
  const fields = ({ versions }) => versions.filter((each) => isField(each) && !each.member.static);
  const winners = [...woven.members.values()];
  return {
    superclass: woven.superclass?.type.name ?? null,
    instanceOf: program.traits.map(({ name }) => name).filter((name) => woven.has(name)),
    decorators: woven.decorators,
    initialised: lineage.flatMap((each) => [...fields(each).map(label), ...(each.type.hasConstructor ? [`new ${each.type.name}`] : [])]),
    fields: shown(lineage.flatMap(fields).filter((each) => !isSecret(each))),
    methods: shown(winners.filter((each) => !each.member.static && (!isField(each) || isSecret(each)))),
    statics: shown(winners.filter(({ member }) => member.static)),
  };
}

/** The `outcome` of building and running a valid program, and the rules that are `met` on the way. */
export function predict(program) {
  const { verdict, classes, unmatched } = weave(program);
  for (const woven of classes) noteRules(woven, program, verdict);
  if (unmatched.length > 0) verdict.meet('a declaration matches nothing');
  return {
    met: [...verdict.met],
    outcome: {
      warnings: unmatched.map(({ id }) => `no-match ${id}`).sort(),
      classes: Object.fromEntries(classes.map((woven) => [woven.type.name, behaviour(woven, program)])),
    },
  };
}
