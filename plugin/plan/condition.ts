import { Abort, finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import type { Names } from '../project/names';
import type { PointcutInfo } from '../project/summary';
import type { Name, Parameter, Pointcut, PointcutDeclaration } from '../syntax/declarations';
import { ASPECTJ_ONLY } from '../syntax/pointcuts';
import { meaningOf, placeIn, siteOf, type Site } from './site';

/** One name in `this(…)` or `args(…)`, as the outermost pointcut spells it. */
export interface Term {
  name: Name;
  site: Site;
  /** The parameters of named pointcuts that it was handed through. Their annotations hold for it too. */
  through: { parameter: Parameter; site: Site }[];
}

type Binder = Extract<Pointcut, { kind: 'this' | 'args' }>;

export type Designator = (Exclude<Pointcut, Binder | { kind: 'not' | 'and' | 'or' | 'named' }> | (Binder & { terms: Term[] })) & { site: Site };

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

/** Aborts if a named pointcut is unknown, circular or wrongly called. Those that it has written out go into `sound`. */
export function conditionOf(root: Pointcut, rootSite: Site, names: Names, sound?: Set<PointcutDeclaration>): Condition {
  const open = new Map<string, PointcutInfo>();
  let size = 0;
  const expand = (pointcut: Pointcut, site: Site, renames: Map<string, Term> | undefined, depth: number): Condition => {
    if (++size > limits.pointcutSize || depth > limits.patternNesting * 4) {
      const limit = `${limits.pointcutSize} parts and ${limits.patternNesting * 4} levels`;
      throw new Abort(finding('pastLimit', placeIn(rootSite, root), { what: 'This pointcut, with its named pointcuts written out,', limit }));
    }
    const termOf = (name: string): Term => renames?.get(name) ?? { name: { parts: [name], start: pointcut.start, end: pointcut.end }, site, through: [] };
    switch (pointcut.kind) {
      case 'not': return { kind: 'not', operand: expand(pointcut.operand, site, renames, depth + 1) };
      case 'and': case 'or': return { kind: pointcut.kind, operands: pointcut.operands.map((operand) => expand(operand, site, renames, depth + 1)) };
      case 'this': case 'args': {
        const terms = pointcut.names.map(termOf);
        return { ...pointcut, names: terms.map(({ name }) => name.parts[0]!), terms, site };
      }
      case 'named': {
        const named = pointcutNamed(pointcut, site, names);
        const { parameters, pointcut: body } = named.declaration;
        const [first] = (open.has(named.id) ? [...open.values()].slice([...open.keys()].indexOf(named.id)) : []).sort((a, b) => (a.id < b.id ? -1 : 1));
        if (first) throw new Abort(finding('pointcutCycle', first.place, { name: first.name }));
        if (parameters.length !== pointcut.names.length || pointcut.names.includes('..')) {
          throw new Abort(finding('argumentCount', placeIn(site, pointcut), { name: named.name, expected: `${parameters.length}`, found: `${pointcut.names.length}` }));
        }
        open.set(named.id, named);
        const home = siteOf(named.declaration, named.summary.unit!);
        const bound = new Map(parameters.map((parameter, index): [string, Term] => {
          const term = termOf(pointcut.names[index]!);
          return [parameter.name, { ...term, through: [...term.through, { parameter, site: home }] }];
        }));
        const condition = expand(body, home, bound, depth + 1);
        open.delete(named.id);
        sound?.add(named.declaration);
        return condition;
      }
      default: return { ...pointcut, site };
    }
  };
  return expand(root, rootSite, undefined, 0);
}
