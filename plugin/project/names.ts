import { finding, type Finding } from '../diagnostics/finding';
import { isDeclarationFile, SOURCE_FILE } from '../syntax/file-kinds';
import { CLASS_MODULES } from './builtins';
import { EXPRESSES, globalNamed, TRAITS_ENTRY, type External, type Meaning } from './meaning';
import type { Obstacle } from './obstacles';
import type { Snapshot } from './snapshot';
import type { Entity, Import, Reference } from './summary';

/** One import or re-export on the way from a name to its declaration. */
export interface Hop {
  from: string;
  specifier: string;
  imported: string;
  to: string;
}

interface Found {
  meaning: Meaning;
  hops: Hop[];
}

/** Where a search goes on: a reference, with the properties to take from what it names. */
interface Step {
  reference: Reference;
  properties: string[];
}

/** All that a file passes on with `export *`. It is gathered once, as every file of a project may import from one barrel. */
interface Barrel {
  files: string[];
  libraries: Pick<External, 'id' | 'specifier' | 'from'>[];
  findings: Finding[];
  /** What keeps one of its `export *` from being followed. */
  obstacle: Obstacle | undefined;
}

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'self', 'global']);

function missing(name: string, where: string, findings: Finding[] = [], obstacle?: Obstacle): Meaning {
  return { kind: 'missing', id: `missing:${where}#${name}`, name, findings, obstacle };
}

/** Follows names through aliases, imports and re-exports to what they stand for. */
export class Names {
  readonly #found = new WeakMap<Reference, Found>();
  readonly #exporters = new Map<string, Map<string, string[]>>();
  readonly #barrels = new Map<string, Barrel>();
  readonly #declarations = new Map<string, Entity | undefined>();

  constructor(readonly snapshot: Snapshot) {}

  resolve(reference: Reference): Meaning {
    return this.#find(reference).meaning;
  }

  hops(reference: Reference): Hop[] {
    return this.#find(reference).hops;
  }

  /** The declaration behind something that a library exports. It costs parsing the library's declaration files. */
  declarationOf(external: External): Entity | undefined {
    if (!this.#declarations.has(external.id)) {
      const { specifier, from, path } = external;
      const { file } = this.snapshot.resolver.resolve(specifier, from);
      const types = file && isDeclarationFile(file) ? file : (this.snapshot.resolver.resolveTypes(specifier, from) ?? file);
      const summary = types && SOURCE_FILE.test(types) ? this.snapshot.summaryOf(types) : undefined;
      const meaning = summary && this.resolve({ path: ['', ...path], local: { kind: 'import', specifier: types!, imported: '*', typeOnly: true }, place: summary.source.place({}) });
      // Set before the search goes on, as libraries may re-export each other in a circle.
      this.#declarations.set(external.id, meaning && 'summary' in meaning ? meaning : undefined);
      if (meaning?.kind === 'external') this.#declarations.set(external.id, this.declarationOf(meaning));
    }
    return this.#declarations.get(external.id);
  }

  /** Whether two meanings are one thing. A library may export it from several of its files. */
  same(a: Meaning, b: Meaning): boolean {
    if (a.id === b.id) return true;
    if (a.name !== b.name || (a.kind !== 'external' && b.kind !== 'external')) return false;
    const [first, second] = [a, b].map((each) => (each.kind === 'external' ? this.declarationOf(each) : each));
    return first !== undefined && first.id === second?.id;
  }

