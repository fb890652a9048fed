import { spanOf } from '../diagnostics/source-text';
import type { Advice } from '../plan/advice/advice';
import { annotationOf, hintOf } from '../project/member-info';
import { ownNodes } from '../syntax/references';
import { assemble, Rewrite, type Code } from '../weave/code';
import { transplant } from '../weave/transplant';
import type { Weaver } from '../weave/weaver';
import { isNotPublic, openPrivates } from './access';
import { familyOf, membersIn } from './family';
import { silent } from './scaffold';

const JOIN_POINT = '{ readonly name: string; readonly signature: string; readonly args: any[] }';

function typeOfProceed({ site: { declaration: { parameters } }, passed }: Advice): string {
  const signatures = [[], passed, parameters].map((list) => `(${list.map(({ name }, index) => `value${index}: typeof ${name}`).join(', ')}): any`);
  return `{ ${[...new Set(signatures), ...(passed.length === 0 ? ['(...args: any[]): any'] : [])].join('; ')} }`;
}

/** Advice reads as a method whose parameters are its bindings. */
export function adviceFunction(advice: Advice, weaver: Weaver): Code {
  const { site: { declaration, unit, scope }, usage } = advice;
  const { source } = unit;
  const place = source.place(declaration);
  const rewrite = new Rewrite(source);
  const parameters = [...declaration.parameters, ...(declaration.outcome ? [declaration.outcome] : [])];
  const types = parameters.flatMap(({ node }) => hintOf(annotationOf(node), scope, unit)?.type ?? []).map((type) => weaver.planner.names.resolve(type));
  const hasMember = membersIn(() => familyOf(types, undefined, weaver.planner));
  const opened = openPrivates(usage, (name) => hasMember(name, isNotPublic), new Set(), source.text);
  for (const { text, ...span } of opened) rewrite.replace(span, text);
  const provided = new Map([...parameters.map(({ name }) => name), 'thisJoinPoint', 'proceed'].map((name) => [name, name]));
  transplant({ usage, from: unit, landing: { scope, type: { name: '', place } }, rewrite, omitted: opened, provided, isDeferred: true }, weaver);

  const own = ownNodes(usage.root).map(({ node }) => node);
  const isAsync = own.some((node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await));
  const isGenerator = own.some(({ type }) => type === 'YieldExpression');
  const given = [`thisJoinPoint: ${JOIN_POINT}`, ...(declaration.when === 'around' ? [`proceed: ${typeOfProceed(advice)}`] : [])];
  const names = [...parameters.map(({ name }) => name), ...given.map((each) => each.replace(/:.*/, ''))];
  return assemble(
    place,
    silent(`void { ${isAsync ? 'async ' : ''}${isGenerator ? '*' : ''}advice(this: any`, place),
    ...parameters.flatMap((parameter) => [', ', rewrite.render(parameter), annotationOf(parameter.node) ? '' : ': any']),
    silent(`, ${given.join(', ')}): ${isAsync && !isGenerator ? 'Promise<any>' : 'any'} { void [${names.join(', ')}];\n`, place),
    rewrite.render(spanOf(declaration.node.body)),
    silent('} };', place),
  );
}
