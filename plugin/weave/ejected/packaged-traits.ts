import type * as t from '@babel/types';
import { spanOf } from '../../diagnostics/source-text';
import type { Meaning } from '../../project/meaning';
import type { Unit } from '../../project/unit';
import { walk, type Path } from '../../syntax/walk';
import type { Rewrite } from '../code';
import type { Weaver } from '../weaver';

/** A mapped type has only the public members. */
export const PUBLIC_PART = ['Omit<', ', never>'] as const;

/** A package's types show a trait as an abstract class. If that has members which are not public, no ejected class is assignable to it. */
export function isNominal(type: Meaning, { unit, planner: { snapshot, written } }: Weaver): boolean {
  return type.kind === 'trait' && snapshot.isPackaged(type.summary.source.file, unit.source.file) && [type, ...written.supertypes(type)].some((each) =>
    each.kind === 'trait' && each.members.some((member) => !member.static && (member.access !== 'public' || member.name.startsWith('#'))));
}

/** Where the code under `root` has such a trait as a type, it gets the trait's public part. */
export function openPackagedTraits(root: Path, from: Unit, rewrite: Rewrite, weaver: Weaver): void {
  walk(root, ({ node, key, scope }) => {
    const name: t.Node | undefined = node.type === 'TSTypeReference' ? node.typeName : node.type === 'TSExpressionWithTypeArguments' && key === 'extends' ? node.expression : undefined;
    const parts = name ? from.source.slice(name).split(/\s*\.\s*/) : [];
    if (!name || scope.lookup(parts[0]!, 'any')?.kind !== 'import' || !isNominal(weaver.planner.names.resolve(from.refer(parts, spanOf(name), scope, 'any')), weaver)) return;
    rewrite.insert(node.start!, PUBLIC_PART[0]);
    rewrite.close(node.end!, PUBLIC_PART[1]);
  });
}
