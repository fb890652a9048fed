import type * as t from '@babel/types';
import { dottedName, isClass, keyName, unwrap } from '../syntax/references';
import { declaredIdentifiers, type Scope } from '../syntax/scope';
import { assignedValue, exportedName, requiredSpecifier } from './imports';
import type { Reference } from './summary';
import type { Unit } from './unit';

function reexport(unit: Unit, node: t.Node, specifier: string, imported: string, typeOnly: boolean): Reference {
  return { path: [imported], local: { kind: 'import', specifier, imported, typeOnly }, place: unit.source.place(node) };
}

export function declaredNames(declaration: t.Node | null | undefined): t.Identifier[] {
  if (declaration?.type === 'VariableDeclaration') return declaration.declarations.flatMap(({ id }) => declaredIdentifiers(id));
  return declaration && 'id' in declaration ? declaredIdentifiers(declaration.id) : [];
}

/** Records what the statements of a file, an aspect or a namespace export by name. In a declaration file `export` may go unsaid. */
export function collectExports(statements: t.Statement[], scope: Scope, unit: Unit, exports: Map<string, Reference>, implicit = false): void {
  for (const statement of statements) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : implicit ? statement : undefined;
    for (const id of declaredNames(declaration)) exports.set(id.name, unit.referTo(id, scope, 'any')!);
    if (statement.type !== 'ExportNamedDeclaration') continue;
    for (const each of statement.specifiers) {
      const local = each.type === 'ExportSpecifier' ? exportedName(each.local) : each.type === 'ExportDefaultSpecifier' ? 'default' : '*';
      const typeOnly = statement.exportKind === 'type' || (each.type === 'ExportSpecifier' && each.exportKind === 'type');
      const target = statement.source ? reexport(unit, each, statement.source.value, local, typeOnly) : unit.refer([local], each, scope, 'any');
      exports.set(exportedName(each.exported), target);
    }
  }
}

/** What an object such as `{ Order, Line: class {} }` passes on, as a namespace would. */
export function namedProperties(wrapped: t.Node, scope: Scope, unit: Unit): Map<string, Reference> | undefined {
  const object = unwrap(wrapped);
  if (object.type !== 'ObjectExpression') return undefined;
  return new Map(object.properties.flatMap((property): [string, Reference][] => {
    if (property.type !== 'ObjectProperty' || !(dottedName(property.value) ?? isClass(property.value))) return [];
    const name = keyName(property.key, property.computed);
    return name === undefined ? [] : [[name, unit.referToValue(property.value, name, scope)]];
  }));
}

/** The `a.b` of `exports.a.b` or `module.exports.a.b`. */
function exportPath(node: t.Node | undefined): string[] | undefined {
  const [first, ...rest] = dottedName(node) ?? [];
  return first === 'exports' ? rest : first === 'module' && rest[0] === 'exports' ? rest.slice(1) : undefined;
}

/** Exports each property of an object, or all that a `require` gives. */
function exportAllOf(value: t.Node, unit: Unit): void {
  const { summary, scope } = unit;
  const specifier = requiredSpecifier(value, scope);
  if (specifier !== undefined) summary.exportsAllOf.push(specifier);
  for (const property of value.type === 'ObjectExpression' ? value.properties : []) {
    const name = property.type === 'SpreadElement' ? undefined : keyName(property.key, property.computed);
    if (property.type === 'SpreadElement') exportAllOf(unwrap(property.argument), unit);
    else if (name !== undefined) summary.exports.set(name, unit.referToValue('value' in property ? property.value : property, name, scope));
  }
}

/** `module.exports = …`, `exports.name = …`, chains of them, and `Object.assign(exports, …)`. */
function collectCommonJs(node: t.Node | null | undefined, unit: Unit): void {
  const { summary, scope } = unit;
  if (node?.type === 'CallExpression' && dottedName(node.callee)?.join('.') === 'Object.assign' && exportPath(node.arguments[0])?.length === 0) {
    for (const argument of node.arguments.slice(1)) exportAllOf(unwrap(argument), unit);
  }
  if (node?.type !== 'AssignmentExpression') return;
  collectCommonJs(node.right, unit);
  // `exports = …` only rebinds the variable.
  const target = node.left.type === 'Identifier' ? undefined : exportPath(node.left);
  if (!target || target.length > 1) return;
  const [name] = target;
  const value = assignedValue(node.right);
  if (name !== undefined) summary.exports.set(name, unit.referToValue(value, name, scope));
  else if (value.type === 'ObjectExpression') exportAllOf(value, unit);
  else summary.exportsWhole = unit.referToValue(value, 'default', scope);
}

/** Fills in what the file exports and what it loads. */
export function summariseModule(unit: Unit, implicit: boolean): void {
  const { summary, scope, parsed: { program } } = unit;
  collectExports(program.body, scope, unit, summary.exports, implicit);
  for (const statement of program.body) {
    const isTypeOnly = ('importKind' in statement && statement.importKind === 'type') || ('exportKind' in statement && statement.exportKind === 'type');
    if ('source' in statement && statement.source && !isTypeOnly) summary.loads.push(statement.source.value);
    switch (statement.type) {
      case 'ExportAllDeclaration':
        summary.exportsAllOf.push(statement.source.value);
        break;
      case 'ExportDefaultDeclaration':
        summary.exports.set('default', unit.referToValue(declaredNames(statement.declaration)[0] ?? statement.declaration, 'default', scope));
        break;
      case 'TSExportAssignment':
        summary.exportsWhole = unit.referToValue(statement.expression, 'default', scope);
        break;
      case 'ExpressionStatement':
        collectCommonJs(statement.expression, unit);
        break;
      case 'VariableDeclaration':
        for (const { init } of statement.declarations) collectCommonJs(init, unit);
        summary.loads.push(...statement.declarations.flatMap(({ init }) => requiredSpecifier(init, scope) ?? []));
    }
  }
}
