import { TestProject } from '../support/project.mjs';
import { interleave } from './measure.mjs';

const TRAITS = {
  Named: { field: 'name', value: "''", method: 'size() { return this.name.length; }' },
  Counted: { field: 'count', value: '0', method: 'bump() { return (this.count = (this.count + 1) & 1023); }' },
  Placed: { field: 'x', value: '1', method: 'shift(dx) { return (this.x = (this.x + dx) & 1023); }' },
};
const NAMES = Object.keys(TRAITS);
const each = (write) => Object.entries(TRAITS).map(([name, trait]) => write(name, trait)).join('\n');
const eight = (write) => Array.from({ length: 8 }, (_, n) => write(`C${n}`, `own${n}`)).join('\n');

const declared = ({ field, value, method }) => `${field} = ${value}; ${method}`;
const assigned = ({ field, value, method }, call = '') => `constructor() { ${call} this.${field} = ${value}; } ${method}`;
const subclasses = (base) => eight((name, own) => `class ${name} extends ${base} { constructor() { super(); this.${own} = 0; } }`);

/** The same eight classes in each style. The peers assign their fields in constructors, which is their best case. */
const STYLES = {
  'by hand': eight((name, own) => `class ${name} { ${each((_, trait) => declared(trait))} ${own} = 0; }`),
  intertype: `${each((name, trait) => `trait ${name} { ${declared(trait)} }`)}\n${eight((name, own) => `class ${name} implements ${NAMES} { ${own} = 0; }`)}`,
  'subclass factories': `${each((name, trait) => `const ${name} = (Base) => class extends Base { ${assigned(trait, 'super();')} };`)}\n${subclasses('Placed(Counted(Named(class {})))')}`,
  'subclass factories, with class fields': `${each((name, trait) => `const ${name} = (Base) => class extends Base { ${declared(trait)} };`)}\n${subclasses('Placed(Counted(Named(class {})))')}`,
  '@traits-ts/core': `import { derive, trait } from '@traits-ts/core';\n${each((name, trait) => `const ${name} = trait((Base) => class extends Base { ${assigned(trait, 'super();')} });`)}\n${subclasses(`derive(${NAMES})`)}`,
  'ts-mixer': `import { Mixin } from 'ts-mixer';\n${each((name, trait) => `class ${name} { ${assigned(trait)} }`)}\n${subclasses(`Mixin(${NAMES})`)}`,
  polytype: `import { classes } from 'polytype';\n${each((name, trait) => `class ${name} { ${assigned(trait)} }`)}\n${subclasses(`classes(${NAMES})`)}`,
};

/** Each class is made and called from code of its own, as in a program. The time is that of the best batch once the engine has warmed up. */
const MEASUREMENT = `
  const KEPT = 512;
  const kept = Array.from({ length: 8 }, () => new Array(KEPT));
  ${eight((name) => `function make${name}(list) { for (let i = 0; i < KEPT; i++) list[i] = new ${name}(); }
  function call${name}(list) { let sum = 0; for (let i = 0; i < KEPT; i++) { const o = list[i]; sum += o.size() + o.bump() + o.shift(i); } return sum; }`)}
  function nanoseconds(work, operations) {
    let best = Infinity;
    for (const end = performance.now() + 400; performance.now() < end; ) {
      const started = performance.now();
      for (let pass = 0; pass < 8; pass++) work();
      best = Math.min(best, performance.now() - started);
    }
    return (best * 1e6) / (8 * 8 * KEPT * operations);
  }
  const construction = nanoseconds(() => { ${eight((name) => `make${name}(kept[${name[1]}]);`)} }, 1);
  const call = nanoseconds(() => { ${eight((name) => `globalThis.sum = call${name}(kept[${name[1]}]);`)} }, 3);
  const many = Array.from({ length: 200 }, () => new Array(KEPT).fill(null));
  const makers = [${eight((name) => `make${name},`)}];
  gc();
  const before = process.memoryUsage().heapUsed;
  many.forEach((list, index) => makers[index % 8](list));
  gc();
  console.log(JSON.stringify({ construction, call, bytes: (process.memoryUsage().heapUsed - before) / (many.length * KEPT) }));`;

const ADVISED = {
  'by hand': 'class Meter { total = 0; add(n) { entered++; try { return (this.total = (this.total + n) & 1023); } finally { left++; } } }',
  intertype: `class Meter { total = 0; add(n) { return (this.total = (this.total + n) & 1023); } }
    before(): execution(* Meter.add(..)) { entered++; }
    after(): execution(* Meter.add(..)) { left++; }`,
};

const adviceMeasurement = (classes) => `
  let entered = 0, left = 0;
  ${classes}
  const meter = new Meter();
  function batch() { entered = left = 0; for (let i = 0; i < 1e6; i++) meter.add(i); }
  let best = Infinity;
  for (let round = 0; round < 200; round++) { const started = performance.now(); batch(); best = Math.min(best, performance.now() - started); }
  if (entered !== 1e6 || left !== 1e6) throw new Error('The advice did not run.');
  console.log(JSON.stringify({ call: best }));`;

/** Builds each program, and gives the functions that run them, each in a process of its own. */
function runners(programs) {
  return Object.fromEntries(Object.entries(programs).map(([name, text]) => {
    const project = new TestProject({ 'src/main.ts': text });
    for (const peer of ['@traits-ts', 'ts-mixer', 'polytype']) project.link(peer);
    if (project.build().length > 0) throw new Error(`The program "${name}" has diagnostics.`);
    return [name, () => JSON.parse(project.run('--expose-gc', 'out/main.js'))];
  }));
}

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export async function objects(rounds) {
  const { 'by hand': baseline, ...others } = await interleave(runners(mapValues(STYLES, (classes) => classes + MEASUREMENT)), rounds);
  return [['construction', 'ns'], ['call', 'ns'], ['bytes', 'B']].flatMap(([figure, unit]) =>
    Object.entries(others).map(([name, measured]) => ({ measure: `${figure}: ${name}`, unit, baseline: baseline[figure], measured: measured[figure] })));
}

export async function advisedCall(rounds) {
  const figures = await interleave(runners(mapValues(ADVISED, adviceMeasurement)), rounds);
  return [{ measure: 'a method with before and after advice', unit: 'ns', baseline: figures['by hand'].call, measured: figures.intertype.call }];
}
