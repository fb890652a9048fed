// The model's second half: the members that a class ends up with.
//
// A version is one member as one source gives it to one class: `{ member, from, source, owner, receiver }`.
// `from` is 'class', 'trait' or 'block'; `source` names that class, trait or block; `owner` is the class, trait or aspect.
import { withParents } from './hierarchy.mjs';

const isField = ({ member }) => member.kind === 'field';
const isPrivate = ({ member }) => member.name.startsWith('#');
const keyOf = (version) => (isPrivate(version) ? version.owner : '') + version.member.name;

export class WovenClass {
  /** The version that wins, by name. */
  members = new Map();

  constructor(type, { traits, decorators, declarations }, superclass, { program, precedes, verdict }) {
    Object.assign(this, { type, traits, decorators, superclass, program, precedes, verdict });
    this.blocks = declarations.filter(({ kind }) => kind === 'block');
    this.ancestors = superclass ? [superclass, ...superclass.ancestors] : [];
    this.versions = this.#gather();
    for (const key of new Set(this.versions.map(keyOf))) {
      const rivals = this.versions.filter((version) => keyOf(version) === key);
      const winner = this.#contest(rivals) ?? rivals.at(-1);
      this.members.set(key, winner);
      if (!winner.member.static && !isPrivate(winner)) this.#checkInherited(winner);
    }
    // Only the versions that can run matter: the winners, and those that `super` leads to from them.
    for (const winner of this.members.values()) {
      for (let version = winner; version?.receiver === this && version.member.callsSuper; version = version.next) version.next = this.#superOf(version);
    }
    this.#checkRequired();
  }

  /** The version that an object of this class finds, of those that pass the test. */
  find(name, test = () => true) {
    return [this, ...this.ancestors].map(({ members }) => members.get(name)).find((version) => version && test(version));
  }

  has(trait) {
    return [this, ...this.ancestors].some(({ traits }) => traits.includes(trait));
  }

  #trait(name) {
    return this.program.traits.find((trait) => trait.name === name);
  }

  /** In the order in which fields are initialised: traits, blocks, the class. */
  #gather() {
    const give = (from, source, owner, members, inherited) => {
      if (inherited && members.some((member) => !member.static)) this.verdict.meet(`the topmost class gets a ${from}`);
      if (inherited && members.some((member) => member.static)) this.verdict.meet(`each class gets the statics of a ${from}`);
      return members
        .filter((member) => member.kind !== 'abstract' && (member.static || !inherited))
        .map((member) => ({ member, from, source, owner, receiver: this }));
    };
    return [
      ...this.traits.flatMap((name) => give('trait', name, name, this.#trait(name).members, this.superclass?.has(name))),
      ...this.blocks.flatMap((block) => give('block', block.id, block.aspect, block.members, this.ancestors.some(({ blocks }) => blocks.includes(block)))),
      ...give('class', this.type.name, this.type.name, this.type.members, false),
    ];
  }

  #overrides(version, other) {
    return version.from === 'trait' && other.from === 'trait' && withParents(this.program, this.#trait(version.source).parents).includes(other.source);
  }

  /** Those that no other overrides. */
  #lowest(versions) {
    return versions.filter((version) => !versions.some((other) => this.#overrides(other, version)));
  }

  #first(versions) {
    return versions.find((version) => versions.every((other) => other === version || this.precedes(version.owner, other.owner)));
  }

  #contest(rivals) {
    if (rivals.length === 1) return rivals[0];
    const { verdict } = this;
    const own = rivals.find(({ from }) => from === 'class');
    const block = rivals.find(({ from }) => from === 'block');
    const finals = rivals.filter(({ member }) => member.final);
    // After a clash nothing says whether a final method counts as replaced too.
    const clash = (rule, { member }) => (finals.length > 0 ? verdict.fault('open', finals[0].member) : verdict.fault(rule, member));
    if (own && block) return clash('a block gives what the class has', block);
    if (rivals.some(isField)) return clash('a field meets another member', rivals.find(isField));

    const lowest = this.#lowest(rivals);
    const winner = own ?? this.#first(lowest);
    if (!winner) return clash(block ? 'a block and another source give one method' : 'unrelated traits give one method', lowest.at(-1));
    const final = finals.find((version) => version !== winner);
    if (final) return verdict.fault('a final method is replaced', final.member);

    if (own) verdict.meet(lowest.length > 2 ? 'the class settles a clash' : 'the class wins over a trait');
    else if (lowest.length === 1) verdict.meet('a trait wins over its parent');
    else verdict.meet(block ? 'precedence orders an aspect' : 'precedence orders traits');
    return winner;
  }

  #checkInherited(version) {
    const { verdict } = this;
    const { member, from } = version;
    const above = this.ancestors.map(({ members }) => members.get(member.name)).filter(Boolean);
    if (above.length === 0) return;
    const final = above.find((each) => each.member.final);
    if (final) verdict.fault(isField(version) ? 'open' : 'a subclass overrides a final method', final.member);
    else if (above.some((each) => isField(each) !== isField(above[0]))) verdict.fault('open', member);
    else if (from !== 'class' && (isField(version) || isField(above[0]))) verdict.fault('a field meets an inherited member', member);
    else if (from !== 'class') verdict.meet(`a ${from} wins over an inherited method`);
    else if (above.every((each) => each.from === 'class')) return;
    else if (isField(version) && !isField(above[0]) && above[0].from === 'block') verdict.meet("a subclass's field hides a block's method");
    else if (isField(version) !== isField(above[0])) verdict.fault('a subclass changes the kind of a received member', member);
    else verdict.meet(`a subclass redeclares a received ${member.kind}`);
  }

  /** What `super.name()` runs: a parent trait's version that this class received, or else the superclass's. */
  #superOf(version) {
    const { name } = version.member;
    const parents = this.#lowest(this.versions.filter((other) => other.member.name === name && this.#overrides(version, other)));
    if (parents.length === 0) return this.superclass?.find(name, (each) => !isField(each));
    return this.#first(parents) ?? this.verdict.fault('super could mean two traits', version.member);
  }

  #checkRequired() {
    const required = this.program.traits.filter(({ name }) => this.has(name)).flatMap(({ members }) => members).filter(({ kind }) => kind === 'abstract');
    for (const member of required) {
      if (this.find(member.name)) this.verdict.meet('a required method is there');
      else if (this.type.abstract) this.verdict.meet('an abstract class lacks a required method');
      else this.verdict.fault('a required method is missing', member);
    }
  }
}
