import { expect } from 'chai';
import { TestProject, tool } from './support/project.mjs';
import { rxjsFiles } from './support/rxjs.mjs';

// rxjs is written for fields that are assigned rather than defined, which is the preset's default in Babel 7.
const settings = { presets: [[tool('@babel/preset-typescript'), { onlyRemoveTypeImports: false }]], plugins: [tool('@babel/plugin-transform-modules-commonjs')] };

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
    expect(project.build(settings)).to.deep.equal([]);
    expect(project.run().split('\n')).to.deep.equal(['4 true false -1', 'src/internal/BehaviorSubject.ts#BehaviorSubject true false', '0,1,2']);
  });

  it('still works with every kind of advice on every method and constructor', () => {
    const project = new TestProject({
      ...rxjsFiles(),
      'package.json': '{ "name": "advised-rxjs" }',
      'src/counting.itd': `
        export const counts = { entered: 0, left: 0, returned: 0, thrown: 0, built: 0 };
        pointcut anything(): execution(* *(..)) || execution(*.new(..));
        before(): anything() { counts.entered++; }
        after(): anything() { counts.left++; }
        after() returning(value): anything() { counts.returned++; }
        after() throwing(err): anything() { counts.thrown++; }
        after() returning: construction(*) { counts.built++; }
        around(value): execution(* *(..)) && args(value, ..) { const subscriber = proceed(value); return subscriber; }
        around(): execution(* *(..)) { for (const once of [1]) return proceed(...thisJoinPoint.args); }`,
      'src/main.ts': `
        import { AsyncSubject, ReplaySubject, asyncScheduler, catchError, firstValueFrom, interval, mergeMap, observeOn, of, take, throwError, toArray } from './index';
        import { counts } from './counting.itd';
        const replay = new ReplaySubject<number>(2);
        [1, 2, 3].forEach((n) => replay.next(n));
        const closed = new AsyncSubject();
        closed.unsubscribe();
        try { closed.subscribe(); closed.asObservable(); replay.unsubscribe(); replay.next(0); } catch (error) { console.log(error.name); }
        const numbers = interval(1).pipe(take(3), observeOn(asyncScheduler), mergeMap((n) => (n < 2 ? of(n) : throwError(() => 9))), catchError((n) => of(n)), toArray());
        firstValueFrom(numbers).then((all) => {
          const { entered, left, returned, thrown, built } = counts;
          console.log(all.join(), entered > 100, entered === left, returned + thrown === left, thrown > 0, built > 10);
        });`,
    });
    expect(project.build(settings)).to.deep.equal([]);
    expect(project.run().split('\n')).to.deep.equal(['ObjectUnsubscribedError', '0,1,9 true true true true true']);
  });
});
