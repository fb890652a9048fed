import type * as t from '@babel/types';
import type { Finding } from '../diagnostics/finding';
import type { FilePlan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import type { Unit } from '../project/unit';
import { isTypeSyntax } from '../project/usage';
import { allowsJsx, isItd, isTypeScript, keepsTypes } from '../syntax/file-kinds';
import { walk } from '../syntax/walk';
import { weaveClass } from './classes';
import type { Code } from './code';
import { lowerDeclarations } from './declarations';
import { openPackagedTraits } from './ejected/packaged-traits';
import { eraseTypes, WRAPPERS } from './erase-types';
import { defuseAngle } from './jsx';
import { respellSpecifiers, writeModuleEdges } from './module-edges';
import { pruneImports } from './prune-imports';
import type { WeaveSettings } from './settings';
import { orderClasses } from './superclass';
import { weaverFor } from './weaver';

export interface Woven {
  code: Code;
  /** Whether introduced code has JSX, which the receiving file may not be read with. */
  bringsJsx: boolean;
  /** Whether the text as written is beyond other parsers. */
  usesLanguage: boolean;
}

function hasTypes({ root, parsed }: Unit, removed: Set<t.Node>): boolean {
  let found = false;
  if (!parsed.typescript) return false;
  walk(root, ({ node, key }) => {
    if (found || removed.has(node) || key === 'implements') return false;
    found = isTypeSyntax(node) || ('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type');
    return !found;
  });
  return found;
}

/** The text of the file as its author would have written it by hand. Nothing if that is the text it has. */
export function weaveFile({ unit, classes }: FilePlan, planner: Planner, settings: WeaveSettings, findings: Finding[]): Woven | undefined {
  const { source } = unit;
  const weaver = weaverFor(unit, planner, settings, findings, settings.eject || settings.keepsTypes ? isTypeScript(source.file) : keepsTypes(source.file));
  const { rewrite } = weaver;

  if (weaver.isChecked) openPackagedTraits(unit.root, unit, rewrite, weaver);
  const gone = [...lowerDeclarations(weaver), ...classes.flatMap((plan) => weaveClass(plan, weaver))];
  const removed = pruneImports(gone, weaver);
  respellSpecifiers(weaver);
  writeModuleEdges(weaver);

  const bringsJsx = weaver.jsxSources.size > 0;
  if (bringsJsx && !allowsJsx(source.file)) {
    walk(unit.root, ({ node }) => {
      if (node.type === 'TSTypeAssertion' || (node.type === 'ArrowFunctionExpression' && node.typeParameters)) defuseAngle(node, rewrite);
    });
  }
  orderClasses(classes, weaver);
  // Types in a JavaScript file that does not use the language are another tool's business.
  const isOurs = isItd(source.file) || !rewrite.isEmpty;
  const erases = !weaver.keepsTypes && isOurs && hasTypes(unit, removed);
  if (rewrite.isEmpty && !erases) return undefined;
  const code = erases ? eraseTypes(rewrite.render(), WRAPPERS.file, bringsJsx || allowsJsx(source.file)) : rewrite.render();
  const usesLanguage = unit.parsed.declarations.some(({ comment }) => !comment) || classes.some(({ dropped }) => dropped.decorators.length > 0);
  return { code, bringsJsx, usesLanguage: usesLanguage || (unit.parsed.typescript && !weaver.keepsTypes) };
}
