// Random programs, as data. They say what is declared and leave open where: layout.mjs decides that.
import fc from 'fast-check';

export const CLASSES = ['RedAnt', 'BlueAnt', 'RedBee', 'BlueBee', 'RedCat', 'BlueCat', 'RedDog'];
export const TRAITS = ['Walks', 'Swims', 'Flies', 'Digs', 'Sings'];
export const ASPECTS = ['Audit', 'Cache', 'Locks'];
export const DECORATORS = ['Entity', 'Sealed', 'Traced'];
export const FOLDERS = ['core', 'edge'];

// Few names, so that members meet.
const METHODS = ['move', 'rest', 'eat'];
const FIELDS = ['age', 'size', 'mass', 'home', 'mood', 'kin'];

const oneOf = (values) => fc.constantFrom(...values);
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const chance = (percent) => weighted([100 - percent, fc.constant(false)], [percent, fc.constant(true)]);
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const kind = (name, shape) => record({ kind: fc.constant(name), ...shape });
const someOf = (values, most, least = 0) => fc.shuffledSubarray(values, { minLength: least, maxLength: Math.min(most, values.length) });

function members({ ofTrait = false, least = 0, most }) {
  const member = weighted(
    [ofTrait ? 24 : 12, kind('method', { name: oneOf(METHODS), callsSuper: chance(60), final: chance(ofTrait ? 15 : 0) })],
    [8, kind('field', { name: oneOf(FIELDS) })],
    [1, kind('field', { name: oneOf(METHODS) })],
    [1, kind('method', { name: oneOf(FIELDS) })],
    [2, kind('field', { name: oneOf(['count', 'table']), static: fc.constant(true) })],
    [2, kind('method', { name: fc.constant('create'), static: fc.constant(true) })],
    [3, kind('field', { name: fc.constant('#secret') })],
    [ofTrait ? 5 : 0, kind('abstract', { name: oneOf(METHODS) })],
  );
  return fc.uniqueArray(member, { selector: ({ name }) => name, minLength: least, maxLength: most });
}

const simplePattern = weighted(
  [5, kind('name', { name: oneOf(CLASSES) })],
  [2, kind('name', { name: oneOf(['Red*', 'Blue*', '*Ant', '*Bee', '*Cat', '*Eel', '*']) })],
  [4, kind('subtypes', { name: oneOf([...CLASSES.slice(0, 4), ...TRAITS]) })],
  [4, kind('decorated', { name: oneOf(DECORATORS) })],
  [1, kind('folder', { name: oneOf(FOLDERS) })],
  [1, kind('hasmethod', { name: oneOf(METHODS) })],
  [1, kind('hasfield', { name: oneOf(FIELDS) })],
);

const compound = (operand) => weighted(
  [5, operand],
  [1, kind('not', { operand })],
  [1, kind('and', { left: operand, right: operand })],
  [1, kind('or', { left: operand, right: operand })],
);
const pattern = compound(compound(simplePattern));

const aspect = oneOf(ASPECTS);
const declaration = weighted(
  [4, kind('block', { aspect, pattern, members: members({ least: 1, most: 3 }) })],
  [3, kind('implements', { aspect, pattern, traits: someOf(TRAITS, 2, 1) })],
  [2, kind('extends', { aspect, pattern, parent: oneOf(CLASSES.slice(0, 4)) })],
  [3, kind('decorator', { aspect, pattern, decorator: oneOf(DECORATORS) })],
  [2, kind('precedence', { aspect, order: someOf([...TRAITS, ...ASPECTS], 7, 2) })],
);

// A class or a trait extends only those before it, so what is written has no circle.
const classes = CLASSES.map((name, index) => record({
  name: fc.constant(name),
  folder: oneOf(FOLDERS),
  parent: index === 0 ? fc.constant(undefined) : fc.option(oneOf(CLASSES.slice(0, index)), { nil: undefined, freq: 2 }),
  abstract: chance(30),
  hasConstructor: chance(40),
  traits: someOf(TRAITS, 2),
  decorators: someOf(DECORATORS, 1),
  members: members({ most: 3 }),
}));

const traits = TRAITS.map((name, index) => record({
  name: fc.constant(name),
  parents: someOf(TRAITS.slice(0, index), 2),
  members: members({ ofTrait: true, least: 1, most: 4 }),
}));

/** Programs with no regard for the rules: nearly all have errors. */
export const drafts = record({
  classes: fc.tuple(...classes),
  traits: fc.tuple(...traits),
  declarations: fc.array(declaration, { maxLength: 12, size: 'max' }),
}).map((draft) => ({ ...draft, declarations: draft.declarations.map((each, index) => ({ ...each, id: `${each.aspect}${index}` })) }));
