import { finding, type Finding } from '../diagnostics/finding';
import { limits } from '../diagnostics/limits';
import { isType, OBJECT, type Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import type { DecoratorInfo, TypeInfo } from '../project/summary';
import { Ancestries, Ancestry, closure } from './ancestry';
import { addedDecorator, isSameDecorator, type AddedDecorator } from './decorators';
import type { Matcher, View } from './matcher';
import type { Reach } from './reach';
import type { ClassRule, DeclaredParent, ParentsRule } from './rulebook';
import { requiredNames } from './signs';
import type { Site } from './site';
import { WovenAncestries } from './woven-ancestries';
import type { Parent, Written } from './written';

export interface TakenParent extends Parent {
  /** The declaration that gives it. Absent if the class lists it itself. */
  site?: Site;
}

export interface DeclaredSuperclass {
  parent: DeclaredParent;
  site: ParentsRule;
}

/** A class's parents and decorators, once every declaration has had its say. */
export interface Lineage {
  superclass: Meaning | undefined;
  declaredSuperclass: DeclaredSuperclass | undefined;
  /** Its own first, then declared ones by path and position. */
  parents: TakenParent[];
  addedDecorators: AddedDecorator[];
  supertypes: Ancestry;
  /** The `declare parents` and `declare @type` that match it. */
  matched: ClassRule[];
  findings: Finding[];
}

/** What a class has with some declarations, before a superclass is chosen. */
interface Given extends Pick<Lineage, 'parents' | 'addedDecorators' | 'findings'> {
  candidates: DeclaredSuperclass[];
  /** Its own and the candidates, whether or not they agree. */
  superclasses: Meaning[];
}

/** The hierarchy of the woven program. */
export class Hierarchy implements View {
  readonly #lineages = new WeakMap<TypeInfo, Lineage>();
  readonly #depths = new WeakMap<Meaning, number>();
  readonly #namedAncestries = new Ancestries((each) => [this.written.superclass(each) ?? [], this.#superclassesByName(each)].flat());
  readonly #implemented: WovenAncestries;
  /** The classes whose lineage is being worked out, each waiting for the next. */
  readonly #waiting: { type: TypeInfo; findings: Finding[] }[] = [];

  constructor(private readonly names: Names, private readonly reach: Reach, private readonly written: Written, private readonly matcher: Matcher) {
    this.#implemented = new WovenAncestries(written, (type, supertypes, known) => {
      const matched = this.#matches(type, { ...this.#given(type, known), supertypes, matched: known });
      const { superclasses, parents } = this.#given(type, matched);
      return { matched, direct: [...superclasses, ...parents.map(({ meaning }) => meaning)] };
    });
  }

  supertypes(subject: Meaning): Ancestry {
    return subject.kind === 'class' ? this.lineage(subject).supertypes : this.#implemented.of(subject);
  }

  decorators(subject: Meaning): readonly DecoratorInfo[] {
    return subject.kind === 'class' ? decoratorsOf(subject, this.lineage(subject)) : [];
  }

  lineage(type: TypeInfo): Lineage {
    let lineage = this.#lineages.get(type);
    if (lineage) return lineage;
    const findings: Finding[] = [];
    this.#waiting.push({ type, findings });
    try {
      lineage = this.#settle(type, findings);
    } finally {
      this.#waiting.pop();
    }
    this.#lineages.set(type, lineage);
    return lineage;
  }

  /** Applies declarations until none adds anything. Each can only add matches, so the order does not matter. */
  #settle(type: TypeInfo, findings: Finding[]): Lineage {
    let lineage = this.#lineageGiven(type, []);
    for (let matched = this.#matches(type, lineage); matched.length > lineage.matched.length; matched = this.#matches(type, lineage)) {
      lineage = this.#lineageGiven(type, matched);
    }
    // A chain that is met from its top down never waits, so its length is counted as well.
    const depth = lineage.superclass ? (this.#depths.get(lineage.superclass) ?? 0) + 1 : 0;
    this.#depths.set(type, depth);
    if (depth > limits.inheritanceDepth) findings.push(tooDeep(type));
    // A class in a circle is given no superclass, so that nothing which walks upwards has to look out for circles.
    if (findings.length > 0) return { ...lineage, superclass: undefined, declaredSuperclass: undefined, findings: findings.slice(0, 1) };
    return lineage;
  }

  /** The declarations that match a class with what it is known to have, by path and position. */
  #matches(type: TypeInfo, known: Pick<Lineage, 'supertypes' | 'addedDecorators' | 'matched'>): ClassRule[] {
    const matched = new Set(known.matched);
    const view: View = { supertypes: () => known.supertypes, decorators: () => decoratorsOf(type, known) };
    return this.reach.classRules(type, view, 'lineage')
      .filter((rule) => matched.has(rule) || (this.matcher.type(rule.target, type, rule.site, view) && !this.isLeftOut(type, rule)));
  }

  /** A declared superclass and its ancestors are not among the classes that get it. */
  isLeftOut(type: TypeInfo, rule: ClassRule): boolean {
    const parent = rule.kind === 'parents' ? rule.site.parents.find(({ isSuperclass }) => isSuperclass) : undefined;
    if (!parent) return false;
    if (parent.meaning.id === type.id || this.written.superclasses(parent.meaning).has(type)) return true;
    // Ancestors that are declared by name count as well, but only against a pattern: two names that extend each other are a circle.
    return !requiredNames(rule.target, rule.site, this.names) && this.#namedAncestries.of(parent.meaning).has(type);
  }

  #superclassesByName(subject: Meaning): Meaning[] {
    const rules = subject.kind === 'class' ? this.reach.classRules(subject, this.written, 'lineage') : [];
    return rules.flatMap((rule) => {
      if (rule.kind !== 'parents' || !requiredNames(rule.target, rule.site, this.names) || !this.matcher.type(rule.target, subject, rule.site, this.written)) return [];
      return rule.site.parents.filter(({ isSuperclass }) => isSuperclass).map(({ meaning }) => meaning);
    });
  }

  #given(type: TypeInfo, matched: ClassRule[]): Given {
    const findings: Finding[] = [];
    const parents: TakenParent[] = [...this.written.parents(type)];
    const addedDecorators: AddedDecorator[] = [];
    const candidates: DeclaredSuperclass[] = [];
    for (const rule of matched) {
      if (rule.kind === 'parents') {
        findings.push(...rule.site.findings);
        for (const parent of rule.site.parents) {
          if (parent.isSuperclass) candidates.push({ parent, site: rule.site });
          else parents.push({ ...parent, site: rule.site });
        }
      } else if (rule.kind === 'decorators') {
        const added = rule.site.declaration.decorators.map((node) => addedDecorator(node, rule.site))
          .filter(({ info }) => this.written.isExpresses(info) || !type.decorators.some((own) => isSameDecorator(own, info, this.names)));
        addedDecorators.push(...added);
        parents.push(...added.flatMap(({ info }) => this.written.expressed(info)).map((parent) => ({ ...parent, site: rule.site })));
      }
    }
    const own = this.written.superclass(type);
    const superclasses = [...(own ? [own] : []), ...candidates.map(({ parent }) => parent.meaning)];
    return { parents, addedDecorators, findings, candidates, superclasses };
  }

  #lineageGiven(type: TypeInfo, matched: ClassRule[]): Lineage {
    const { parents, addedDecorators, findings, candidates, superclasses } = this.#given(type, matched);
    const own = this.written.superclass(type);
    const supertypes = Ancestry.under([
      ...superclasses.map((each) => [each, this.#supertypesOfSuperclass(type, each, candidates.length > 0)] as const),
      ...parents.map(({ meaning }) => [meaning, this.#implemented.of(meaning)] as const),
    ]);
    const isSound = this.#waiting.at(-1)!.findings.length === 0 && !(supertypes.has(type) && this.#extendsItself(type, candidates));
    const declaredSuperclass = isSound ? this.#chooseSuperclass(type, own, candidates, findings) : undefined;
    const superclass = isSound ? (declaredSuperclass?.parent.meaning ?? own) : undefined;
    return { superclass, declaredSuperclass, parents, addedDecorators, supertypes, matched, findings };
  }

  /** Only superclasses make a circle: a class may implement its own subclass. */
  #extendsItself(type: TypeInfo, candidates: DeclaredSuperclass[]): boolean {
    return this.written.superclasses(type).has(type) || candidates.some(({ parent: { meaning } }) => meaning.id === type.id || this.written.superclasses(meaning).has(type));
  }

  #supertypesOfSuperclass(subclass: TypeInfo, superclass: Meaning, isDeclared: boolean): Ancestry {
    // A circle that the source spells out by itself is refused only where a declaration has to fit a superclass into it.
    // It is taken as written, from wherever it is entered.
    const above = this.written.superclasses(subclass);
    if (above.has(subclass) && above.has(superclass)) {
      if (isDeclared) this.#waiting.at(-1)!.findings.push(inCircle(subclass));
      return this.written.supertypes(superclass);
    }
    const circle = this.#waiting.findIndex(({ type }) => type.id === superclass.id);
    if (circle >= 0) {
      for (const { type, findings } of this.#waiting.slice(circle)) findings.push(inCircle(type));
      return Ancestry.NONE;
    }
    if (isType(superclass) && this.#waiting.length > limits.inheritanceDepth) {
      const { type, findings } = this.#waiting[0]!;
      findings.push(tooDeep(type));
      return this.written.supertypes(superclass);
    }
    return this.supertypes(superclass);
  }

  #extends(subclass: Meaning, superclass: Meaning): boolean {
    const next = (each: Meaning): Meaning[] => {
      const isWaiting = this.#waiting.some(({ type }) => type.id === each.id);
      const above = each.kind === 'external' ? this.names.declarationOf(each) : each.kind === 'class' && !isWaiting ? this.lineage(each).superclass : this.written.superclass(each);
      return above ? [above] : [];
    };
    return superclass.id === OBJECT.id || closure([subclass], next).some((each) => this.names.same(each, superclass));
  }

  /** The one candidate that extends all the others and the present superclass. Nothing if the present one will do. */
  #chooseSuperclass(type: TypeInfo, own: Meaning | undefined, candidates: DeclaredSuperclass[], findings: Finding[]): DeclaredSuperclass | undefined {
    let chosen: DeclaredSuperclass | undefined;
    for (const candidate of candidates) {
      const present = chosen?.parent.meaning ?? own;
      const { meaning, reference } = candidate.parent;
      if (present && this.#extends(present, meaning)) continue;
      if (!present || this.#extends(meaning, present)) chosen = candidate;
      else findings.push(finding('parentConflict', type.place, { type: type.name, present: present.name, parent: meaning.name }, { place: reference.place, label: 'declared here' }));
    }
    return chosen;
  }
}

function inCircle({ name, place }: TypeInfo): Finding {
  return finding('inheritanceCycle', place, { type: name });
}

function tooDeep({ name, place }: TypeInfo): Finding {
  return finding('pastLimit', place, { what: `The chain of superclasses of ${name}`, limit: `${limits.inheritanceDepth} classes` });
}

function decoratorsOf(type: TypeInfo, { addedDecorators }: Pick<Lineage, 'addedDecorators'>): DecoratorInfo[] {
  return addedDecorators.length === 0 ? type.decorators : [...type.decorators, ...addedDecorators.map(({ info }) => info)];
}
