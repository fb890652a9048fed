import path from 'node:path';
import picomatch from 'picomatch';
import { isType, type Meaning } from '../project/meaning';
import type { Names } from '../project/names';
import { isRelative, upwards } from '../project/paths';
import type { TypeInfo } from '../project/summary';
import type { TypePattern } from '../syntax/declarations';
import { meaningOf, type Site } from './site';

type Leaf = Exclude<TypePattern, { kind: 'and' | 'or' }>;

/** The values of which a class must have one to match, if the pattern's leaves say so. */
function required(pattern: TypePattern, ofLeaf: (leaf: Leaf) => string[] | undefined): string[] | undefined {
  if (!('operands' in pattern)) return ofLeaf(pattern);
  const each = pattern.operands.map((operand) => required(operand, ofLeaf));
  if (pattern.kind === 'and') return each.find(Boolean);
  return each.every(Boolean) ? (each.flat() as string[]) : undefined;
}

function nameOf(leaf: Leaf, site: Site, names: Names): string[] | undefined {
  if (leaf.kind !== 'name' || leaf.subtypes || leaf.name.parts.at(-1)!.includes('*')) return undefined;
  const meaning = meaningOf(leaf.name, site, names);
  return [isType(meaning) ? meaning.name : leaf.name.parts.at(-1)!, meaning.name];
}

/** Only for a type of the project. Any other may stand above a library's class, where the hierarchy does not list it. */
function ancestorOf(leaf: Leaf, site: Site, names: Names): string[] | undefined {
  const meaning = leaf.kind === 'name' && !leaf.name.parts.at(-1)!.includes('*') ? meaningOf(leaf.name, site, names) : undefined;
  return isType(meaning) ? [`${meaning.name}+`] : undefined;
}

/** A glob is taken from the root, or with a leading dot from the file of the declaration. */
export function anchor(glob: string, site: Site, root: string): { folder: string; glob: string } {
  const climb = isRelative(glob) ? /^(?:\.\.?(?:\/|$))+/.exec(glob)![0] : undefined;
  return { folder: climb === undefined ? root : path.resolve(path.dirname(site.unit.source.file), climb), glob: glob.slice(climb?.length) || '**' };
}

function pathOf(leaf: Leaf, site: Site, { snapshot }: Names): string[] | undefined {
  if (leaf.kind !== 'file' || /[!\\]|\.\./.test(leaf.glob.replace(/^(?:\.\.?\/)+/, ''))) return undefined;
  const { folder, glob } = anchor(leaf.glob, site, snapshot.root);
  return [path.resolve(folder, picomatch.scan(glob).base)];
}

/** The names of which a class must have one to match, if the pattern says so. */
export function requiredNames(pattern: TypePattern, site: Site, names: Names): string[] | undefined {
  return required(pattern, (leaf) => nameOf(leaf, site, names));
}

/** The files and folders in one of which a class must be to match, if the pattern says so. */
export function requiredPaths(pattern: TypePattern, site: Site, names: Names): string[] | undefined {
  return required(pattern, (leaf) => pathOf(leaf, site, names));
}

/** Finds the rules that could match a class by its name, its ancestors and its path, so that no class has to try them all. */
export class RuleIndex<Rule extends { target: TypePattern; site: Site }> {
  readonly #byKey = new Map<string, Set<Rule>>();
  readonly #general: Rule[] = [];
  #hasPaths = false;

  constructor(private readonly names: Names) {}

  add(rule: Rule): void {
    const { target, site } = rule;
    const keys = requiredNames(target, site, this.names)
      ?? required(target, (leaf) => nameOf(leaf, site, this.names) ?? ancestorOf(leaf, site, this.names) ?? pathOf(leaf, site, this.names));
    if (!keys) this.#general.push(rule);
    for (const key of keys ?? []) {
      this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<Rule>()).add(rule));
      this.#hasPaths ||= path.isAbsolute(key);
    }
  }

  candidatesFor(type: TypeInfo, supertypes: readonly Meaning[]): Rule[] {
    const { name, variable = name, summary } = type;
    const keys = [name, variable, ...[type, ...supertypes].map((each) => `${each.name}+`), ...(this.#hasPaths ? upwards(summary.source.file) : [])];
    return [...new Set(keys.flatMap((key) => [...(this.#byKey.get(key) ?? [])])), ...this.#general];
  }
}