  #find(start: Reference): Found {
    let found = this.#found.get(start);
    if (found) return found;
    const hops: Hop[] = [];
    const visited = new Set<Reference>();
    let next: Step | Meaning = { reference: start, properties: [] };
    while ('reference' in next) {
      const step: Step = next;
      next = visited.has(step.reference) ? missing(start.path.at(-1)!, start.place.source.file) : this.#follow(step, hops);
      visited.add(step.reference);
    }
    this.#found.set(start, (found = { meaning: next, hops }));
    return found;
  }

  #follow({ reference, properties: after }: Step, hops: Hop[]): Step | Meaning {
    const { local, path } = reference;
    const properties = [...path.slice(1), ...after];
    if (!local) {
      const [name = path[0]!, ...rest] = GLOBAL_OBJECTS.has(path[0]!) ? properties : [path[0]!, ...properties];
      return rest.reduce(propertyOf, globalNamed(name));
    }
    if (local.kind === 'alias') return { reference: local.target, properties };
    if (local.kind === 'import') return this.#followImport(local, reference, properties, hops);
    const members = 'exports' in local ? local.exports : local.kind === 'value' ? local.properties : undefined;
    const member = properties.length > 0 ? members?.get(properties[0]!) : undefined;
    return member ? { reference: member, properties: properties.slice(1) } : properties.reduce(propertyOf, local);
  }

  #followImport({ specifier, imported }: Import, reference: Reference, properties: string[], hops: Hop[]): Step | Meaning {
    const from = reference.place.source.file;
    const path = imported === '*' ? properties : [imported, ...properties];
    const [exported, ...rest] = path;
    const name = path.findLast((part) => part !== 'default') ?? reference.path[0]!;
    if (specifier === TRAITS_ENTRY && exported === 'Expresses') return EXPRESSES;

    const resolution = this.snapshot.resolver.resolve(specifier, from);
    if (resolution.kind === 'missing') {
      const { brokenConfig, obstacle } = resolution;
      const because = brokenConfig && finding('unreadable', reference.place, { file: this.snapshot.relative(brokenConfig.file), reason: brokenConfig.reason });
      return missing(name, specifier, because && [because], obstacle);
    }
    const { file } = resolution;
    if (resolution.kind !== 'source' || !SOURCE_FILE.test(file)) {
      // A CommonJS library's default export is the module itself.
      const canonical = exported === 'default' && rest.length > 0 ? rest : path;
      const className = canonical.every((part) => part === 'default') ? CLASS_MODULES.get(file) : undefined;
      return { kind: 'external', id: `${file}#${className ?? canonical.join('.')}`, name, specifier, from, path: canonical };
    }

    const { exportsWhole, findings, isCommonJs } = this.snapshot.summaryOf(file);
    if (exported === undefined && !exportsWhole) return { kind: 'module', id: file, name, file };
    hops.push({ from, specifier, imported: exported ?? '*', to: file });
    const target = exported === undefined ? undefined : this.#exportOf(file, exported, hops);
    if (target) return { reference: target, properties: rest };
    if (exportsWhole) return { reference: exportsWhole, properties: exported === 'default' ? rest : path };
    if (isCommonJs && exported === 'default') return this.#followImport({ kind: 'import', specifier, imported: '*', typeOnly: false }, reference, rest, hops);
    const barrel = this.#barrel(file);
    return missing(name, file, findings.length > 0 ? findings : barrel.findings, barrel.obstacle);
  }

  /** `file`, and the files of the project whose exports it passes on with `export *`. */
  filesExportedBy(file: string): readonly string[] {
    return this.#barrel(file).files;
  }

  #barrel(file: string): Barrel {
    let barrel = this.#barrels.get(file);
    if (barrel) return barrel;
    const files = new Set([file]);
    const libraries: Barrel['libraries'] = [];
    let obstacle: Obstacle | undefined;
    for (const from of files) {
      for (const specifier of this.snapshot.summaryOf(from).exportsAllOf) {
        const resolution = this.snapshot.resolver.resolve(specifier, from);
        if (resolution.kind === 'source') files.add(resolution.file);
        else if (resolution.kind === 'missing') obstacle ??= resolution.brokenConfig ?? resolution.obstacle;
        else libraries.push({ id: resolution.file, specifier, from });
      }
    }
    this.#barrels.set(file, (barrel = { files: [...files], libraries, obstacle, findings: [...files].flatMap((each) => this.snapshot.summaryOf(each).findings) }));
    return barrel;
  }

  #exportOf(file: string, name: string, hops: Hop[]): Reference | undefined {
    const summary = this.snapshot.summaryOf(file);
    const own = summary.exports.get(name);
    if (own || name === 'default' || summary.exportsAllOf.length === 0) return own;
    const [exporter, specifier] = this.#exportersIn(file).get(name) ?? this.#libraryExporting(file, name) ?? [];
    if (exporter === undefined) return undefined;
    const { source, exports } = this.snapshot.summaryOf(exporter);
    if (specifier !== undefined) return { path: [name], local: { kind: 'import', specifier, imported: name, typeOnly: false }, place: source.place({}) };
    hops.push({ from: file, specifier: exporter, imported: name, to: exporter });
    return exports.get(name);
  }

  /** For a barrel, the file behind each name. Made once, so that a barrel of many files is not searched for every import. */
  #exportersIn(barrel: string): Map<string, string[]> {
    let exporters = this.#exporters.get(barrel);
    if (!exporters) {
      exporters = new Map();
      this.#exporters.set(barrel, exporters);
      for (const file of this.filesExportedBy(barrel).toReversed()) {
        const { exports, exportsAllOf } = this.snapshot.summaryOf(file);
        for (const name of exports.keys()) exporters.set(name, [file]);
        // A package is entered by its own specifier, which woven code may need in order to import from it.
        for (const specifier of exportsAllOf) {
          const { kind, file: target } = this.snapshot.resolver.resolve(specifier, file);
          const names = kind === 'source' && this.snapshot.isPackaged(target, file) ? this.filesExportedBy(target).flatMap((each) => [...this.snapshot.summaryOf(each).exports.keys()]) : [];
          for (const name of specifier === TRAITS_ENTRY ? ['Expresses', ...names] : names) if (!exports.has(name)) exporters.set(name, [file, specifier]);
        }
      }
    }
    return exporters;
  }

  /** The barrel and the specifier of the `export * from 'library'` that gives `name`. */
  #libraryExporting(barrel: string, name: string): string[] | undefined {
    const libraries = this.#barrel(barrel).libraries.map((library): External => ({ ...library, kind: 'external', id: `${library.id}#${name}`, name, path: [name] }));
    const library = libraries.length > 1 ? (libraries.find((each) => this.declarationOf(each)) ?? libraries[0]) : libraries[0];
    return library && [library.from, library.specifier];
  }
}

function propertyOf(owner: Meaning, name: string): Meaning {
  return { kind: 'property', id: `${owner.id}.${name}`, name, owner };
}
