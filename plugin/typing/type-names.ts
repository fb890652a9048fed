import type { Span } from '../diagnostics/source-text';
import type { Donor } from '../plan/donor';
import type { Planner } from '../plan/planner';
import type { Meaning } from '../project/meaning';
import type { Reference, Summary } from '../project/summary';
import type { Unit } from '../project/unit';
import type { Scope } from '../syntax/scope';
import { tokenise } from '../syntax/tokens';
import { quote } from '../weave/code';
import { Outlets } from '../weave/outlets';
import type { Specifiers } from '../weave/specifiers';

/** The class that holds a block's members for the type checker. */
export function holderName({ declaration, unit, host }: Donor): string {
  const { target } = declaration as Extract<Donor['declaration'], { kind: 'intertype' }>;
  const word = host?.name ?? (target.kind === 'name' ? target.name.parts.at(-1)!.replaceAll('*', '') : '');
  return `${word}$members${unit.parsed.declarations.indexOf(declaration) + 1}`;
}

/** The name under which a file offers the checker a trait or an interface that it does not export. */
export function hiddenExport(name: string): string {
  return `${name}$type`;
}

/** The name under which a file exports one of its own declarations. */
export function exportNameOf(entity: Meaning & { summary: Summary }, { names }: Planner): string | undefined {
  const { exports } = entity.summary;
  return [entity.name, ...exports.keys()].find((name) => exports.has(name) && names.resolve(exports.get(name)!).id === entity.id);
}

/** Names types in the text that TypeScript is shown for one file, and collects the imports that this takes. */
export class TypeNames {
  readonly #imports = new Map<string, { local: string; statement: string }>();

  /** `unit` is absent for a file that is generated whole. */
  constructor(private readonly file: string, private readonly unit: Unit | undefined, readonly specifiers: Specifiers, private readonly planner: Planner) {}

  get imports(): string[] {
    return Array.from(this.#imports.values(), ({ statement }) => statement);
  }

  /** `reference` is how some file names it. Nothing if this file cannot. */
  of(meaning: Meaning, reference?: Reference): string | undefined {
    const { snapshot, names } = this.planner;
    if (reference && reference.place.source.file === this.file && reference.local?.kind === 'import') return reference.path.join('.');
    if (meaning.kind === 'global') return meaning.name;
    if (meaning.kind === 'external') return this.#import(this.specifiers.translate(meaning.specifier, meaning.from), meaning.path);
    if (!('summary' in meaning)) return undefined;
    const home = meaning.summary.source.file;
    if (home === this.file) return reference?.place.source.file === home && reference.path.length > 1 ? reference.path.join('.') : this.#local(meaning);
    const entry = reference && names.hops(reference).find(({ to }) => snapshot.isPackaged(to, this.file));
    if (entry) return this.#import(this.specifiers.translate(entry.specifier, entry.from), [entry.imported]);
    const outer = 'namespaces' in meaning ? meaning.namespaces : [];
    const isOffered = meaning.summary.unit !== undefined && (meaning.kind === 'trait' || meaning.kind === 'interface');
    const exported = outer.length > 0 ? [...outer, meaning.name] : [exportNameOf(meaning, this.planner) ?? (isOffered ? hiddenExport(meaning.name) : [])].flat();
    return this.#import(this.specifiers.of(home), exported);
  }

  ofHolder(donor: Donor): string | undefined {
    const { file } = donor.unit.source;
    return file === this.file ? holderName(donor) : this.#import(this.specifiers.of(file), [holderName(donor)]);
  }

  /** A type as `unit` writes it. It becomes `any` if it uses a name that this file cannot reach. */
  translate(span: Span, unit: Unit, scope: Scope): string {
    const text = unit.source.slice(span);
    if (unit.source.file === this.file) return text;
    const tokens = tokenise(text);
    const parts = tokens.map(({ kind, value }, index) => {
      const isName = kind === 'name' && tokens[index - 1]?.value !== '.' && tokens[index + 1]?.value !== ':';
      const binding = isName ? scope.lookup(value, 'any') : undefined;
      if (!binding || binding.kind === 'type-parameter') return value;
      const reference = unit.refer([value], span, scope, 'any');
      return this.of(this.planner.names.resolve(reference), reference);
    });
    return parts.includes(undefined) ? 'any' : parts.join(' ');
  }

  /** A name declared in an aspect may have had to change at the top level. */
  #local({ id, name }: Meaning): string {
    const { unit } = this;
    const renamed = unit ? [...Outlets.of(unit, this.planner).hoisted] : [];
    return renamed.find(([binding]) => binding.name === name && (unit!.entities.localOf(binding) as Meaning).id === id)?.[1] ?? name;
  }

  #import(specifier: string | undefined, [name, ...properties]: string[]): string | undefined {
    if (specifier === undefined || name === undefined) return undefined;
    const key = `${specifier}\0${name}`;
    if (!this.#imports.has(key)) {
      const local = `${name.replace(/[^\p{ID_Continue}$]/gu, '_')}$${this.#imports.size + 1}`;
      this.#imports.set(key, { local, statement: `import type { ${/^[\p{ID_Continue}$]+$/u.test(name) ? name : quote(name)} as ${local} } from ${quote(specifier)};` });
    }
    return [this.#imports.get(key)!.local, ...properties].join('.');
  }
}
