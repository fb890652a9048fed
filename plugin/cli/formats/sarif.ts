import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { codes, type Code } from '../../diagnostics/codes';
import { locate } from '../../diagnostics/finding';
import type { Place } from '../../diagnostics/source-text';
import { isInside, relativePath } from '../../project/paths';
import { version } from '../../version';
import { messageOf, type Problem } from '../check/problem';
import { jsonLine } from './json';

const BASE = '%SRCROOT%';

/** In SARIF, brackets make a link and braces a placeholder. */
function message(text: string): object {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function physicalLocation(place: Place, base: string): object {
  const [{ file, line, column }, end] = [locate(place), locate({ ...place, start: place.end })];
  return {
    artifactLocation: isInside(base, file) ? { uri: relativePath(base, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE } : { uri: pathToFileURL(file).href },
    region: { startLine: line, startColumn: column, ...(place.end > place.start && { endLine: end.line, endColumn: end.column }) },
  };
}

function rule(id: string): object {
  return { id, shortDescription: { text: Object.hasOwn(codes, id) ? codes[id as Code].when : `TypeScript's diagnostic ${id}.` } };
}

export function sarif(problems: Problem[], base: string): string {
  const ids = [...new Set(problems.map(({ code }) => code))];
  const results = problems.map((problem) => ({
    ruleId: problem.code,
    ruleIndex: ids.indexOf(problem.code),
    level: problem.severity,
    message: message(messageOf(problem)),
    locations: [{ physicalLocation: physicalLocation(problem.place, base) }],
    relatedLocations: problem.notes.map(({ label, place }, id) => ({ id, message: message(label), physicalLocation: physicalLocation(place, base) })),
  }));
  return jsonLine({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{
      tool: { driver: { name: 'intertype', version, rules: ids.map(rule) } },
      originalUriBaseIds: { [BASE]: { uri: pathToFileURL(path.join(base, path.sep)).href } },
      columnKind: 'utf16CodeUnits',
      results,
    }],
  });
}
