import type { SourceText, Span } from '../diagnostics/source-text';
import { BUILT_INS } from '../project/builtins';
import { globMatcher } from '../project/glob';
import { goesBy, isType, OBJECT, rootOf, type Meaning } from '../project/meaning';
import { relativePath } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { DecoratorInfo, MemberInfo, TypeInfo } from '../project/summary';
import type { ArgumentPattern, DecoratorPattern, Name, Negatable, Signature, TypePattern } from '../syntax/declarations';
import { comparable } from '../syntax/patterns';
import { tokenise } from '../syntax/tokens';
import { matchesList, matchesWildcard } from '../syntax/wildcard';
import type { Ancestry } from './ancestry';
import { Census } from './census';
import { isUnbound } from './rulebook';
import { anchor } from './signs';
import { meaningOf, type Site } from './site';
import { isHashName } from './versions';

/** The facts that a pattern is matched against: the source as written, or with what declarations add. */
export interface View {
  /** All its ancestors, as far as they are in the project. */
  supertypes(subject: Meaning): Ancestry;
  decorators(subject: Meaning): readonly DecoratorInfo[];
}

export interface WrittenView extends View {
  /** Its ancestors along `extends` alone. */
  superclasses(subject: Meaning): Ancestry;
  /** The ancestors of a library's type. */
  librarySupertypes(subject: Meaning): readonly Meaning[];
}

const texts = new WeakMap<Span, string>();

export function comparableText(span: Span, source: SourceText): string {
  let text = texts.get(span);
  if (text === undefined) texts.set(span, (text = comparable(tokenise(source.slice(span)))));
  return text;
}

export function isMethodLike({ kind }: MemberInfo): boolean {
  return kind === 'method' || kind === 'get' || kind === 'set';
}

function isExternal({ kind }: Meaning): boolean {
  return kind === 'external';
}

function hasModifier(member: MemberInfo, modifier: string): boolean {
  return member.access === modifier || member.kind === modifier || (modifier === 'static' ? member.static : member.modifiers.includes(modifier));
}

function holds<Value>({ value, negated }: Negatable<Value>, test: (value: Value) => boolean): boolean {
  return test(value) !== negated;
}

/** Whether the signature says nothing that only a declaration could tell. */
export function asksOnlyName({ decorators, modifiers, type }: Signature): boolean {
  return [...decorators, ...modifiers].every(({ negated, value }) => negated !== (value === 'public')) && (!type || type.value === '*');
}

/** Routers give folders names such as `(admin)`. Only after `@`, `!` and the like, or around `|`, are parentheses a glob's own. */
function withLiteralParentheses(glob: string): string {
  return glob.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, '\\($1\\)');
}

/** Matches type patterns and signatures. Blocks, `declare`, guards and advice all choose their targets here. */
export class Matcher {
  readonly #globs = new Map<string, (file: string) => boolean>();

  constructor(private readonly snapshot: Snapshot, private readonly written: WrittenView) {}

  /** `file` is where the subject counts as written, if that is not where it is declared. */
  type(pattern: TypePattern, subject: Meaning | undefined, site: Site, view: View, file?: string): boolean {
    switch (pattern.kind) {
      case 'and': return pattern.operands.every((operand) => this.type(operand, subject, site, view, file));
      case 'or': return pattern.operands.some((operand) => this.type(operand, subject, site, view, file));
      // What is added cannot take a match away, so the order in which declarations are applied never shows.
      case 'not': return !this.type(pattern.operand, subject, site, this.written, file);
      case 'file': {
        const home = file ?? (subject && 'summary' in subject ? subject.summary.source.file : undefined);
        return home !== undefined && this.file(pattern.glob, home, site);
      }
      case 'name':
        return subject !== undefined && (this.name(pattern.name, subject, site) || (pattern.subtypes && this.inherits(pattern.name, subject, site, view)));
      case 'decorated':
        return subject !== undefined && view.decorators(subject).some((decorator) => this.decorator(pattern.decorator, decorator, site));
      case 'hasmethod': case 'hasfield': {
        const declares = (type: Meaning, isInherited = true): boolean => isType(type) && this.#declares(type, pattern.kind, pattern.signature, site, isInherited);
        return isType(subject) && (declares(subject, false) || this.written.superclasses(subject).some(pattern, declares));
      }
    }
  }

  name(name: Name, subject: Meaning, site: Site): boolean {
    const { names } = this.snapshot;
    const last = name.parts.at(-1)!;
    const isWildcard = last.includes('*');
    if (isWildcard && !matchesWildcard(last, subject.name)) return false;
    if (isWildcard && name.parts.length === 1) return true;
    const meaning = meaningOf(isWildcard ? { ...name, parts: name.parts.with(-1, subject.name) } : name, site, names);
    // What a module does not export is not among its `*`.
    if (!isUnbound(meaning) || (isWildcard && meaning.kind === 'missing')) return names.same(meaning, subject);
    if (!goesBy(subject, meaning.name) && !goesBy(subject, last)) return false;
    const isInNamespace = meaning.kind === 'property' && rootOf(meaning).kind === 'global' && subject.kind === 'class';
    return !isInNamespace || subject.namespaces.slice(1 - name.parts.length).join() === name.parts.slice(0, -1).join();
  }

