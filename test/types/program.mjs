/** A project with the new syntax in `.itd` files and comments alone. A `@ts-expect-error` that meets no error is one itself. */
export const PLAIN_PROJECT = {
  'src/rules.itd': `import type { Box, Commentable } from './model.js';
export trait Nameable {
  #name = '';
  private changes = 0;
  protected history: string[] = [];
  abstract kind(): string;
  /** The name, after the kind. */
  getName() { return this.kind() + this.#name + this.changes; }
  setName(name: string) { this.#name = name; return this; }
}
export trait Comparable<T> { abstract compareTo(other: T): number; isBefore(other: T) { return this.compareTo(other) < 0; } }
intertype Box<T> { first() { return this.items[0]; } }
intertype (*Order) {
  static prefix = 'o';
  protected serial = 1;
  label() { return this.constructor.prefix + this.total.toFixed() + this.serial; }
}
intertype Commentable { note(text: string): string { return this.author + text; } }
declare parents: Planet implements Nameable;
before(n: number): execution(* Box.take(..)) && args(n) { n.toFixed(); }`,
  'src/model.ts': `import { type Comparable, Nameable } from './rules.itd';
export interface Commentable { author: string }
export class Box<T> { constructor(protected items: T[]) {} take(n: number) { return n; } }
export class SalesOrder implements Commentable { total = 1; author = ''; }
export default class WorkOrder { total = 2; }
export class Ship implements Nameable, Comparable<Ship> { kind() { return 'ship'; } compareTo(other: Ship) { return other.history.length; } }
export class Planet { kind() { return 'planet'; } }
// declare parents: Moon implements Comparable<Planet>
export class Moon { compareTo(other: Planet) { return other.kind().length; } }`,
  'src/main.ts': `import WorkOrder, { Box, Moon, Planet, SalesOrder, Ship, type Commentable } from './model.js';
import { Nameable } from './rules.itd';
export const all: Nameable[] = [new Ship().setName('a'), new Planet()];
export const first: string = new Box(['a']).first();
export const texts: string[] = [new SalesOrder().label(), new WorkOrder().label(), SalesOrder.prefix, (new SalesOrder() as Commentable).note('')];
export const nameOf = (value: unknown): string => (value instanceof Nameable ? value.getName() : '');
export const isBefore: boolean = new Moon().isBefore(new Planet());
// @ts-expect-error: not a planet
new Moon().isBefore(1);
// @ts-expect-error: protected
new SalesOrder().serial;
// @ts-expect-error: private
new Ship().changes;
// @ts-expect-error: a string
export const wrong: number = new Box(['a']).first();`,
};
