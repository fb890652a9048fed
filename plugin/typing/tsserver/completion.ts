import path from 'node:path';
import type * as ts from 'typescript';
import { wordsOf } from '../../syntax/words';
import { inUsersWords, virtualName } from '../virtual-file';
import { documented, plainParts } from './navigation';
import { finished, PLACEHOLDER } from './reading';
import type { Shadow, Spot } from './shadow';

/** Asks about a line that is being typed, which the weaver may not be able to read as it is. */
function whileTyping<Result>(shadow: Shadow, file: string, position: number, ask: (clip: (span: ts.TextSpan) => ts.TextSpan) => Result): Result {
  const source = shadow.fileOf(file)?.source;
  const text = source && finished(source.file, source.text, position);
  if (text === undefined) return ask((span) => span);
  const added = text.length - source!.text.length;
  const back = (offset: number): number => (offset <= position ? offset : Math.max(position, offset - added));
  return shadow.supposing(file, text, () => ask(({ start, length }) => ({ start: back(start), length: back(start + length) - back(start) })));
}

/** Tells the weaver's own names, such as the hidden exports of an aspect file, from the user's. */
function madeUpNames(shadow: Shadow, file: string, words: Set<string>): (name: string) => boolean {
  const generated = new Set(shadow.fileOf(file)?.origins?.pieces.flatMap(({ verbatim, text }) => (verbatim ? [] : wordsOf(text))));
  const stems = new Set(shadow.virtual.project.snapshot.aspectFiles.map((each) => path.basename(each).split('.')[0]));
  return (name) => name === PLACEHOLDER || (/.\$./.test(name) && !words.has(name) && (generated.has(name) || stems.has(name.split('$')[0]) || inUsersWords(name) !== name));
}

export function completion(shadow: Shadow): Partial<ts.LanguageService> {
  const { service } = shadow;
  /** The names around a block are those of its own file, not of the class that it is checked in. */
  const homeOf = (file: string): Spot => ({ name: virtualName(file), offset: shadow.fileOf(file)!.text.length });
  const isAway = (file: string, spot: Spot): boolean => spot.name !== virtualName(file);

  /** An import that a completion adds. Nothing if it would touch text that the user did not write. */
  const actionIn = (file: string, action: ts.CodeAction, clip: (span: ts.TextSpan) => ts.TextSpan): ts.CodeAction[] => {
    const textChanges: ts.TextChange[] = [];
    for (const { fileName, textChanges: changes } of action.changes) {
      if (fileName !== virtualName(file)) return [];
      for (const { span, newText } of changes) {
        // An insertion belongs after the character before it, since the next may be the weaver's.
        const anchor = span.length === 0 && span.start > 0 ? { start: span.start - 1, length: 1 } : span;
        const { fileName: target, textSpan } = span.start + span.length === 0 ? { fileName: file, textSpan: span } : shadow.written(fileName, anchor);
        if (target !== file || textSpan.length !== anchor.length || (anchor.length > 0 && !shadow.isCopied(fileName, anchor))) return [];
        textChanges.push({ span: clip(anchor === span ? textSpan : { start: textSpan.start + 1, length: 0 }), newText: inUsersWords(newText) });
      }
    }
    return [{ ...action, description: inUsersWords(action.description), changes: [{ fileName: file, textChanges }] }];
  };

  return {
    getCompletionsAtPosition: (file, position, options, format) => whileTyping(shadow, file, position, (clip) => shadow.first(file, position, (spot) => {
      const list = service.getCompletionsAtPosition(spot.name, spot.offset, options, format);
      if (!list) return undefined;
      const back = (span: ts.TextSpan | undefined): ts.TextSpan | undefined => span && clip(shadow.written(spot.name, span).textSpan);
      const words = new Set(wordsOf(shadow.fileOf(file)?.source.text ?? ''));
      let entries = list.entries.map((each) => (each.replacementSpan ? { ...each, replacementSpan: back(each.replacementSpan) } : each));
      if (isAway(file, spot) && !list.isMemberCompletion && entries.some(({ name }) => name === 'globalThis')) {
        const home = homeOf(file);
        const inner = entries.filter(({ name, source }) => source === undefined && words.has(name));
        const outer = service.getCompletionsAtPosition(home.name, home.offset, { ...options, triggerCharacter: undefined }, format)?.entries ?? [];
        entries = [...inner, ...outer.filter((each) => !inner.some(({ name }) => name === each.name))];
      }
      const isMadeUp = madeUpNames(shadow, file, words);
      entries = entries.filter(({ name }) => !isMadeUp(name)).map((each) => (each.sourceDisplay ? { ...each, sourceDisplay: plainParts(each.sourceDisplay) } : each));
      return { ...list, optionalReplacementSpan: back(list.optionalReplacementSpan), entries };
    })),
    getCompletionEntryDetails: (file, position, entry, format, source, ...rest) => whileTyping(shadow, file, position, (clip) => shadow.first(file, position, (spot) => {
      const ask = ({ name, offset }: Spot): ts.CompletionEntryDetails | undefined => service.getCompletionEntryDetails(name, offset, entry, format, source, ...rest);
      const details = isAway(file, spot) ? (source === undefined ? ask(spot) : undefined) ?? ask(homeOf(file)) : ask(spot);
      return details && { ...documented(shadow, details), displayParts: plainParts(details.displayParts), codeActions: details.codeActions?.flatMap((each) => actionIn(file, each, clip)) };
    })),
    getSignatureHelpItems: (file, position, options) => whileTyping(shadow, file, position, (clip) => shadow.first(file, position, ({ name, offset }) => {
      const help = service.getSignatureHelpItems(name, offset, options);
      return help && { ...help, applicableSpan: clip(shadow.written(name, help.applicableSpan).textSpan), items: help.items.map((each) => documented(shadow, each)) };
    })),
  };
}
