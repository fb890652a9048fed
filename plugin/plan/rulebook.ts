import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import { BUILT_INS, isWellKnownParent } from '../project/builtins';
import type { Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { ParentInfo } from '../project/summary';
import { parentInfo } from '../project/type-info';
import type { Unit } from '../project/unit';
import type * as syntax from '../syntax/declarations';
import { append } from '../syntax/lists';
import { donorOf, type Donor } from './donor';
import { RuleIndex } from './rule-index';
import { needOfPattern, needOfSignature } from './signs';
import { meaningOf, placeIn, siteOf, type Site } from './site';

export interface DeclaredParent extends ParentInfo {
  meaning: Meaning;
  /** Whether it becomes the superclass. Any other parent is implemented, whichever keyword stands before it. */
  isSuperclass: boolean;
  /** The first part of its name, as an expression that woven code can carry. */
  head: t.Identifier;
}

export interface ParentsRule extends Site<syntax.ParentsDeclaration> {
  parents: DeclaredParent[];
  findings: Finding[];
}

export type TypeDecoratorsRule = Site<syntax.TypeDecoratorsDeclaration>;

/** A declaration that chooses classes with a type pattern. */
export type ClassRule =
  | { kind: 'block'; target: syntax.TypePattern; site: Donor }
  | { kind: 'parents'; target: syntax.TypePattern; site: ParentsRule }
  | { kind: 'decorators'; target: syntax.TypePattern; site: TypeDecoratorsRule };

/** What `declarationOf` finds behind a library's name, or the meaning itself. */
export function declared(meaning: Meaning, names: Names): Meaning {
  return (meaning.kind === 'external' && names.declarationOf(meaning)) || meaning;
}

export function isUnbound(meaning: Meaning): boolean {
  return meaning.kind === 'property' ? isUnbound(meaning.owner) : meaning.kind === 'missing' || (meaning.kind === 'global' && !BUILT_INS.has(meaning.name));
}

/** Why `meaning` cannot be a parent, if it cannot. */
export function faultOfParent(meaning: Meaning, { reference }: ParentInfo, what: string): Finding[] {
  const name = reference.path.join('.');
  if (meaning.kind === 'missing' && meaning.findings.length > 0) return meaning.findings;
  if (isUnbound(meaning) && !(meaning.kind === 'global' && isWellKnownParent(meaning.name))) return [finding('unresolvedName', reference.place, { what, name })];
  return /^(?:aspect|pointcut|enum|namespace|module)$/.test(meaning.kind) ? [finding('wrongKind', reference.place, { what, name })] : [];
}

function faultsOfDelegate({ declaration: { delegate }, unit, scope }: Site<syntax.ParentsDeclaration>, parents: DeclaredParent[], names: Names): Finding[] {
  const reference = delegate && unit.referTo(delegate, scope, 'value');
  if (!reference) return [];
  const superclass = parents.find(({ isSuperclass }) => isSuperclass);
  if (superclass) return [finding('wrongKind', superclass.reference.place, { what: 'trait or interface', name: superclass.meaning.name })];
  const meaning = names.resolve(reference);
  const fillings = { what: 'function', name: reference.path.join('.') };
  if (isUnbound(meaning)) return [finding('unresolvedName', reference.place, fillings)];
  return /^(?:value|external|property|global)$/.test(meaning.kind) ? [] : [finding('wrongKind', reference.place, fillings)];
}

function parentsRule(site: Site<syntax.ParentsDeclaration>, names: Names): ParentsRule {
  const { declaration, unit, scope } = site;
  const findings: Finding[] = [];
  const parents = declaration.parents.flatMap((parent): DeclaredParent[] => {
    const info = parentInfo(parent, scope, unit);
    const meaning = meaningOf(parent.name, site, names);
    const faults = faultOfParent(meaning, info, 'parent');
    findings.push(...faults);
    const isSuperclass = declaration.relation === 'extends' && !/^(?:trait|interface|marker|type)$/.test(declared(meaning, names).kind);
    const { parts: [name = ''], start } = parent.name;
    return faults.length > 0 ? [] : [{ ...info, meaning, isSuperclass, head: { type: 'Identifier', name, start, end: start + name.length } }];
  });
  const surplus = parents.filter(({ isSuperclass }) => isSuperclass)[1];
  if (surplus) findings.push(finding('expected', placeIn(site, surplus.reference.place), { expected: 'one superclass', found: 'a second', example: 'declare parents: *Error extends AppError;' }));
  findings.push(...faultsOfDelegate(site, parents, names));
  return { ...site, parents: surplus ? [] : parents, findings };
}

/** The trait or interface that a block gives its members to, if its target is one. */
export function hostOf(site: Site<syntax.BlockDeclaration>, names: Names): Meaning | undefined {
  const { target } = site.declaration;
  if (target.kind !== 'name' || target.subtypes || target.name.parts.at(-1)!.includes('*')) return undefined;
  const meaning = meaningOf(target.name, site, names);
  return /^(?:trait|interface|marker|type)$/.test(declared(meaning, names).kind) ? meaning : undefined;
}

/** The declarations of some files, arranged so that a class meets only those that could apply to it. */
export class Rulebook {
  readonly classRules: ClassRule[] = [];
  readonly memberDecorators: Site<syntax.MemberDecoratorsDeclaration>[] = [];
  readonly precedence: Site<syntax.PrecedenceDeclaration>[] = [];
  readonly guards: Site<syntax.GuardDeclaration>[] = [];
  readonly advice: Site<syntax.AdviceDeclaration>[] = [];
  /** The names of the traits, aspects and pointcuts. */
  readonly declared = new Set<string>();
  readonly parentsRules = new Map<syntax.Declaration, ParentsRule>();
  /** The blocks on each trait or interface, by its id. */
  readonly hosted = new Map<string, Donor[]>();
  /** The blocks on interfaces of libraries, which have as many ids as the library has ways to export them. */
  readonly hostedByLibraries: Donor[] = [];
  /** Those that change a class's parents and decorators are settled before any block is matched. */
  readonly classIndexes: Record<'lineage' | 'blocks', RuleIndex<ClassRule>>;
  readonly memberDecoratorIndex: RuleIndex<Site<syntax.MemberDecoratorsDeclaration>>;

  constructor(units: Unit[], private readonly names: Names) {
    this.classIndexes = { lineage: new RuleIndex(names), blocks: new RuleIndex(names) };
    this.memberDecoratorIndex = new RuleIndex(names);
    for (const unit of units) for (const declaration of unit.parsed.declarations) this.#add(declaration, unit);
  }

  /** Whether any declaration here could change a class. */
  get weaves(): boolean {
    return this.classRules.length + this.memberDecorators.length + this.advice.length > 0;
  }

  #add(declaration: syntax.Declaration, unit: Unit): void {
    switch (declaration.kind) {
      case 'intertype': {
        const site = siteOf(declaration, unit);
        const donor = donorOf(site, hostOf(site, this.names));
        if (donor.host?.kind === 'external') this.hostedByLibraries.push(donor);
        return donor.host ? append(this.hosted, donor.host.id, donor) : this.#addClassRule({ kind: 'block', target: declaration.target, site: donor });
      }
      case 'parents': {
        const site = parentsRule(siteOf(declaration, unit), this.names);
        this.parentsRules.set(declaration, site);
        return this.#addClassRule({ kind: 'parents', target: declaration.target, site });
      }
      case '@type': return this.#addClassRule({ kind: 'decorators', target: declaration.target, site: siteOf(declaration, unit) });
      case '@field': case '@method': {
        const site = siteOf(declaration, unit);
        this.memberDecorators.push(site);
        return this.memberDecoratorIndex.add(site, needOfSignature(declaration.signature, site, this.names));
      }
      case 'precedence': return void this.precedence.push(siteOf(declaration, unit));
      case 'trait': case 'aspect': case 'pointcut': return void this.declared.add(declaration.name.parts[0]!);
      case 'guard': return void this.guards.push(siteOf(declaration, unit));
      case 'advice': return void this.advice.push(siteOf(declaration, unit));
    }
  }

  #addClassRule(rule: ClassRule): void {
    this.classRules.push(rule);
    this.classIndexes[rule.kind === 'block' ? 'blocks' : 'lineage'].add(rule, needOfPattern(rule.target, rule.site, this.names));
  }
}
