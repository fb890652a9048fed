// The model's first half: what patterns match, and so each class's superclass, traits and decorators.

const unique = (values) => [...new Set(values)];

/** These traits and all that they extend: parents first, then in the order listed, each once. */
export function withParents(program, names) {
  return unique(names.flatMap((name) => [...withParents(program, program.traits.find((trait) => trait.name === name).parents), name]));
}

/** The program as it is when each class has the declarations that `applied` lists for it. */
class World {
  constructor(program, applied, written = this) {
    Object.assign(this, { program, applied, written });
  }

  given(type, kind) {
    return this.applied.get(type).filter((declaration) => declaration.kind === kind);
  }

  named(name) {
    return this.program.classes.find((type) => type.name === name);
  }

  /** Every class that the source or a declaration names as the superclass. */
  parents(type) {
    return unique([type.parent, ...this.given(type, 'extends').map(({ parent }) => parent)]).filter(Boolean).map((name) => this.named(name));
  }

  /** The class and all above it. */
  lineage(type) {
    const found = new Set([type]);
    for (const each of found) for (const parent of this.parents(each)) found.add(parent);
    return [...found];
  }

  traits(type) {
    return withParents(this.program, [...type.traits, ...this.given(type, 'implements').flatMap(({ traits }) => traits)]);
  }

  decorators(type) {
    return unique([...type.decorators, ...this.given(type, 'decorator').map(({ decorator }) => decorator)]);
  }

  matches(pattern, type) {
    const has = (kind) => this.written.lineage(type).some(({ members }) => members.some((each) => each.kind === kind && each.name === pattern.name));
    switch (pattern.kind) {
      case 'name': return new RegExp(`^${pattern.name.replace('*', '.*')}$`).test(type.name);
      case 'subtypes': return this.lineage(type).some((each) => each.name === pattern.name || this.traits(each).includes(pattern.name));
      case 'decorated': return this.decorators(type).includes(pattern.name);
      case 'folder': return type.folder === pattern.name;
      case 'hasmethod': return has('method');
      case 'hasfield': return has('field');
      case 'not': return !this.written.matches(pattern.operand, type);
      case 'and': return this.matches(pattern.left, type) && this.matches(pattern.right, type);
      case 'or': return this.matches(pattern.left, type) || this.matches(pattern.right, type);
      default: throw new Error(`No such pattern: ${pattern.kind}`);
    }
  }

  applies(declaration, type) {
    if (declaration.kind === 'precedence') return false;
    if (declaration.kind === 'extends' && this.written.lineage(this.named(declaration.parent)).includes(type)) return false;
    return this.matches(declaration.pattern, type);
  }
}

/** Applies every declaration to every class, again and again, until nothing is added. */
function settle(program) {
  const written = new World(program, new Map(program.classes.map((type) => [type, []])));
  const size = ({ applied }) => [...applied.values()].flat().length;
  for (let world = written; ;) {
    const applied = new Map(program.classes.map((type) => [type, program.declarations.filter((each) => world.applies(each, type))]));
    const next = new World(program, applied, written);
    if (size(next) === size(world)) return next;
    world = next;
  }
}

const parts = (pattern) => [pattern, ...[pattern.operand, pattern.left, pattern.right].filter(Boolean).flatMap(parts)];

function noteMatch(world, declaration, type, verdict) {
  const differs = (pattern) => world.matches(pattern, type) !== world.written.matches(pattern, type);
  const used = parts(declaration.pattern);
  for (const { kind } of used) verdict.meet(`pattern: ${kind}`);
  if (differs(declaration.pattern) && used.some((each) => each.kind === 'decorated' && differs(each))) verdict.meet('a pattern sees a declared decorator');
  if (differs(declaration.pattern) && used.some((each) => each.kind === 'subtypes' && differs(each))) verdict.meet('a pattern sees a declared parent');
  if (used.some((each) => each.kind === 'not' && differs(each.operand))) verdict.meet('! sees the source as written');
}

/** Of the superclasses named for a class, the one that extends all the others. */
function superclassOf(world, type, verdict) {
  const declared = world.given(type, 'extends');
  const circular = declared.find(({ parent }) => world.lineage(world.named(parent)).includes(type));
  if (circular) return verdict.fault('open', circular);
  const parents = world.parents(type);
  const lowest = parents.find((parent) => parents.every((other) => world.lineage(parent).includes(other)));
  if (parents.length > 0 && !lowest) return verdict.fault('unrelated superclasses', declared.at(-1));
  if (lowest?.name !== type.parent) verdict.meet(type.parent ? 'a superclass is inserted' : 'a superclass is declared');
  return lowest;
}

/** For each class: `superclass`, the `traits` that it takes itself, its `decorators`, and the `declarations` that match it. */
export function hierarchyOf(program, verdict) {
  const world = settle(program);
  return new Map(program.classes.map((type) => {
    const declarations = world.applied.get(type);
    for (const declaration of declarations) noteMatch(world, declaration, type, verdict);
    if (world.given(type, 'decorator').length + type.decorators.length > world.decorators(type).length) verdict.meet('a decorator is added once');
    return [type, { superclass: superclassOf(world, type, verdict), traits: world.traits(type), decorators: world.decorators(type), declarations }];
  }));
}
