import { spanOf, type Span } from '../diagnostics/source-text';
import { bindingOf } from '../project/mentions';
import type { AspectDeclaration, Declaration, PointcutDeclaration } from '../syntax/declarations';
import type { Code } from './code';
import { mergedInterface } from './ejected/interfaces';
import { removeStatement } from './layout';
import { traitValue } from './trait-value';
import { replaceName } from './transplant';
import type { Weaver } from './weaver';

/** Aspects and pointcuts have no value, but a barrel that passes one on must still find the export. */
function placeholder(declaration: AspectDeclaration | PointcutDeclaration, { unit, linker }: Weaver): string | undefined {
  const name = declaration.name.parts[0]!;
  const binding = unit.scopeOf(declaration).own(name, 'value')!;
  const local = linker.outlets.localName(binding);
  if (declaration.exported === 'default') return 'export default undefined;';
  if (declaration.exported) return local === name ? `export const ${name} = undefined;` : `const ${local} = undefined; export { ${local} as ${name} };`;
  return unit.mentions(name).some((mention) => bindingOf(mention) === binding) ? `const ${local} = undefined;` : undefined;
}

function renameHoisted({ unit, linker, rewrite }: Weaver): void {
  const { hoisted } = linker.outlets;
  for (const name of new Set(Array.from(hoisted.keys(), (binding) => binding.name))) {
    for (const mention of unit.mentions(name)) {
      const renamed = hoisted.get(bindingOf(mention)!);
      const parent = mention.path.parent!.node;
      if (renamed === undefined) continue;
      if (parent.type === 'ExportSpecifier' && parent.local.start === parent.exported.start) rewrite.replace(spanOf(parent), `${renamed} as ${name}`);
      else if (parent.type === 'ImportSpecifier' && parent.local.start === parent.imported.start) rewrite.close(parent.end!, ` as ${renamed}`);
      else replaceName(mention.path, renamed, rewrite);
    }
  }
}

function runTimeForm(declaration: Declaration, weaver: Weaver): Code | undefined {
  if (declaration.kind === 'intertype' && weaver.isChecked) return mergedInterface(declaration, weaver);
  return declaration.kind === 'trait' ? traitValue(declaration, weaver) : undefined;
}

/** Takes the language out of the file: a trait becomes its value, an aspect its statements, and the rest goes. Gives the spans that are gone. */
export function lowerDeclarations(weaver: Weaver, lower = runTimeForm): Span[] {
  const { unit, rewrite } = weaver;
  if (!unit.summary.unit) return [];
  const comments = new Set<Span>();
  const gone = unit.parsed.declarations.map((declaration): Span => {
    const span = declaration.kind === 'aspect' ? { start: declaration.start, end: declaration.body.start + 1 } : declaration;
    const replacement = declaration.kind === 'aspect' || declaration.kind === 'pointcut' ? placeholder(declaration, weaver) : lower(declaration, weaver);
    if (declaration.comment) comments.add(declaration.comment);
    else if (replacement) rewrite.replace(span, replacement);
    else removeStatement(span, rewrite);
    if (declaration.kind === 'aspect') removeStatement({ start: declaration.end - 1, end: declaration.end }, rewrite);
    return span;
  });
  for (const comment of comments) removeStatement(comment, rewrite, false);
  renameHoisted(weaver);
  return gone;
}
