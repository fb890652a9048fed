import type * as ts from 'typescript';
import type { Piece } from '../../weave/code';
import { virtualName } from '../virtual-file';
import { distinct, mapped, plainParts } from './navigation';
import { syntaxOf } from './reading';
import type { Shadow, Spot } from './shadow';

const MEMBERS = new Set<string>(['property', 'method', 'getter', 'setter', 'accessor']);
/** No pattern can name one of these without an import, which the search finds. */
const VARIABLES = new Set<string>(['const', 'let', 'var', 'local var', 'parameter']);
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

/** A file in which the name stands where the search does not reach, as in a pattern, so that renaming would leave it behind. */
function hiddenUse(shadow: Shadow, name: string, kind: string, locations: ts.RenameLocation[]): string | undefined {
  const aspects = VARIABLES.has(kind) ? [] : shadow.virtual.project.snapshot.aspectFiles;
  const files = new Set([...locations.map(({ fileName }) => fileName), ...aspects.map((file) => shadow.nameOf(file))]);
  return [...files].find((file) => {
    const virtual = shadow.fileOf(file);
    if (!virtual || !syntaxOf(file, virtual.source.text).isOurs) return false;
    const { text, file: real } = virtual.source;
    const mark = text.startsWith('\uFEFF') ? 1 : 0;
    const pieces = shadow.holdersOf(file).flatMap(([, { origins }]) => origins?.pieces ?? []).filter(({ source, verbatim }) => verbatim && source.file === real);
    const copiesOf = (index: number): Piece[] => pieces.filter((piece) => piece.offset <= index && index + name.length <= piece.offset + piece.text.length);
    const isAtHome = (index: number): boolean => copiesOf(index).some(({ receiver }) => receiver === undefined);
    const renamed = locations.filter(({ fileName }) => fileName === file).map(({ textSpan }) => textSpan.start + mark);
    // A block reaches the names of its file through an import in the receiver, which the search may not follow.
    const mayBeImported = !MEMBERS.has(kind) && renamed.some(isAtHome);
    const isHidden = (index: number): boolean => (mayBeImported && !/[^.]\.$/.test(text.slice(Math.max(0, index - 2), index)) ? !isAtHome(index) : copiesOf(index).length === 0);
    return [...text.matchAll(WORD)].some(({ 0: word, index }) => word === name && !renamed.includes(index) && isHidden(index));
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
        const isImported = info.kind === shadow.typescript.ScriptElementKind.alias && name !== virtualName(file);
        if (isImported || !shadow.isCopied(name, info.triggerSpan)) return refusal(`Rename \`${word}\` where it is declared.`);
        const hidden = hiddenUse(shadow, word, info.kind, renames(file, position, false, false, preferences));
        return hidden === undefined ? { ...info, triggerSpan: trigger.textSpan } : refusal(`A declaration in ${hidden} names \`${word}\`, and would not follow.`);
      }) ?? refusal('You cannot rename this element.');
    },
  };
}
