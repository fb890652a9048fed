import { mayApply } from '../glance';
import type { Planner } from '../plan/planner';
import { Unit } from '../project/unit';
import { isItd, isTypeScript } from '../syntax/file-kinds';
import { parseFile } from '../syntax/parse-file';
import { SourceText } from '../diagnostics/source-text';
import { quote } from '../weave/code';
import { angled } from '../weave/layout';
import { Specifiers } from '../weave/specifiers';
import { Merges, UNCHECKED } from './merges';
import { exportNameOf, TypeNames } from './type-names';
import type { TypingSettings } from './virtual-text';

function mergesIn(unit: Unit, names: TypeNames, planner: Planner): string[] {
  return unit.summary.classes.filter(({ ambient }) => !ambient).flatMap((type) => {
    const [outermost] = type.namespaces;
    const exported = outermost === undefined ? exportNameOf(type, planner) : unit.summary.exports.has(outermost) ? type.name : undefined;
    if (exported === undefined || unit.classPaths.get(type)!.node.type !== 'ClassDeclaration') return [];
    const merges = new Merges(planner.compositionOf(type), unit, names, planner);
    const [bases, statics] = [merges.bases(true), merges.statics()];
    const head = exported === 'default' ? `export default interface ${type.name === 'default' ? '$Default' : type.name}` : `interface ${exported}`;
    const lines = [
      ...(bases.length > 0 ? [`${head}${angled(type.typeParameters)} extends ${bases.join(', ')} {}`] : []),
      ...(statics.length > 0 && exported !== 'default' ? [`namespace ${exported} { ${statics.join(' ')} }`] : []),
    ];
    return lines.map((line) => `  ${UNCHECKED}\n  ${outermost === undefined ? line : `namespace ${type.namespaces.join('.')} { ${line} }`}`);
  });
}

/**
 * For the merged view: the text, to stand in `file`, that gives the exported classes of plain files what they receive.
 * `isIncluded` says which files TypeScript compiles.
 */
export function augmentations(file: string, planner: Planner, settings: TypingSettings, isIncluded: (file: string) => boolean = isTypeScript): string {
  const { snapshot } = planner;
  const specifiers = new Specifiers(file, snapshot, settings);
  const names = new TypeNames(`${file}\0`, undefined, specifiers, planner);
  const modules = snapshot.tree.files.filter((each) => !isItd(each) && isIncluded(each)).flatMap((each) => {
    const source = new SourceText(each, snapshot.disk.read(each).text ?? '');
    const unit = source.text.includes('class') && mayApply(source, planner) ? new Unit(parseFile(source)) : undefined;
    const lines = unit && unit.parsed.declarations.every(({ comment }) => comment) ? mergesIn(unit, names, planner) : [];
    return lines.length > 0 ? [`declare module ${quote(specifiers.of(each)!)} {\n${lines.join('\n')}\n}`] : [];
  });
  return modules.length > 0 ? `${[...names.imports, ...modules, 'export {};'].join('\n')}\n` : '';
}
