import type * as t from '@babel/types';
import { contains, spanOf, type Span } from '../diagnostics/source-text';
import { exportedName, importOf, loadedBy } from '../project/imports';
import { bindingOf } from '../project/mentions';
import { isItd } from '../syntax/file-kinds';
import { declaredIdentifiers, isTypeOnly, type Binding } from '../syntax/scope';
import { wordsOf } from '../syntax/words';
import { removeStatement } from './layout';
import type { Weaver } from './weaver';

type Specifier = t.ImportDeclaration['specifiers'][number] | t.ExportNamedDeclaration['specifiers'][number];

function isType(binding: Binding, { unit, planner }: Weaver): boolean {
  const { kind } = binding.kind === 'import' ? planner.names.resolve(unit.refer([binding.name], binding.node!, unit.scope, 'any')) : binding;
  return isTypeOnly(binding) || importOf(binding)?.typeOnly === true || kind === 'interface' || kind === 'type';
}

/** Rewrites the list of an import or an export without some of its entries. */
function keepOnly(statement: t.ImportDeclaration | t.ExportNamedDeclaration, kept: Specifier[], types: Specifier[], { rewrite, unit: { source } }: Weaver): void {
  const isNamed = ({ type }: Specifier): boolean => type === 'ImportSpecifier' || type === 'ExportSpecifier';
  const isAllTypes = types.length === kept.length && (kept.length === 1 || kept.every(isNamed));
  const keyword = isAllTypes || (statement.type === 'ImportDeclaration' && statement.importKind === 'type') ? 'type ' : '';
  const named = kept.filter(isNamed).map((each) => (types.includes(each) && !keyword ? 'type ' : '') + source.slice(each));
  const clauses = [...kept.filter((each) => !isNamed(each)).map((each) => source.slice(each)), ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ');
  if (statement.type === 'ExportNamedDeclaration') rewrite.replace({ start: statement.start!, end: statement.source?.start ?? statement.end! }, `export ${keyword}${clauses}${statement.source ? ' from ' : ';'}`);
  else rewrite.replace({ start: statement.start!, end: statement.source.start! }, `import ${keyword}${clauses} from `);
}

/**
 * Removes the imports that only served text which is gone, such as the target of a block. In `.itd` it also removes
 * those that only serve types, as TypeScript would. Gives the statements that are removed whole.
 */
export function pruneImports(gone: Span[], weaver: Weaver): Set<t.Node> {
  const { unit, linker, rewrite } = weaver;
  const elides = isItd(unit.source.file) && !weaver.keepsTypes;
  const removed = new Set<t.Node>();
  const marksTypes = isItd(unit.source.file) && weaver.isChecked;
  if (gone.length === 0 && !elides && !marksTypes) return removed;
  const words = new Set(gone.flatMap((span) => wordsOf(unit.source.slice(span))));

  const isNeeded = ({ name }: t.Identifier): boolean => {
    const binding = unit.scope.own(name, 'any')!;
    if ((!elides && !words.has(name)) || linker.used.has(binding) || linker.outlets.forValue(binding) || name === 'React') return true;
    return unit.mentions(name).some((mention) => {
      const { role, path: { node, parent } } = mention;
      const counts = role === 'read' || role === 'write' || (weaver.keepsTypes && role !== 'declare');
      return counts && bindingOf(mention) === binding && !gone.some((span) => contains(span, spanOf(node))) && !(elides && parent!.node.type.startsWith('Export') && isType(binding, weaver));
    });
  };
  const namesType = (name: string): boolean => {
    const binding = unit.scope.own(name, 'value') ?? unit.scope.own(name, 'any');
    return binding !== undefined && isType(binding, weaver);
  };
  const isKept = (specifier: Specifier, isReexport: boolean): boolean => {
    if (specifier.type !== 'ExportSpecifier') return !('local' in specifier) || isNeeded(specifier.local);
    if (isReexport) {
      const exported = unit.summary.exports.get(exportedName(specifier.exported));
      return !exported || !/^(?:interface|type)$/.test(weaver.planner.names.resolve(exported).kind);
    }
    return !namesType(specifier.local.name);
  };

  // An ejected `.itd` file goes to a tool that sees one file at a time, and must be told what is only a type.
  const needsMark = (specifier: Specifier, statement: t.ImportDeclaration | t.ExportNamedDeclaration): boolean => {
    if ([specifier, statement].some((each) => ('importKind' in each && each.importKind === 'type') || ('exportKind' in each && each.exportKind === 'type'))) return false;
    if (specifier.type === 'ExportSpecifier') return !isKept(specifier, Boolean(statement.source));
    return 'local' in specifier && namesType(specifier.local.name);
  };

  for (const statement of unit.parsed.program.body) {
    if (statement.type === 'ImportDeclaration' || ((elides || marksTypes) && statement.type === 'ExportNamedDeclaration' && statement.exportKind !== 'type')) {
      const kept = (statement.specifiers as Specifier[]).filter((specifier) => (marksTypes && specifier.type === 'ExportSpecifier') || isKept(specifier, Boolean(statement.source)));
      const types = marksTypes ? kept.filter((specifier) => needsMark(specifier, statement)) : [];
      if (kept.length === statement.specifiers.length && types.length === 0) continue;
      if (kept.length > 0) keepOnly(statement, kept, types, weaver);
      else removed.add(statement);
    } else if (elides && statement.type === 'ExportDefaultDeclaration' && statement.declaration.type === 'Identifier') {
      if (namesType(statement.declaration.name)) removed.add(statement);
    } else if (statement.type === 'VariableDeclaration') {
      if (statement.declarations.every(({ id, init }) => init && loadedBy(init, unit.scope) && !declaredIdentifiers(id).some(isNeeded))) removed.add(statement);
    } else if (statement.type === 'TSImportEqualsDeclaration' && !statement.isExport && !isNeeded(statement.id)) {
      removed.add(statement);
    }
  }
  for (const statement of removed) removeStatement(spanOf(statement), rewrite);
  return removed;
}
