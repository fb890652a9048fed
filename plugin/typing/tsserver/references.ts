import type * as ts from 'typescript';
import { distinct, mapped, plainParts } from './navigation';
import { syntaxOf } from './reading';
import type { Shadow, Spot } from './shadow';

const WORD = /#?[\p{ID_Continue}$]+/gu;

function textAt(shadow: Shadow, { fileName, textSpan: { start, length } }: ts.DocumentSpan): string | undefined {
  return shadow.fileOf(fileName)?.source.text.replace(/^\uFEFF/, '').slice(start, start + length);
}

/** A block's member is a symbol of its own in each class that receives it, so the search goes on from every copy. */
function search<Item extends ts.DocumentSpan>(shadow: Shadow, file: string, position: number, ask: (spot: Spot) => readonly Item[] | undefined): Item[] {
  const found: Item[] = [];
  const seen = new Set<string>();
  const pending = shadow.spotsOf(file, position);
  for (const spot of pending) {
    if (seen.has(`${spot.name} ${spot.offset}`)) continue;
    seen.add(`${spot.name} ${spot.offset}`);
    for (const item of ask(spot) ?? []) {
      const { fileName, textSpan } = item;
      seen.add(`${fileName} ${textSpan.start}`);
      const written = mapped(shadow, item);
      const virtual = shadow.fileOf(fileName);
      const isCopied = shadow.isCopied(fileName, textSpan);
      if (!isCopied && textAt(shadow, written) !== virtual?.text.slice(textSpan.start, textSpan.start + textSpan.length)) continue;
      found.push(written);
      if (isCopied && virtual?.originOf({ start: textSpan.start, end: textSpan.start }).receiver !== undefined) pending.push(...shadow.spotsOf(written.fileName, written.textSpan.start));
    }
  }
  return distinct(found);
}

/** A file in which the name stands where TypeScript does not see it, as in a pattern, so that renaming would leave it behind. */
function hiddenUse(shadow: Shadow, name: string, locations: ts.RenameLocation[]): string | undefined {
  const files = new Set([...locations.map(({ fileName }) => fileName), ...shadow.virtual.project.snapshot.aspectFiles.map((file) => shadow.nameOf(file))]);
  return [...files].find((file) => {
    const virtual = shadow.fileOf(file);
    if (!virtual || (!virtual.origins && !syntaxOf(file, virtual.source.text).isOurs)) return false;
    const { text, file: real } = virtual.source;
    const mark = text.startsWith('\uFEFF') ? 1 : 0;
    const isShown = (index: number): boolean => shadow.holdersOf(file).some(([, holder]) => holder.offsetsOf(real, index).some((at) => holder.text.startsWith(name, at)));
    const isRenamed = (index: number): boolean => locations.some(({ fileName, textSpan }) => fileName === file && textSpan.start === index - mark);
    return [...text.matchAll(WORD)].some(({ 0: word, index }) => word === name && !isRenamed(index) && !isShown(index));
  });
}

export function references(shadow: Shadow): Partial<ts.LanguageService> {
  const { service } = shadow;
  const renames = (file: string, position: number, inStrings: boolean, inComments: boolean, preferences?: ts.UserPreferences | boolean): ts.RenameLocation[] =>
    search(shadow, file, position, ({ name, offset }) => service.findRenameLocations(name, offset, inStrings, inComments, preferences as ts.UserPreferences));
  return {
    getReferencesAtPosition: (file, position) => search(shadow, file, position, ({ name, offset }) => service.getReferencesAtPosition(name, offset)),
    findReferences(file, position) {
      let definition: ts.ReferencedSymbolDefinitionInfo | undefined;
      const entries = search(shadow, file, position, ({ name, offset }) => {
        const symbols = service.findReferences(name, offset);
        definition ??= symbols?.[0]?.definition;
        return symbols?.flatMap((each) => each.references);
      });
      return definition && [{ definition: { ...mapped(shadow, definition), displayParts: plainParts(definition.displayParts) }, references: entries }];
    },
    findRenameLocations: renames,
    getRenameInfo(file, position, preferences) {
      const refusal = (localizedErrorMessage: string): ts.RenameInfo => ({ canRename: false, localizedErrorMessage });
      return shadow.first(file, position, ({ name, offset }): ts.RenameInfo => {
        const info = service.getRenameInfo(name, offset, preferences);
        if (!info.canRename) return info;
        const trigger = shadow.written(name, info.triggerSpan);
        if (info.fileToRename !== undefined) return info.fileToRename.endsWith('.itd.ts') ? refusal('Rename an .itd file in the explorer.') : { ...info, triggerSpan: trigger.textSpan };
        const word = textAt(shadow, trigger) ?? info.displayName;
        const hidden = hiddenUse(shadow, word, renames(file, position, false, false, preferences));
        return hidden === undefined ? { ...info, triggerSpan: trigger.textSpan } : refusal(`A declaration in ${hidden} names \`${word}\`, and would not follow.`);
      }) ?? refusal('You cannot rename this element.');
    },
  };
}
