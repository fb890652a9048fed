import type * as t from '@babel/types';
import { spanOf } from '../diagnostics/source-text';
import { loadedBy, requiredSpecifier } from '../project/imports';
import { stringValue } from '../syntax/babel-parser';
import { walk, type Path } from '../syntax/walk';
import { assemble, generated, Rewrite, type Code } from './code';
import { quoteLike } from './layout';
import { cellOffset } from './linker';
import { holesOf, type Outlet } from './outlets';
import type { Weaver } from './weaver';

/** The literal with which a node names another module. */
export function specifierNode({ node, scope }: Path): t.Node | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression;
  if (node.type === 'CallExpression') return requiredSpecifier(node, scope) === undefined ? undefined : node.arguments[0];
  return 'source' in node && stringValue(node.source) !== undefined ? node.source! : undefined;
}

function respell(root: Path, rewrite: Rewrite, { linker }: Weaver): void {
  walk(root, (path) => {
    const literal = specifierNode(path);
    const specifier = stringValue(literal);
    if (specifier === undefined || linker.specifiers.spell(specifier) === specifier) return;
    rewrite.replace({ start: literal!.end! - '.itd"'.length, end: literal!.end! - 1 }, linker.specifiers.spell(specifier).slice(specifier.length - '.itd'.length));
  });
}

/** Turns `./x.itd` into `./x.js` where files are compiled one by one. */
export function respellSpecifiers(weaver: Weaver): void {
  const { unit, settings, rewrite } = weaver;
  if (settings.specifiers !== 'source' && unit.source.text.includes('.itd')) respell(unit.root, rewrite, weaver);
}

function cell(name: string, variable: string, isReadOnly = false): string {
  if (isReadOnly) return `const ${name} = { get value() { return ${variable}; } };`;
  const value = variable === 'value' ? 'newValue' : 'value';
  return `const ${name} = { get value() { return ${variable}; }, set value(${value}) { ${variable} = ${value}; } };`;
}

function thunk(name: string, path: Path, weaver: Weaver): Code {
  const { source } = weaver.unit;
  const rewrite = new Rewrite(source);
  const parameters = holesOf(path).map((hole, index) => {
    rewrite.replace(spanOf(hole), `part${index + 1}`);
    return `part${index + 1}${weaver.keepsTypes ? ': any' : ''}`;
  });
  respell(path, rewrite, weaver);
  return assemble(source.place(path.node), `function ${name}(${parameters.join(', ')}) { return `, rewrite.render(spanOf(path.node)), '; }');
}

function exportOf(outlet: Outlet, weaver: Weaver): Code {
  const { unit, linker: { outlets, imports }, keepsTypes } = weaver;
  if (outlet.kind === 'public' || (outlet.kind === 'type' && (!keepsTypes || imports.isCommonJs))) return [];
  const local = outlet.kind === 'cell' || outlet.kind === 'thunk' ? outlet.name : outlets.localName(outlet.binding);
  const statement = imports.isCommonJs
    ? `module.exports.${outlet.name} = ${local};`
    : `export ${outlet.kind === 'type' ? 'type ' : ''}{ ${local === outlet.name ? local : `${local} as ${outlet.name}`} };`;
  const end = { source: unit.source, start: unit.source.text.length };
  return assemble(end, ...(outlet.kind === 'thunk' ? [thunk(outlet.name, outlet.path, weaver), '\n'] : []), `${statement}\n`);
}

/** The line start at which new imports go: after those that the file starts with, and never between a comment and its statement. */
function preludeOffset({ unit: { parsed: { program, comments }, source, scope } }: Weaver): { offset: number; isLineStart: boolean } {
  const isImport = (statement: t.Statement): boolean => statement.type === 'ImportDeclaration'
    || (statement.type === 'VariableDeclaration' && statement.declarations.every(({ init }) => init && loadedBy(init, scope)));
  const first = program.body.findIndex((statement) => !isImport(statement));
  const before = (first < 0 ? program.body.at(-1) : program.body[first - 1]) ?? program.directives.at(-1) ?? program.interpreter;
  const limit = program.body[first]?.start ?? source.text.length;
  const pragma = comments.findLast(({ start, end, value }) => start! >= (before?.end ?? 0) && end! <= limit && /@jsx|@ts-nocheck|@flow|@license|^\/\s*<|^!|eslint-disable(?!-)/.test(value));
  const after = (pragma ?? before)?.end;
  if (after === undefined || after === null) return { offset: source.text.startsWith('\uFEFF') ? 1 : 0, isLineStart: true };
  const rest = /[ \t]*(?:\/\/.*)?(?:\r\n?|\n)/y;
  rest.lastIndex = after;
  return rest.test(source.text) ? { offset: rest.lastIndex, isLineStart: true } : { offset: after, isLineStart: false };
}

/** Writes what the file now needs from others, and what the code that leaves it needs from it. */
export function writeModuleEdges(weaver: Weaver): void {
  const { unit, linker: { outlets, imports, cells }, rewrite } = weaver;
  const { source } = unit;
  if (imports.isEmpty && outlets.all.length + cells.size === 0) return;
  const prelude = [
    ...imports.statements(quoteLike(source)),
    ...outlets.all.flatMap((outlet) => (outlet.kind === 'cell' ? [cell(outlet.name, outlets.localName(outlet.binding))] : [])),
  ];
  for (const [binding, name] of cells) {
    const isReadOnly = weaver.isChecked && !/^(?:let|var|param)/.test(binding.kind);
    if (unit.isTopLevel(binding.scope)) prelude.push(cell(name, outlets.localName(binding), isReadOnly));
    else rewrite.close(cellOffset(binding.scope)!, ` ;${cell(name, binding.name, isReadOnly)}`);
  }
  if (prelude.length > 0) {
    const { offset, isLineStart } = preludeOffset(weaver);
    rewrite.close(offset, generated(`${isLineStart ? '' : '\n'}${prelude.join('\n')}\n`, { source, start: offset }));
  }
  const exports = outlets.all.flatMap((outlet) => exportOf(outlet, weaver));
  if (exports.length > 0) rewrite.insert(source.text.length, assemble({ source, start: source.text.length }, '\n', exports));
}
