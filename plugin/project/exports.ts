import type * as t from '@babel/types';
import { dottedName, keyName, unwrap } from '../syntax/references';
import { declaredIdentifiers, type Scope } from '../syntax/scope';
import { exportedName, requiredSpecifier } from './imports';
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

/** `module.exports = …`, `module.exports.name = …` and `exports.name = …`. */
function collectCommonJs({ left, right }: t.AssignmentExpression, unit: Unit): void {
  const { summary, scope } = unit;
  const target = dottedName(left) ?? [];
  const rest = target[0] === 'exports' ? target.slice(1) : target[0] === 'module' && target[1] === 'exports' ? target.slice(2) : undefined;
  if (!rest || rest.length > 1) return;
  const value = unwrap(right);
  const add = (name: string | undefined, node: t.Node): void => {
    if (name !== undefined) summary.exports.set(name, unit.referToValue(node, name, scope));
  };
  if (rest.length === 1) return add(rest[0], value);
  if (value.type !== 'ObjectExpression') {
    summary.exportsWhole = unit.referToValue(value, 'default', scope);
    return;
  }
  for (const property of value.properties) {
    const spread = property.type === 'SpreadElement' ? requiredSpecifier(property.argument, scope) : undefined;
    if (spread !== undefined) summary.exportsAllOf.push(spread);
    if (property.type !== 'SpreadElement') add(keyName(property.key, property.computed), 'value' in property ? property.value : property);
  }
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
        if (statement.expression.type === 'AssignmentExpression') collectCommonJs(statement.expression, unit);
        break;
      case 'VariableDeclaration':
        summary.loads.push(...statement.declarations.flatMap(({ init }) => requiredSpecifier(init, scope) ?? []));
    }
  }
}
