import { Abort, finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import type { Names } from '../project/names';
import type { PointcutInfo } from '../project/summary';
import type { Pointcut } from '../syntax/declarations';
import { ASPECTJ_ONLY } from '../syntax/pointcuts';
import { meaningOf, placeIn, siteOf, type Site } from './site';

export type Designator = Exclude<Pointcut, { kind: 'not' | 'and' | 'or' | 'named' }> & { site: Site };

/** A pointcut with every named pointcut in it written out. Each designator keeps the site that gives its names their meaning. */
export type Condition = Designator | { kind: 'not'; operand: Condition } | { kind: 'and' | 'or'; operands: Condition[] };

function pointcutNamed(pointcut: Extract<Pointcut, { kind: 'named' }>, site: Site, names: Names): PointcutInfo {
  const meaning = meaningOf(pointcut.name, site, names);
  const place = placeIn(site, pointcut.name);
  const name = pointcut.name.parts.join('.');
  if (meaning.kind === 'pointcut') return meaning;
  if (meaning.kind === 'missing' && meaning.findings[0]) throw new Abort(meaning.findings[0]);
  if (ASPECTJ_ONLY.has(name)) throw new Abort(finding('unsupportedDesignator', place, { name }));
  throw new Abort(finding(/^(?:global|missing|property)$/.test(meaning.kind) ? 'unresolvedName' : 'wrongKind', place, { what: 'pointcut', name }));
}

/** Aborts if a named pointcut is unknown, circular or wrongly called. */
export function conditionOf(root: Pointcut, rootSite: Site, names: Names): Condition {
  const open: PointcutInfo[] = [];
  let size = 0;
  const expand = (pointcut: Pointcut, site: Site, renames: Map<string, string> | undefined, depth: number): Condition => {
    if (++size > limits.pointcutSize || depth > limits.patternNesting * 4) {
      const limit = `${limits.pointcutSize} parts and ${limits.patternNesting * 4} levels`;
      throw new Abort(finding('pastLimit', placeIn(rootSite, root), { what: 'This pointcut, with its named pointcuts written out,', limit }));
    }
    const rename = (name: string): string => renames?.get(name) ?? name;
    switch (pointcut.kind) {
      case 'not': return { kind: 'not', operand: expand(pointcut.operand, site, renames, depth + 1) };
      case 'and': case 'or': return { kind: pointcut.kind, operands: pointcut.operands.map((operand) => expand(operand, site, renames, depth + 1)) };
      case 'this': case 'args': return { ...pointcut, names: pointcut.names.map(rename), site };
      case 'named': {
        const named = pointcutNamed(pointcut, site, names);
        const { parameters, pointcut: body } = named.declaration;
        const [first] = open.slice(open.some(({ id }) => id === named.id) ? open.findIndex(({ id }) => id === named.id) : open.length).sort((a, b) => (a.id < b.id ? -1 : 1));
        if (first) throw new Abort(finding('pointcutCycle', first.place, { name: first.name }));
        if (parameters.length !== pointcut.names.length || pointcut.names.includes('..')) {
          throw new Abort(finding('argumentCount', placeIn(site, pointcut), { name: named.name, expected: `${parameters.length}`, found: `${pointcut.names.length}` }));
        }
        open.push(named);
        const bound = new Map(parameters.map(({ name }, index) => [name, rename(pointcut.names[index]!)]));
        const condition = expand(body, siteOf(named.declaration, named.summary.unit!), bound, depth + 1);
        open.pop();
        return condition;
      }
      default: return { ...pointcut, site };
    }
  };
  return expand(root, rootSite, undefined, 0);
}
