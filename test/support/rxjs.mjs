import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './project.mjs';

/** The TypeScript source of the installed rxjs, as the files of a project. */
export function rxjsFiles() {
  const folder = path.join(CHECKOUT, 'node_modules/rxjs/src');
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(names.map((name) => [`src/${name.replaceAll(path.sep, '/')}`, fs.readFileSync(path.join(folder, name), 'utf8')]));
}

/** Members for a class with many subclasses and for a pattern, a trait, advice and a guard. */
export const RXJS_ASPECT = {
  'src/tracing.itd': `import { Observable } from './internal/Observable';
import { Subscription } from './internal/Subscription';

export trait Labelled {
  label = '';
  describe(): string { return \`<\${this.label}>\`; }
}

aspect Tracing {
  let closings = 0;
  declare parents: Subscription implements Labelled;
  intertype Observable<T> { traced(log: (value: T) => void): Subscription { return this.subscribe(log); } }
  intertype (*Scheduler) { elapsedSince(start: number): number { return this.now() - start; } }
  before(): execution(* Subscription.unsubscribe(..)) { closings++; }
  declare error: call(console.log(..)): "No logging in the library";
}
`,
};

/** The options that rxjs is written for. */
export const RXJS_OPTIONS = { module: 'esnext', moduleResolution: 'bundler', lib: ['es2022', 'dom'], noEmit: true };
