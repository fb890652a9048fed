import type * as ts from 'typescript';
import { inUsersWords, realName, virtualName } from '../virtual-file';
import type { Shadow, Spot } from './shadow';

export function distinct<Item extends ts.DocumentSpan>(items: Item[]): Item[] {
  return [...new Map(items.map((each) => [`${each.fileName} ${each.textSpan.start}`, each])).values()];
}

/** The same item, where the user wrote it. */
export function mapped<Item extends ts.DocumentSpan>(shadow: Shadow, item: Item): Item {
  const written = shadow.written(item.fileName, item.textSpan);
  const context = item.contextSpan && shadow.written(item.fileName, item.contextSpan);
  const { start, length } = written.textSpan;
  const surrounds = context?.fileName === written.fileName && context.textSpan.start <= start && start + length <= context.textSpan.start + context.textSpan.length;
  return { ...item, ...written, contextSpan: surrounds ? context.textSpan : undefined };
}

export function plainParts(parts: ts.SymbolDisplayPart[]): ts.SymbolDisplayPart[] {
  return parts.map((part) => ({ ...part, text: inUsersWords(part.text) }));
}

/** A `{@link}` leads to a declaration. */
export function documented<Item extends { documentation?: ts.SymbolDisplayPart[]; tags?: ts.JSDocTagInfo[] }>(shadow: Shadow, item: Item): Item {
  const link = (part: ts.SymbolDisplayPart | ts.JSDocLinkDisplayPart): typeof part => ('target' in part ? { ...part, target: mapped(shadow, part.target) } : part);
  return { ...item, documentation: item.documentation?.map(link), tags: item.tags?.map((tag) => ({ ...tag, text: tag.text?.map(link) })) };
}

export function navigation(shadow: Shadow): Partial<ts.LanguageService> {
  const { service } = shadow;
  const everywhere = <Item extends ts.DocumentSpan>(ask: (spot: Spot) => readonly Item[] | undefined) => (name: string, position: number): Item[] =>
    distinct(shadow.spotsOf(name, position).flatMap((spot) => ask(spot) ?? []).map((each) => mapped(shadow, each)));
  const definitions = everywhere(({ name, offset }) => service.getDefinitionAtPosition(name, offset));
  return {
    getQuickInfoAtPosition: (file, position, ...rest) => shadow.first(file, position, ({ name, offset }) => {
      const info = service.getQuickInfoAtPosition(name, offset, ...rest);
      return info && { ...documented(shadow, info), textSpan: shadow.written(name, info.textSpan).textSpan, displayParts: plainParts(info.displayParts ?? []) };
    }),
    getDefinitionAtPosition: definitions,
    getDefinitionAndBoundSpan: (file, position) => shadow.first(file, position, ({ name, offset }) => {
      const bound = service.getDefinitionAndBoundSpan(name, offset);
      return bound && { definitions: definitions(file, position), textSpan: shadow.written(name, bound.textSpan).textSpan };
    }),
    getTypeDefinitionAtPosition: everywhere(({ name, offset }) => service.getTypeDefinitionAtPosition(name, offset)),
    getImplementationAtPosition: everywhere(({ name, offset }) => service.getImplementationAtPosition(name, offset)),
    getDocumentHighlights(file, position) {
      const found = shadow.spotsOf(file, position).flatMap(({ name, offset }) => service.getDocumentHighlights(name, offset, [...new Set([name, virtualName(file)])]) ?? []);
      const spans = found.flatMap(({ fileName, highlightSpans }) => highlightSpans.filter(({ textSpan }) => shadow.isCopied(fileName, textSpan)).map((each) => mapped(shadow, { ...each, fileName })));
      return [{ fileName: realName(file), highlightSpans: distinct(spans).filter(({ fileName }) => fileName === file) }];
    },
  };
}
