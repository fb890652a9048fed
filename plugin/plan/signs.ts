import path from 'node:path';
import picomatch from 'picomatch';
import { isType, OBJECT, type Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import { isRelative, upwards } from '../project/paths';
import type { Signature, TypePattern } from '../syntax/declarations';
import type { Condition } from './condition';
import type { View } from './matcher';
import { meaningOf, type Site } from './site';

/** What a word says of a class. `signature` is the name of the one member that is being looked at. */
export type Facet = 'name' | 'path' | 'ancestor' | 'decorator' | 'member' | 'signature';

/** A word that a class shows. In a pattern's sign, `*` stands for any characters. */
export interface Sign {
  facet: Facet;
  word: string;
}

/** The signs without which nothing matches a pattern. They only spare the matcher work. Absent where anything might match. */
export type Need = Sign | { kind: 'and' | 'or'; operands: Need[] } | undefined;

type Leaf = Exclude<TypePattern, { kind: 'and' | 'or' }>;
type NameLeaf = Extract<Leaf, { kind: 'name' }>;

/** Stands for any ancestor in a library, which has no one name, and above which the hierarchy lists nothing. */
const LIBRARY = 'a library';

function anyOf(facet: Facet, words: string[]): Need {
  return words.some((word) => /^\*+$/.test(word)) ? undefined : { kind: 'or', operands: Array.from(new Set(words), (word) => ({ facet, word })) };
}

function needOf(pattern: TypePattern, ofLeaf: (leaf: Leaf) => Need): Need {
  return 'operands' in pattern ? { kind: pattern.kind, operands: pattern.operands.map((operand) => needOf(operand, ofLeaf)) } : ofLeaf(pattern);
}

/** A glob is taken from the root, or with a leading dot from the file of the declaration. */
export function anchor(glob: string, site: Site, root: string): { folder: string; glob: string } {
  const climb = isRelative(glob) ? /^(?:\.\.?(?:\/|$))+/.exec(glob)![0] : undefined;
  return { folder: climb === undefined ? root : path.resolve(path.dirname(site.unit.source.file), climb), glob: glob.slice(climb?.length) || '**' };
}

function needOfName({ name, subtypes }: NameLeaf, facet: 'name' | 'ancestor', site: Site, names: Names): Need {
  const written = name.parts.at(-1)!;
  if (written.includes('*')) return anyOf(facet, subtypes ? [written, LIBRARY] : [written]);
  const meaning = meaningOf(name, site, names);
  if (isType(meaning)) return anyOf(facet, [meaning.name]);
  if (facet === 'name') return anyOf(facet, [written, meaning.name]);
  return meaning.id === OBJECT.id ? undefined : anyOf(facet, [written, meaning.name, ...(subtypes || isInLibrary(meaning) ? [LIBRARY] : [])]);
}

export function needOfPattern(pattern: TypePattern, site: Site, names: Names): Need {
  return needOf(pattern, (leaf) => {
    switch (leaf.kind) {
      case 'name': return needOfName(leaf, leaf.subtypes ? 'ancestor' : 'name', site, names);
      case 'hasmethod': case 'hasfield': return anyOf('member', [leaf.signature.name]);
      case 'decorated': {
        const { name, id } = meaningOf(leaf.decorator.name, site, names);
        return anyOf('decorator', [leaf.decorator.name.parts.at(-1)!, name, id]);
      }
      case 'file': {
        if (/[!\\]|\.\./.test(leaf.glob.replace(/^(?:\.\.?\/)+/, ''))) return undefined;
        const { folder, glob } = anchor(leaf.glob, site, names.snapshot.root);
        return { facet: 'path', word: path.resolve(folder, picomatch.scan(glob).base) };
      }
      case 'not': return undefined;
    }
  });
}

/** `Base.m` also stands for the `m` of a subclass, so of its type only the names say anything about the class. */
export function needOfSignature({ owner, name }: Signature, site: Site, names: Names): Need {
  const ofOwner = owner && needOf(owner, (leaf) => (leaf.kind === 'name' ? needOfName(leaf, 'ancestor', site, names) : undefined));
  return { kind: 'and', operands: [ofOwner, anyOf('signature', [name])] };
}

/** For the pointcut of advice. */
export function needOfCondition(condition: Condition, names: Names): Need {
  if ('operands' in condition) return { kind: condition.kind, operands: condition.operands.map((operand) => needOfCondition(operand, names)) };
  if (condition.kind === 'construction') return needOfPattern(condition.pattern, condition.site, names);
  return condition.kind === 'execution' ? needOfSignature(condition.signature, condition.site, names) : undefined;
}

/** Signs of which one must be shown. Of several ways to say so it takes the first that costs least; one that costs `Infinity` is of no use. */
export function cheapest(need: Need, costOf: (sign: Sign) => number): Sign[] | undefined {
  if (!need || 'facet' in need) return need && costOf(need) < Infinity ? [need] : undefined;
  const each = need.operands.map((operand) => cheapest(operand, costOf));
  if (need.kind === 'or') return each.every((signs) => signs !== undefined) ? each.flat() : undefined;
  const costs = each.map((signs) => signs?.reduce((sum, sign) => sum + costOf(sign), 0) ?? Infinity);
  return each[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))];
}

/** The names of which a class must have one to match, if the pattern says so. */
export function requiredNames(pattern: TypePattern, site: Site, names: Names): string[] | undefined {
  return cheapest(needOfPattern(pattern, site, names), ({ facet, word }) => (facet === 'name' && !word.includes('*') ? 0 : Infinity))?.map(({ word }) => word);
}

function isInLibrary({ kind }: Meaning): boolean {
  return kind === 'external' || kind === 'module';
}

function namesOf(meaning: Meaning): string[] {
  return meaning.kind === 'class' && meaning.variable !== undefined ? [meaning.name, meaning.variable] : [meaning.name];
}

/** The words that a type shows by itself. */
export function wordsOf(subject: Meaning, facet: Facet, view: View, names: Names): string[] {
  switch (facet) {
    case 'name': return namesOf(subject);
    case 'ancestor': return isInLibrary(subject) ? [subject.name, LIBRARY] : namesOf(subject);
    case 'path': return 'summary' in subject ? [...upwards(subject.summary.source.file)] : [];
    case 'member': return isType(subject) ? [...subject.members.map(({ kind, name }) => (kind === 'constructor' ? 'new' : name)), ...subject.assigned.keys()] : [];
    case 'decorator': return view.decorators(subject).flatMap(({ name }) => (name ? [name.path.at(-1)!, names.resolve(name).id, ...namesOf(names.resolve(name))] : []));
    case 'signature': return [];
  }
}

/** Whether a class also shows the words of its ancestors. */
export function isInherited(facet: Facet): boolean {
  return facet === 'ancestor' || facet === 'member';
}
