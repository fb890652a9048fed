import nodePath from 'node:path';
import type * as t from '@babel/types';
import type { SourceText } from '../diagnostics/source-text';
import type { ImportJoinPoint, ImportTarget } from '../plan/join-point';
import { spelledKey } from '../project/hints';
import { exportedName, requiredSpecifier } from '../project/imports';
import { rootOf } from '../project/meaning';
import { isRelative, relativePath } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { Unit } from '../project/unit';
import { SOURCE_FILE } from '../syntax/file-kinds';
import { isMemberAccess, withWrappers } from '../syntax/references';
import type { Path } from '../syntax/walk';
import type { Enclosures } from './code';
import { codeOf } from './words';

/** One name that is taken from a module. `*` is all of them. */
interface Taken {
  name: string;
  typeOnly: boolean;
}

interface Request {
  specifier: string;
  typeOnly: boolean;
  taken: () => Taken[];
}

/** A file without any of these declares all that it exports, and need not be parsed to find that out. */
const MAY_PASS_ON = /\bexport\s*(?:type\s*)?[{*=]|\bexport\s+default\b|\bexports\b/;

/** A plain specifier, or else the start of one that only a parser can read. It looks ahead, as a `from` in a string must not swallow an import. */
const SPECIFIER = /\b(?:from|import|require)(?=\s*(?:\(\s*)?(['"])([^'"\\\n]+)\1\s*(?![\s+]))|\b(?:import|require)\s*\(|\b(?:from|import)\s*['"/]/g;

/** The exports that are taken from the module at `path`: `module.name`, `const { name } = module`, and those of a variable that holds it. */
function namesTakenAt(path: Path, unit: Unit, followsVariable = true): string[] {
  const { parent, key, scope } = withWrappers(path);
  const holder = parent?.node;
  if (holder?.type === 'AwaitExpression') return namesTakenAt(parent!, unit, followsVariable);
  if (holder?.type === 'TSQualifiedName') return [holder.right.name];
  if (holder?.type === 'JSXMemberExpression') return [holder.property.name];
  if (isMemberAccess(holder)) return key === 'object' ? [spelledKey(holder.property, holder.computed, scope) ?? []].flat() : [];
  if (holder?.type !== 'VariableDeclarator' || key !== 'init') return [];
  if (holder.id.type === 'Identifier') return followsVariable ? namesTakenFrom(holder.id.name, unit) : [];
  return holder.id.type === 'ObjectPattern' ? holder.id.properties.flatMap((each) => (each.type === 'ObjectProperty' ? (spelledKey(each.key, each.computed, scope) ?? []) : [])) : [];
}

function namesTakenFrom(variable: string, unit: Unit): string[] {
  return unit.mentions(variable).flatMap(({ path }) => namesTakenAt(path, unit, false));
}

function takenBy(specifier: (t.ImportDeclaration | t.ExportNamedDeclaration)['specifiers'][number], unit: Unit): string[] {
  switch (specifier.type) {
    case 'ImportSpecifier': return [exportedName(specifier.imported)];
    case 'ExportSpecifier': return [exportedName(specifier.local)];
    case 'ImportNamespaceSpecifier': return namesTakenFrom(specifier.local.name, unit);
    default: return [specifier.type === 'ExportNamespaceSpecifier' ? '*' : 'default'];
  }
}

function isTypeOnly(node: t.Node): boolean {
  return ('importKind' in node && /^type/.test(node.importKind ?? '')) || ('exportKind' in node && node.exportKind === 'type');
}

function requestAt(path: Path, unit: Unit): Request | undefined {
  const { node, scope } = path;
  const request = (specifier: string | undefined, names: () => string[], typeOnly = isTypeOnly(node)): Request | undefined =>
    (specifier === undefined ? undefined : { specifier, typeOnly, taken: () => names().map((name) => ({ name, typeOnly })) });
  switch (node.type) {
    case 'ImportDeclaration': case 'ExportNamedDeclaration': {
      if (!node.source) return undefined;
      const typeOnly = isTypeOnly(node) || (node.specifiers.length > 0 && node.specifiers.every(isTypeOnly));
      const taken = (): Taken[] => node.specifiers.flatMap((each) => takenBy(each, unit).map((name) => ({ name, typeOnly: typeOnly || isTypeOnly(each) })));
      return { specifier: node.source.value, typeOnly, taken };
    }
    case 'ExportAllDeclaration': return request(node.source.value, () => ['*']);
    case 'ImportExpression': return request(spelledKey(node.source, true, scope), () => namesTakenAt(path, unit));
    case 'CallExpression': return request(requiredSpecifier(node, scope), () => namesTakenAt(path, unit));
    case 'TSImportType': return request(node.argument.value, () => (node.qualifier?.type === 'Identifier' ? [node.qualifier.name] : []), true);
    case 'TSImportEqualsDeclaration':
      return node.moduleReference.type === 'TSExternalModuleReference' ? request(node.moduleReference.expression.value, () => namesTakenFrom(node.id.name, unit)) : undefined;
    default: return undefined;
  }
}

function targetOf(specifier: string, from: string, typeOnly: boolean, { resolver, packages }: Snapshot): ImportTarget {
  const { kind, file } = resolver.resolve(specifier, from);
  const isPath = isRelative(specifier) || nodePath.isAbsolute(specifier);
  if (kind === 'builtin') return { file: undefined, module: file, typeOnly };
  if (kind === 'missing') return { file: isPath ? nodePath.resolve(nodePath.dirname(from), specifier) : undefined, module: isPath ? undefined : specifier, typeOnly };
  const home = packages.of(file);
  if (home?.name === undefined || home === packages.of(from)) return { file, module: kind === 'library' && !isPath ? specifier : undefined, typeOnly };
  const isByName = !isPath && (home.name.startsWith('@types/') || `${specifier}/`.startsWith(`${home.name}/`));
  return { file, module: isByName ? specifier : `${home.name}/${relativePath(home.folder, file)}`, typeOnly };
}

const barrels = new WeakMap<object, boolean>();

function mayPassOn(file: string, { disk }: Snapshot): boolean {
  if (!SOURCE_FILE.test(file)) return false;
  const reading = disk.read(file);
  if (!barrels.has(reading)) barrels.set(reading, MAY_PASS_ON.test(reading.text ?? ''));
  return barrels.get(reading)!;
}

const glances = new WeakMap<SourceText, { snapshot: Snapshot; targets: ImportTarget[] | undefined }>();

function glanceAtImports(source: SourceText, snapshot: Snapshot): ImportTarget[] | undefined {
  const targets: ImportTarget[] = [];
  for (const [, , specifier] of codeOf(source).matchAll(SPECIFIER)) {
    if (specifier === undefined) return undefined;
    const { kind, file } = snapshot.resolver.resolve(specifier, source.file);
    if (kind === 'source' && mayPassOn(file, snapshot)) return undefined;
    targets.push(targetOf(specifier, source.file, false, snapshot));
  }
  return targets;
}

/** Every module that the text could import, found without a parser. Nothing if that takes one, as a barrel does. */
export function importTargetsAtAGlance(source: SourceText, snapshot: Snapshot): ImportTarget[] | undefined {
  if (glances.get(source)?.snapshot !== snapshot) glances.set(source, { snapshot, targets: glanceAtImports(source, snapshot) });
  return glances.get(source)!.targets;
}

function targetsOf({ specifier, typeOnly, taken }: Request, { source }: Unit, snapshot: Snapshot): ImportTarget[] {
  const { names, resolver } = snapshot;
  const targets = [targetOf(specifier, source.file, typeOnly, snapshot)];
  const { kind, file } = resolver.resolve(specifier, source.file);
  if (kind !== 'source' || !mayPassOn(file, snapshot)) return targets;
  const everything = (): string[] => names.filesExportedBy(file).flatMap((each) => [...snapshot.summaryOf(each).exports.keys()]);
  for (const each of taken()) {
    for (const imported of each.name === '*' ? everything() : [each.name]) {
      const reference = { path: [imported], local: { kind: 'import' as const, specifier, imported, typeOnly: each.typeOnly }, place: source.place({}) };
      const meaning = rootOf(names.resolve(reference));
      targets.push(...names.hops(reference).map((hop) => targetOf(hop.specifier, hop.from, each.typeOnly, snapshot)));
      if (meaning.kind === 'external') targets.push(targetOf(meaning.specifier, meaning.from, each.typeOnly, snapshot));
      if (meaning.kind === 'module') targets.push(targetOf(meaning.file, file, each.typeOnly, snapshot));
    }
  }
  return targets;
}

/** The join point of an import, a re-export, `import()` or `require`, if the node is one. */
export function importAt(path: Path, unit: Unit, enclosures: Enclosures, snapshot: Snapshot): ImportJoinPoint | undefined {
  const request = requestAt(path, unit);
  let targets: ImportTarget[] | undefined;
  return request && {
    kind: 'import',
    name: request.specifier,
    place: unit.source.place(path.node),
    surroundings: enclosures.around(path),
    get targets(): ImportTarget[] {
      return (targets ??= targetsOf(request, unit, snapshot));
    },
  };
}