  inherits(name: Name, subject: Meaning, site: Site, view: View): boolean {
    const ancestors = view.supertypes(subject);
    if (ancestors.some(name, (ancestor) => this.name(name, ancestor, site))) return true;
    const sought = meaningOf(name, site, this.snapshot.names);
    if (sought.id === OBJECT.id) return true;
    const libraryTypes = [subject].filter(isExternal).concat(ancestors.where(isExternal, isExternal));
    return libraryTypes.length > 0 && this.#mayBeInLibrary(sought)
      && libraryTypes.some((each) => this.written.librarySupertypes(each).some((ancestor) => this.name(name, ancestor, site)));
  }

  /** A type of the project cannot stand above a library's, so it is not worth reading the library's declarations for. */
  #mayBeInLibrary(sought: Meaning): boolean {
    if (sought.kind !== 'global') return sought.kind === 'external';
    return BUILT_INS.has(sought.name) || Census.of(this.snapshot).classesDeclaredAs(sought.name).next().done === true;
  }

  file(written: string, file: string, site: Site): boolean {
    const { folder, glob } = anchor(written, site, this.snapshot.root);
    return this.glob(glob, relativePath(folder, file));
  }

  glob(glob: string, text: string): boolean {
    let matches = this.#globs.get(glob);
    if (!matches) this.#globs.set(glob, (matches = globMatcher(withLiteralParentheses(glob), { dot: true, windows: false })));
    return matches(text);
  }

  decorator(pattern: DecoratorPattern, { name, arguments: given }: DecoratorInfo, site: Site): boolean {
    if (!name) return false;
    const meaning = this.snapshot.names.resolve(name);
    const sought = meaningOf(pattern.name, site, this.snapshot.names);
    // No built-in is a decorator, so a `@Proxy` that is not imported is matched by name like any other.
    const isSpeltSo = (sought.kind === 'global' || isUnbound(sought)) && [name.path.at(-1), meaning.name].includes(pattern.name.parts.at(-1));
    if (!isSpeltSo && !this.name(pattern.name, meaning, site)) return false;
    return !pattern.arguments || matchesList(pattern.arguments, given ?? [], ({ kind }) => kind === 'rest', (each, argument) => this.#argument(each, argument, site));
  }

  /** All of a signature but its `Type.` and its kind. `decorators` replaces the member's own. */
  member(signature: Signature, member: MemberInfo, site: Site, decorators: readonly DecoratorInfo[] = member.decorators): boolean {
    const isConstructor = member.kind === 'constructor';
    if (isConstructor ? signature.name !== 'new' : !matchesWildcard(signature.name, member.name)) return false;
    const fits = (pattern: string, type: Span | undefined): boolean =>
      pattern === '*' || (type !== undefined && matchesWildcard(pattern, comparableText(type, member.place.source)));
    return signature.modifiers.every((modifier) => holds(modifier, (value) => hasModifier(member, value)))
      && signature.decorators.every((each) => holds(each, (pattern) => decorators.some((decorator) => this.decorator(pattern, decorator, site))))
      && (!signature.type || holds(signature.type, (pattern) => fits(pattern, member.type)))
      && (!signature.parameters || matchesList(signature.parameters, member.parameters, (pattern) => pattern === '..', fits));
  }

  #declares(type: TypeInfo, kind: 'hasmethod' | 'hasfield', signature: Signature, site: Site, isInherited: boolean): boolean {
    if (signature.owner && !this.type(signature.owner, type, site, this.written)) return false;
    const isOfKind = (member: MemberInfo): boolean => (kind === 'hasfield' ? member.kind === 'field' : isMethodLike(member) || member.kind === 'constructor');
    const members = isInherited ? type.members.filter((member) => member.kind !== 'constructor' && !isHashName(member)) : type.members;
    if (members.some((member) => isOfKind(member) && this.member(signature, member, site))) return true;
    return kind === 'hasfield' && asksOnlyName(signature)
      && [...type.assigned.keys()].some((name) => matchesWildcard(signature.name, name) && !type.members.some((member) => member.name === name));
  }

  #argument(pattern: ArgumentPattern, { place, name }: NonNullable<DecoratorInfo['arguments']>[number], site: Site): boolean {
    if (pattern.kind === 'text') return pattern.text === comparableText(place, place.source);
    if (pattern.kind !== 'name') return true;
    // `true` and `null` are spelt like names.
    return name ? this.name(pattern.name, this.snapshot.names.resolve(name), site) : pattern.name.parts.join('.') === comparableText(place, place.source);
  }
}
