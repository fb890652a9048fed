/** A program whose classes depend on other files in every way. `src/main.ts` exports what they do as `result`, and is never edited. */
export const PROGRAM = {
  '.gitignore': 'out\n',
  'src/main.ts': `
    import { Order } from './model/order.js';
    import { Rush } from './model/rush.js';
    import { Ship } from './model/ship.js';
    const order: any = new Order();
    export const result = [order.label?.(), order.extra?.(), (new Ship() as any).greet(), Object.hasOwn(Rush.prototype, 'greet'), (new Rush() as any).greet()].join('|');`,
  'src/model/order.ts': 'export class Order { id: number = 1; }',
  'src/model/base.ts': 'export class Base {}',
  'src/model/rush.ts': "import { Base } from './base.js';\nimport { Polite } from '../traits/polite.itd';\nexport class Rush extends Base implements Polite {}",
  'src/model/ship.ts': "import { Greeter } from '../traits/index.js';\nexport class Ship implements Greeter {}",
  'src/traits/index.ts': "export { Casual as Greeter } from './casual.js';",
  'src/traits/casual.ts': "export trait Casual { greet(): string { return 'hi'; } }",
  'src/traits/polite.itd': "export trait Polite { greet(): string { return 'hello'; } }",
  'src/labels.itd': "intertype Order { label(): string { return 'first'; } }",
};

export const FIRST_RESULT = 'first||hi|true|hello';

/** Each change, and the program's result after it: a text, or a pattern for the error. They build on each other. */
export const CHANGES = [
  ['add an aspect file in a new folder', (project) => project.write({ 'aspects/more/extra.itd': "intertype Order { extra() { return 'extra'; } }" }), 'first|extra|hi|true|hello'],
  ['edit a member', (project) => project.write({ 'src/labels.itd': "intertype Order { label(): string { return 'second'; } }" }), 'second|extra|hi|true|hello'],
  ['edit a trait that is only imported', (project) => project.write({ 'src/traits/casual.ts': "export trait Casual { greet(): string { return 'hey'; } }" }), 'second|extra|hey|true|hello'],
  ['give a superclass in another file a trait', (project) => project.write({ 'src/model/base.ts': "import { Polite } from '../traits/polite.itd';\nexport class Base implements Polite {}" }), 'second|extra|hey|false|hello'],
  ['change a barrel', (project) => project.write({ 'src/traits/index.ts': "export { Polite as Greeter } from './polite.itd';" }), 'second|extra|hello|false|hello'],
  ['rename an aspect', (project) => {
    project.remove('src/labels.itd');
    project.write({ 'src/names.itd': "const name = 'renamed';\nintertype Order { label(): string { return name; } }" });
  }, 'renamed|extra|hello|false|hello'],
  ['add an aspect file in a folder that is there', (project) => {
    project.write({ 'aspects/more/extra.itd': '', 'src/model/other.itd': "intertype Order { extra() { return 'other'; } }" });
  }, 'renamed|other|hello|false|hello'],
  ['delete an aspect', (project) => project.remove('src/model/other.itd'), 'renamed||hello|false|hello'],
  ['break an aspect', (project) => project.write({ 'src/names.itd': 'intertype Order { label( { }' }), /names\.itd:1:\d+ error syntax/],
  ['mend it', (project) => project.write({ 'src/names.itd': "intertype Order { label(): string { return 'mended'; } }" }), 'mended||hello|false|hello'],
];
