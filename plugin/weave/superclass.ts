import type * as t from '@babel/types';
import { finding } from '../diagnostics/finding';
import { spanOf, type Span } from '../diagnostics/source-text';
import type { DeclaredSuperclass } from '../plan/hierarchy';
import type { ClassPlan } from '../plan/plan';
import type { TypeInfo } from '../project/summary';
import { isClass, isEager, roleOf } from '../syntax/references';
import type { Binding } from '../syntax/scope';
import { tokenise } from '../syntax/tokens';
import { ancestor, rootPath, walk, type Path } from '../syntax/walk';
import { assemble, generated } from './code';
import { bodyStart } from './constructors';
import { WRAPPERS } from './erase-types';
import { copyPiece } from './transplant';
import type { Weaver } from './weaver';

/** An argument that names something of another file becomes `any`: no import is worth adding for it. */
function typeArgumentsAt({ parent: { typeArguments }, site: { unit, scope } }: DeclaredSuperclass, weaver: Weaver): string {
  const texts = typeArguments.map((span) => unit.source.slice(span).trim());
  const isPortable = (text: string): boolean => unit === weaver.unit || !tokenise(text).some(({ value }) => scope.lookup(value, 'any'));
  return texts.length > 0 ? `<${texts.map((text) => (isPortable(text) ? text : 'any')).join(', ')}>` : '';
}

/** Gives a class the superclass that a declaration sets. Returns the span of the one that it had. */
export function setSuperclass({ type, composition: { lineage: { declaredSuperclass } } }: ClassPlan, weaver: Weaver): Span[] {
  if (!declaredSuperclass) return [];
  const { unit: { source, classPaths }, rewrite } = weaver;
  const { parent: { head, reference }, site } = declaredSuperclass;
  const { node, scope } = classPaths.get(type)!;
  const typeArguments = weaver.keepsTypes ? typeArgumentsAt(declaredSuperclass, weaver) : '';
  // Whether the parent is declared early enough is for `orderClasses` to see to.
  const name = assemble(reference.place, copyPiece(head, site, { scope, type }, WRAPPERS.statements, weaver, true), ...reference.path.slice(1).map((part) => `.${part}`), typeArguments);
  if (node.superClass) {
    const span = { start: node.superClass.start!, end: (node.superTypeParameters ?? node.superClass).end! };
    rewrite.replace(span, name);
    return [span];
  }
  const from = node.decorators?.at(-1)?.end ?? node.start!;
  const offset = (node.typeParameters ?? node.id)?.end ?? tokenise(source.text.slice(from, node.body.start!), { offset: from }).find(({ value }) => value === 'class')!.end;
  rewrite.close(offset, assemble(reference.place, ' extends ', name));
  const constructor = node.body.body.find((member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor');
  if (constructor) rewrite.insert(bodyStart(constructor), generated(`\n${source.indentation(constructor.start!)}${weaver.step}super();`, source.place(constructor.key)));
  return [];
}

/** The declaration of a class, with its `export`. */
function statementOf(path: Path): Path {
  return path.parent!.node.type.startsWith('Export') ? path.parent! : path;
}

/** The file's own variables and classes that the definition of a class reads. */
function readWhileDefined(path: Path<t.Class>): Binding[] {
  const bindings: Binding[] = [];
  walk(rootPath(path.node, path.scope), (each) => {
    const binding = roleOf(each) === 'read' && isEager(each) ? each.scope.lookup((each.node as t.Identifier).name, 'value') : undefined;
    if (binding?.scope === path.scope && binding.node !== path.node && binding.kind !== 'import' && binding.kind !== 'function') bindings.push(binding);
  });
  return bindings;
}

/** A declared superclass that stands below its new subclass moves above it, with the classes that it needs, as its author would have written it. */
export function orderClasses(plans: ClassPlan[], { unit, rewrite, findings }: Weaver): void {
  if (!plans.some(({ composition }) => composition.lineage.declaredSuperclass)) return;
  const { source, classPaths, entities } = unit;
  const parentOf = new Map(plans.flatMap(({ type, composition: { lineage } }) => {
    const parent = lineage.declaredSuperclass?.parent.meaning;
    return parent?.kind === 'class' && classPaths.has(parent) ? [[type, parent]] : [];
  }));
  const moved = new Set<TypeInfo>();

  const moveAbove = (type: TypeInfo, user: Path, offset: number): boolean => {
    const path = classPaths.get(type)!;
    if (moved.has(type) || path.node.start! < offset) return true;
    if (path.node.type !== 'ClassDeclaration' || path.scope !== user.scope) return false;
    moved.add(type);
    const isReady = readWhileDefined(path).every(({ node, declaration }) =>
      (node ?? declaration)!.start! < offset || (isClass(node) && moveAbove(entities.classAt(node)!, user, offset)));
    if (!isReady || (parentOf.has(type) && !moveAbove(parentOf.get(type)!, user, offset))) return false;
    const span = spanOf(statementOf(path).node);
    rewrite.move({ ...span, start: Math.min(span.start, path.node.decorators?.[0]?.start ?? Infinity) }, offset, `\n${source.indentation(offset)}`);
    return true;
  };

  for (const [type, parent] of parentOf) {
    const path = classPaths.get(type)!;
    const { scope } = classPaths.get(parent)!;
    if (moved.has(type) || (path.scope !== scope && !isEager(path))) continue;
    const holder = ancestor({ ...path, parent: path }, (each) => each.scope === scope && each.key === 'body' && each.node.type !== 'ClassBody') ?? path;
    if (moveAbove(parent, holder, Math.min(holder.node.start!, path.node.decorators?.[0]?.start ?? Infinity))) continue;
    findings.push(finding('usedBeforeDeclared', type.place, { type: type.name, name: parent.name }, { place: parent.place, label: 'declared here' }));
  }
}
