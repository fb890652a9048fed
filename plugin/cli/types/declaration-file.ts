import path from 'node:path';
import { addSegment, GenMapping, toEncodedMap } from '@jridgewell/gen-mapping';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { SourceText } from '../../diagnostics/source-text';
import { relativePath } from '../../project/paths';
import type { VirtualDisk } from '../../typing/engines/virtual-disk';
import { HEADER } from '../../typing/signature';
import type { VirtualFile } from '../../typing/virtual-file';
import { MAP_HEADER } from './generated-files';

/** `./x.itd.js` is how the virtual text names an `.itd` file. */
export function respell(text: string, extension: string): string {
  return text.replace(/((?:\bfrom|\bimport|\bmodule|\bimport\()\s*(['"])(?:\\.|(?!\2)[^\\\n])*)\.itd(?:\.js)?\2/g, `$1${extension}$2`);
}

/** TypeScript's map leads to the virtual text. This one goes on to what the user wrote, and allows for the header. */
function mapFor(target: string, emitted: string, file: VirtualFile, disk: VirtualDisk): string {
  const map = new GenMapping({ file: path.basename(target) });
  const shown = new SourceText(file.name, disk.read(file.name)!);
  eachMapping(new TraceMap(emitted), ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    if (originalLine === null) return;
    const offset = shown.offset({ line: originalLine, column: originalColumn });
    const { source, start } = disk.placeOf(file.name, { start: offset, end: offset });
    const { line, column } = source.position(start);
    addSegment(map, generatedLine, generatedColumn, relativePath(path.dirname(target), source.file), line - 1, column);
  });
  const { version, sources, mappings } = toEncodedMap(map);
  return MAP_HEADER + JSON.stringify({ version, file: path.basename(target), sources, names: [], mappings }).slice(1);
}

/** A declaration file and its map, by path, from what TypeScript emitted for a virtual file. */
export function declarationFiles(target: string, emitted: { text: string; map: string }, extension: string, file: VirtualFile, disk: VirtualDisk): [string, string][] {
  const text = respell(emitted.text, extension).replace(/\/\/# sourceMappingURL=.*\s*$/, '');
  return [
    [target, `${HEADER}${text}//# sourceMappingURL=${encodeURIComponent(path.basename(target))}.map\n`],
    [`${target}.map`, mapFor(target, emitted.map, file, disk)],
  ];
}
