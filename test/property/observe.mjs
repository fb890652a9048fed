// Builds a program with the plugin, loads it, and looks at its classes.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { TestProject, tool } from '../support/project.mjs';
import { CLASSES, TRAITS } from './programs.mjs';

const SETTINGS = { sourceMaps: false, plugins: [[tool('@babel/plugin-proposal-decorators'), { version: 'legacy' }]] };
const BUILT_IN = ['constructor', 'length', 'name', 'prototype'];

/** The value of each of an object's own fields, and the result of each of its own methods. */
function ownMembers(holder, self = holder) {
  const names = Object.getOwnPropertyNames(holder).filter((name) => !BUILT_IN.includes(name));
  return Object.fromEntries(names.map((name) => [name, typeof holder[name] === 'function' ? holder[name].call(self) : holder[name]]));
}

function behaviour(type, main) {
  main.initialised.length = 0;
  const object = new type();
  return {
    superclass: CLASSES.find((name) => main[name].prototype === Object.getPrototypeOf(type.prototype)) ?? null,
    instanceOf: TRAITS.filter((name) => object instanceof main[name]),
    decorators: main.decorated.filter(([each]) => each === type).map(([, name]) => name),
    initialised: [...main.initialised],
    fields: ownMembers(object),
    methods: ownMembers(type.prototype, object),
    statics: ownMembers(type),
  };
}

const declarationAt = ({ file, line }) => fs.readFileSync(file, 'utf8').split('\n')[line - 1].split('// ').at(-1);

/** The codes of the `errors`, or else the `warnings` and what the `classes` do. */
export async function observe(texts) {
  const project = new TestProject({ ...texts, '.gitignore': 'out/' }, { keep: true });
  try {
    const diagnostics = project.build(SETTINGS);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) return { errors: [...new Set(errors.map(({ code }) => code))].sort() };
    const main = await import(pathToFileURL(project.path('out/main.js')));
    return {
      warnings: diagnostics.map((each) => `${each.code} ${declarationAt(each)}`).sort(),
      classes: Object.fromEntries(CLASSES.map((name) => [name, behaviour(main[name], main)])),
    };
  } finally {
    project.remove();
  }
}
