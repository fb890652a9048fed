import { TraitManager } from 'babel-plugin-intertype/traits';
import { expect } from 'chai';
import { TestProject } from '../support/project.mjs';

const TRAITS = `
  export trait Entity { abstract id(): string; label() { return \`<\${this.id()}>\`; } }
  export trait Position { #moves = 0; x = 0; get moves() { return this.#moves; } move(dx) { this.#moves++; this.x += dx; return this; } *[Symbol.iterator]() { yield this.x; } }
  export trait Sprite { abstract x: number; abstract id(): string; tag = this.id(); draw() { return \`\${this.tag}@\${this.x} \${this instanceof Position}\`; } }
  export trait Thing extends Entity, Position {}
  export trait Root { hello() { return 'root'; } get size() { return 1; } greet() { return this.hello(); } }
  export trait Left extends Root { hello() { return \`left \${super.hello()}\`; } get size() { return super.size + 1; } }
  export trait Right extends Root { other() { return Root.prototype.hello.call(this); } }
  export trait Rival { hello() {} }
  export trait Failing { extra() {} value = (() => { throw new Error('initialiser'); })(); }`;

const providerOf = (wanted, make) => ({ handles: (trait) => trait === wanted, augment: (host) => host.addInstance(wanted, make(host)) });

describe('TraitManager', () => {
  let Entity, Position, Sprite, Thing, Root, Left, Right, Rival, Failing, manager, unregister;
  before(async () => {
    const { code } = new TestProject({ 'src/traits.itd': TRAITS }).compile('src/traits.itd');
    ({ Entity, Position, Sprite, Thing, Root, Left, Right, Rival, Failing } = await import(`data:text/javascript,${encodeURIComponent(code)}`));
  });
  beforeEach(() => {
    let issued = 0;
    manager = new TraitManager();
    unregister = manager.register(providerOf(Entity, () => ({ serial: ++issued, id() { return `e${this.serial}`; } })));
  });

  it('gives views that share one state, and show only their traits', () => {
    const view = manager.create(Entity, Position);
    const sprite = manager.ensure(Sprite, view);
    expect(view.move(2)).to.equal(view);
    sprite.x += 1;
    expect([view.x, view.moves, [...view], view.label(), sprite.draw(), manager.create(Entity).id()]).to.deep.equal([3, 1, [3], '<e1>', 'e1@3 true', 'e2']);
    expect([view instanceof Entity, view instanceof Position, view instanceof Sprite, sprite instanceof Sprite, 'move' in sprite]).to.deep.equal([true, true, false, true, false]);
    expect([manager.has(Sprite, view), manager.has(Root, view), manager.has(Entity, {})]).to.deep.equal([true, false, false]);
    expect(manager.ensure(Position, sprite).moves).to.equal(1);
  });

  it('does not expose the host', () => {
    const view = manager.create(Entity, Position);
    expect(Reflect.ownKeys(view)).to.deep.equal([]);
    expect(() => (view.stray = 1)).to.throw(TypeError);
  });

  it('takes one trait that extends several', () => {
    const thing = manager.create(Thing);
    expect([thing.move(1).label(), thing instanceof Thing, thing instanceof Entity, manager.has(Position, thing)]).to.deep.equal(['<e1>', true, true, true]);
  });

  it('lets a trait override its parents, for old views too, with one copy in a diamond', () => {
    const root = manager.create(Root);
    const right = manager.ensure(Right, manager.ensure(Left, root));
    expect([root.hello(), root.greet(), root.size, right.other()]).to.deep.equal(['left root', 'left root', 2, 'root']);
  });

  it('works with ordinary classes', () => {
    class Identified { describe() { return `I am ${this.id()}`; } }
    class Body { #mass = 1; speed = 0; push(force) { this.speed += force / this.#mass; } }
    class Car extends Body { report() { return `${this.describe()} at ${this.speed}`; } }
    manager.register(providerOf(Identified, () => ({ id: () => 'car' })));
    const car = manager.create(Identified, Car);
    manager.ensure(Body, car).push(4);
    expect([car.report(), manager.has(Body, car)]).to.deep.equal(['I am car at 4', true]);
    const body = manager.create(Identified, Body);
    manager.ensure(Car, body).push(2);
    expect([body.speed, manager.ensure(Car, body).report()]).to.deep.equal([2, 'I am car at 2']);
  });

  it('lets a provider use other traits', () => {
    class Follower {}
    manager.register(providerOf(Follower, (host) => {
      const position = host.ensure(Position);
      return { where: () => position.x };
    }));
    const follower = manager.create(Follower);
    manager.ensure(Position, follower).move(5);
    expect(follower.where()).to.equal(5);
  });

  it('throws for a clash, an unmet requirement or a failure, and leaves the host as it was', () => {
    class Needy { x = 1; }
    const view = manager.create(Root, Entity);
    expect(() => manager.ensure(Rival, view)).to.throw('Root and Rival clash: both have hello.');
    expect(() => manager.ensure(Sprite, view)).to.throw(/Sprite requires x, .*Root/);
    expect(() => manager.ensure(Failing, view)).to.throw('initialiser');
    expect(() => manager.create(Position, Needy)).to.throw('Position and Needy clash: both have x.');
    expect([view.hello(), ...[Rival, Sprite, Failing].map((trait) => manager.has(trait, view))]).to.deep.equal(['root', false, false, false]);
    expect(manager.ensure(Sprite, manager.ensure(Position, view)).draw()).to.equal('e1@0 true');
  });

  it('says what is wrong with a call or a provider', () => {
    class Lazy {}
    class Loop {}
    let kept;
    manager.register({ handles: (trait) => trait === Lazy, augment: (host) => (kept = host) });
    manager.register(providerOf(Loop, (host) => host.ensure(Loop)));
    expect(() => manager.create(Lazy)).to.throw('The provider that handles Lazy added no instance');
    expect(() => kept.addInstance(Lazy, {})).to.throw('too late');
    expect(() => manager.create(Loop)).to.throw('wait for each other');
    expect(() => manager.create(undefined)).to.throw(TypeError, 'Expected a trait or a class');
    expect(() => manager.ensure(Root, {})).to.throw(TypeError, 'Expected a view');
    expect(() => manager.register({})).to.throw(TypeError, 'handles and augment');
  });

  it('fails only the unregistered trait, until it is supplied anew', () => {
    const view = manager.create(Entity, Position);
    unregister();
    unregister();
    expect(() => view.id()).to.throw('the provider of Entity was unregistered');
    expect(() => view.label()).to.throw('Entity');
    expect(() => manager.ensure(Entity, view)).to.throw('Entity requires id');
    expect([view.move(1).x, manager.has(Entity, view), view instanceof Entity]).to.deep.equal([1, false, false]);
    manager.register(providerOf(Entity, () => ({ id: () => 'new' })));
    expect([manager.ensure(Entity, view).id(), view.label(), view.x]).to.deep.equal(['new', '<new>', 1]);
  });

  it("keeps a member's name text", () => {
    class Odd { ['"]() {} static { throw 1 } //\n']() { return 1; } }
    expect(manager.create(Odd)['"]() {} static { throw 1 } //\n']()).to.equal(1);
  });

  it('works where code cannot be compiled', () => {
    const project = new TestProject({
      'main.js': `
        import { TraitManager } from 'babel-plugin-intertype/traits';
        const view = new TraitManager().create(class { n = 1; add(n) { this.n += n; return this; } });
        view.n++;
        console.log(view.add(3) === view, view.n);`,
    });
    expect(project.run('--disallow-code-generation-from-strings', 'main.js')).to.equal('true 5');
  });
});
