// Writes a program out. Each member gives a label that says who wrote it and which class holds it.
import { CLASSES, DECORATORS, TRAITS } from './programs.mjs';

const TRACE = `export const initialised = [];
export const decorated = [];
export const trace = (label) => { initialised.push(label); return label; };
${DECORATORS.map((name) => `export const ${name} = (type) => { decorated.unshift([type, '${name}']); };`).join('\n')}
`;

const clause = (keyword, names) => (names.length > 0 ? ` ${keyword} ${names.join(', ')}` : '');

function memberText({ kind, name, callsSuper, final, static: isStatic }, source, receiver) {
  const label = `\`${source}.${name} in ${receiver}\``;
  const modifiers = `${isStatic ? 'static ' : ''}${final ? 'final ' : ''}`;
  if (kind === 'abstract') return `abstract ${name}(): string;`;
  if (name === '#secret') return `#secret = trace(${label}); secretOf${source}() { return this.#secret; }`;
  if (kind === 'field') return `${modifiers}${name} = trace(${label});`;
  return `${modifiers}${name}() { return ${callsSuper ? `[${label}, super.${name}?.()].filter(Boolean).join(' > ')` : label}; }`;
}

const introduced = (members, source) => `{ ${members.map((member) => memberText(member, source, '${thisType.name}')).join(' ')} }`;

function classText({ name, parent, abstract, hasConstructor, traits, decorators, members }, { expresses }) {
  const marks = [...decorators, ...(expresses && traits.length > 0 ? [`Expresses(${traits.join(', ')})`] : [])].map((each) => `@${each} `).join('');
  const heritage = clause('extends', parent ? [parent] : []) + clause('implements', expresses ? [] : traits);
  const body = members.map((member) => memberText(member, name, name));
  if (hasConstructor) body.push(`constructor() { ${parent ? 'super(); ' : ''}trace('new ${name}'); }`);
  return `${marks}export ${abstract ? 'abstract ' : ''}class ${name}${heritage} { ${body.join(' ')} }`;
}

const traitText = ({ name, parents, members }) => `export trait ${name}${clause('extends', parents)} ${introduced(members, name)}`;

function patternText({ kind, name, operand, left, right }) {
  switch (kind) {
    case 'name': return name;
    case 'subtypes': return `${name}+`;
    case 'decorated': return `@${name} *`;
    case 'folder': return `"src/${name}/**"`;
    case 'hasmethod': return `hasmethod(${name}(..))`;
    case 'hasfield': return `hasfield(${name})`;
    case 'not': return `!${patternText(operand)}`;
    default: return `(${patternText(left)} ${kind === 'and' ? '&&' : '||'} ${patternText(right)})`;
  }
}

function declarationText({ kind, id, pattern, members, traits, parent, decorator, order }) {
  switch (kind) {
    case 'block': return `intertype ${/^\w+$/.test(patternText(pattern)) ? pattern.name : `(${patternText(pattern)})`} ${introduced(members, id)}`;
    case 'implements': return `declare parents: ${patternText(pattern)} implements ${traits.join(', ')};`;
    case 'extends': return `declare parents: ${patternText(pattern)} extends ${parent};`;
    case 'decorator': return `declare @type: ${patternText(pattern)}: @${decorator};`;
    default: return `declare precedence: ${order.join(', ')};`;
  }
}

// A declaration has a line to itself, which ends in its id, so that a diagnostic leads back to it.
const aspectText = ({ name, declarations }) => [`export aspect ${name} {`, ...declarations.map((each) => `  ${declarationText(each)} // ${each.id}`), '}'].join('\n');

const specifier = (path) => path.replace(/^src\//, '').replace(/\.ts$/, '.js');

function fileText(file, homes) {
  const body = [...file.classes.map((type) => classText(type, file)), ...file.traits.map(traitText), ...file.aspects.map(aspectText)].join('\n');
  const code = body.replaceAll(/`.*?`/g, '');
  // A class that is only a target need not be imported: its name then matches every class of that name, and there is one.
  const needs = (name) => new RegExp(CLASSES.includes(name) && !file.importsTargets ? `extends ${name}\\b` : `\\b${name}\\b`).test(code);
  return [
    `import { trace, ${DECORATORS.join(', ')} } from '../trace.js';`,
    ...(code.includes('@Expresses') ? ["import { Expresses } from 'babel-plugin-intertype/traits';"] : []),
    ...[...homes].filter(([name, path]) => path !== file.path && needs(name)).map(([name, path]) => `import { ${name} } from '../${specifier(path)}';`),
    body,
  ].join('\n');
}

/** The texts of a layout's files, by path. `src/main.ts` exports every class and trait. */
export function sourceTexts(files) {
  const homes = new Map(files.flatMap(({ path, classes, traits, aspects }) => [...classes, ...traits, ...aspects].map(({ name }) => [name, path])));
  const exports = [...CLASSES, ...TRAITS].map((name) => `export { ${name} } from './${specifier(homes.get(name))}';`);
  return {
    ...Object.fromEntries(files.map((file) => [file.path, fileText(file, homes)])),
    'src/trace.js': TRACE,
    'src/main.ts': [...exports, "export { initialised, decorated } from './trace.js';"].join('\n'),
  };
}
