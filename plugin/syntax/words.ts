/** Every run of characters that could be a name, in strings and comments too. */
export function wordsOf(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}
