import { expect } from 'chai';
import { TestProject, tool } from './support/project.mjs';
import { rxjsFiles } from './support/rxjs.mjs';

describe('the source of rxjs', () => {
  it('comes out byte for byte as without the plugin when there is no aspect', () => {
    const project = new TestProject(rxjsFiles());
    expect(project.sources.length).to.be.above(200);
    for (const name of project.sources) {
      const [woven, plain] = [{}, false].map((options) => project.compile(name, { options, sourceMaps: true }));
      expect(woven.code, name).to.equal(plain.code);
      expect(woven.map, name).to.deep.equal(plain.map);
    }
  });

  it('still works with a trait on Subscription+ and a static on *', () => {
    const project = new TestProject({
      ...rxjsFiles(),
      'package.json': '{ "name": "woven-rxjs" }',
      'src/tracing.itd': `
        import { Subscription } from './internal/Subscription';
        let issued = 0;
        export trait Numbered {
          #serial = ++issued;
          serial(): number { return this.#serial; }
        }
        declare parents: Subscription+ implements Numbered;
        intertype (*) { static readonly origin = \`\${thisType.file}#\${thisType.name}\`; }`,
      'src/main.ts': `
        import { BehaviorSubject, Subscriber, Subscription, asyncScheduler, filter, interval, map, observeOn, take, toArray } from './index';
        import { Numbered } from './tracing.itd';
        const subject = new BehaviorSubject(1);
        const seen: number[] = [];
        const subscription = subject.pipe(map((n) => n * 2), filter((n) => n > 2)).subscribe((n) => seen.push(n));
        subject.next(2);
        subscription.unsubscribe();
        subject.next(3);
        console.log(seen.join(), subscription instanceof Numbered, subject instanceof Numbered, new Subscription().serial() - new Subscription().serial());
        console.log(BehaviorSubject.origin, Object.hasOwn(Subscription.prototype, 'serial'), Object.hasOwn(Subscriber.prototype, 'serial'));
        interval(1).pipe(take(3), observeOn(asyncScheduler), toArray()).subscribe((all) => console.log(all.join()));`,
    });
    // rxjs is written for fields that are assigned rather than defined, which is the preset's default in Babel 7.
    const settings = { presets: [[tool('@babel/preset-typescript'), { onlyRemoveTypeImports: false }]], plugins: [tool('@babel/plugin-transform-modules-commonjs')] };
    expect(project.build(settings)).to.deep.equal([]);
    expect(project.run().split('\n')).to.deep.equal(['4 true false -1', 'src/internal/BehaviorSubject.ts#BehaviorSubject true false', '0,1,2']);
  });
});
