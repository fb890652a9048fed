import type * as t from '@babel/types';
import { finding, type Finding } from '../../diagnostics/finding';
import type { Usage } from '../../project/usage';
import type { AdviceDeclaration, Parameter } from '../../syntax/declarations';
import { unwrap } from '../../syntax/references';
import type { Path } from '../../syntax/walk';
import type { Site } from '../site';

/** One use of the name `proceed`. */
export type Proceed = { name: Path } & (
  /** `values` has one for each parameter that `args` binds, or none if the arguments stay as they are. */
  | { kind: 'call'; call: Path<t.CallExpression>; values: t.Node[] }
  /** A call from advice that binds no arguments, which gives the method all of its own. */
  | { kind: 'list' }
  /** Passed on as a function, or called with a spread. */
  | { kind: 'value' }
);

/** Sorts the uses of `proceed` in a piece of advice into their forms and the mistakes. */
export function proceedsOf(site: Site<AdviceDeclaration>, usage: Usage, passed: Parameter[], findings: Finding[]): Proceed[] {
  const { declaration: { when, parameters }, unit: { source } } = site;
  const uses = usage.names.filter(({ name, binding, role }) => name === 'proceed' && role === 'read' && (!binding || (binding.scope === usage.root.scope && !binding.node)));
  const misuse = (node: t.Node, where: string, fix: string): [] => {
    findings.push(finding('adviceMisuse', source.place(node), { what: '`proceed`', where, fix }));
    return [];
  };
  return uses.flatMap(({ path: name }): Proceed[] => {
    if (when !== 'around') return misuse(name.node, 'outside `around` advice', 'Make the advice `around`, or remove the call: the method runs anyway.');
    if (name.key !== 'callee' || name.parent!.node.type !== 'CallExpression') return [{ kind: 'value', name }];
    const call = name.parent as Path<t.CallExpression>;
    const given = call.node.arguments;
    if (given.some(({ type }) => type === 'SpreadElement')) return [{ kind: passed.length > 0 ? 'value' : 'list', name }];
    if (given.length === 0 || given.length === passed.length) return [{ kind: 'call', name, call, values: given }];
    // AspectJ's form, which repeats the object among the values.
    const keepsObject = given.length === parameters.length && parameters.every((parameter, index) => {
      const value = unwrap(given[index]!);
      return passed.includes(parameter) || (value.type === 'Identifier' && value.name === parameter.name);
    });
    if (keepsObject) return [{ kind: 'call', name, call, values: given.filter((_, index) => passed.includes(parameters[index]!)) }];
    if (passed.length === 0) return [{ kind: 'list', name }];
    return misuse(call.node, 'with these arguments', `Write \`proceed(${passed.map((each) => each.name).join(', ')})\`, with one value for each name that \`args\` binds, or \`proceed()\`.`);
  });
}
