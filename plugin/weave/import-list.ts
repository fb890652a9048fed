import type { Unit } from '../project/unit';
import { quote } from './code';
import { distinctName } from './hoisting';

interface Added {
  imported: string;
  local: string;
  typeOnly: boolean;
}

/** A name for something new at the file's top level. */
export interface Wish {
  name: string;
  /** Added to the name if that is taken. */
  suffix: string;
  /** Whether code could use this name where it is needed. */
  isUsable: (name: string) => boolean;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function property(owner: string, name: string): string {
  return IDENTIFIER.test(name) ? `${owner}.${name}` : `${owner}[${quote(name)}]`;
}

/** The imports and constants that weaving adds to the top of a file, under names that mean nothing else in it. */
export class ImportList {
  /** By specifier: what follows it, such as `with { type: 'json' }`. */
  readonly attributes = new Map<string, string>();
  readonly #imports = new Map<string, Added[]>();
  readonly #constants: { value: string; local: string }[] = [];
  readonly #added = new Set<string>();
  readonly #globals = new Set<string>();

  constructor(private readonly unit: Unit, readonly isCommonJs: boolean, private readonly isReserved: (name: string) => boolean) {}

  get isEmpty(): boolean {
    return this.#added.size === 0;
  }

  isAdded(name: string): boolean {
    return this.#added.has(name);
  }

  /** Keeps a name free, because woven code means the global by it. */
  reserve(name: string): void {
    this.#globals.add(name);
  }

  fresh({ name, suffix, isUsable }: Wish): string {
    const isTaken = (each: string): boolean => this.#added.has(each) || this.#globals.has(each) || this.isReserved(each) || !isUsable(each)
      || this.unit.scope.bindings.has(each) || this.unit.mentions(each).length > 0;
    const chosen = isTaken(name) ? distinctName(`${name}$${suffix}`, isTaken) : name;
    this.#added.add(chosen);
    return chosen;
  }

  /** An expression for an export of a module. */
  add(specifier: string, imported: string, typeOnly: boolean, wish: Wish): string {
    // Taken from the module on each use, as a destructured `require` would be neither live nor safe in a cycle.
    if (this.isCommonJs && !typeOnly && imported !== '*') {
      const module = this.add(specifier, '*', false, { ...wish, name: `_${wish.suffix}` });
      return imported === 'default' ? this.constant(`${module}.__esModule || ${module}[Symbol.toStringTag] === "Module" ? ${module}.default : ${module}`, wish) : property(module, imported);
    }
    const list = this.#imports.get(specifier) ?? [];
    this.#imports.set(specifier, list);
    let added = list.find((each) => each.imported === imported && wish.isUsable(each.local));
    if (!added) list.push((added = { imported, typeOnly, local: this.fresh(wish) }));
    added.typeOnly &&= typeOnly;
    return added.local;
  }

  constant(value: string, wish: Wish): string {
    let constant = this.#constants.find((each) => each.value === value && wish.isUsable(each.local));
    if (!constant) this.#constants.push((constant = { value, local: this.fresh(wish) }));
    return constant.local;
  }

  /** One statement a line. `spell` writes a specifier as a literal. */
  statements(spell: (specifier: string) => string): string[] {
    const imports = [...this.#imports].flatMap(([specifier, list]) => [true, false].flatMap((typeOnly) => {
      const added = list.filter((each) => each.typeOnly === typeOnly);
      if (this.isCommonJs && !typeOnly) return added.map(({ local }) => `const ${local} = require(${spell(specifier)});`);
      const named = added.filter(({ imported }) => imported !== '*' && imported !== 'default')
        .map(({ imported, local }) => (imported === local ? local : `${IDENTIFIER.test(imported) ? imported : quote(imported)} as ${local}`));
      const clauses = [
        ...added.filter(({ imported }) => imported === 'default').map(({ local }) => local),
        ...added.filter(({ imported }) => imported === '*').map(({ local }) => `* as ${local}`),
        ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
      ];
      return clauses.map((clause) => `import ${typeOnly ? 'type ' : ''}${clause} from ${spell(specifier)}${typeOnly ? '' : (this.attributes.get(specifier) ?? '')};`);
    }));
    return [...imports, ...this.#constants.map(({ value, local }) => `const ${local} = ${value};`)];
  }
}
