import fs from 'node:fs';
import path from 'node:path';
import { isError } from '../../diagnostics/finding';
import { isInside, upwards } from '../../project/paths';
import { isDeclarationFile, isItd } from '../../syntax/file-kinds';
import { EMIT_DECLARATIONS, type Engine } from '../../typing/engines/engine';
import { loadEngine } from '../../typing/engines/load';
import { VirtualDisk } from '../../typing/engines/virtual-disk';
import { AUGMENTATIONS, HEADER, isForStockTsc } from '../../typing/signature';
import { inUsersWords } from '../../typing/virtual-file';
import { VirtualProject } from '../../typing/virtual-project';
import { partsOf, Projects, type Part } from '../check/parts';
import { distinct, fromFindings, type Problem } from '../check/problem';
import { findProject, type ProjectFlags } from '../find-project';
import { text } from '../formats/text';
import { paintFor } from '../terminal';
import { UsageError } from '../usage-error';
import { declarationFiles, respell } from './declaration-file';
import { isGenerated, replaceGenerated } from './generated-files';

export interface TypesFlags extends ProjectFlags {
  outDir?: string;
}

interface Result {
  files: [string, string][];
  problems: Problem[];
}

/** `targetOf` gives where a source's declarations go, if they are wanted. `extension` is how they spell an import of `.itd`. */
function emit(engine: Engine, { config, roots }: Part, disk: VirtualDisk, extras: string[], targetOf: (file: string) => string | undefined, extension: string): Result {
  const options = { ...config.options, ...EMIT_DECLARATIONS, removeComments: false, newLine: 1, outDir: undefined, declarationDir: undefined, rootDir: undefined, isolatedDeclarations: false };
  const program = engine.createProgram([...roots.filter((file) => !extras.includes(file) && !isGenerated(file)), ...extras], options, disk);
  const syntax = program.syntaxDiagnostics();
  const emitted = program.emitDeclarations();
  const texts = new Map(emitted.files.map((each) => [each.name, each.text]));
  const files = emitted.files.flatMap(({ name, text: declarations, source }) => {
    const file = source === undefined || name.endsWith('.map') ? undefined : disk.fileOf(source);
    const target = file && targetOf(file.source.file);
    return target === undefined ? [] : declarationFiles(target, { text: declarations, map: texts.get(`${name}.map`)! }, extension, file!, disk);
  });
  const weaving = fromFindings([...disk.shown.values()].flatMap(({ findings }) => findings.filter((each) => isError(each) && each.code !== 'declared-error')), {});
  const typing = [...config.errors.filter(({ at }) => at), ...(weaving.length > 0 ? [] : [...syntax, ...emitted.diagnostics])].flatMap(({ at, code, message }): Problem[] =>
    (at ? [{ code: `TS${code}`, severity: 'error', lines: inUsersWords(message).split('\n'), fix: undefined, place: disk.placeOf(at.name, at), notes: [] }] : []));
  return { files, problems: [...weaving, ...typing] };
}

function sourcesOf({ roots }: Part): string[] {
  return roots.filter((file) => !isDeclarationFile(file));
}

/** For stock `tsc`: a declaration file beside each `.itd`, and one that gives the classes of plain files their members. */
function besideSources(engine: Engine, part: Part): Result {
  const { options, project: { settings: { root } } } = part.project;
  const merged = new VirtualProject(options, root, { view: 'merged', specifiers: 'virtual' });
  // A folder from which the tsconfig selects a source is the surest to have it select this file too.
  const [shallowest] = part.config.files.filter((file) => !isDeclarationFile(file)).map((file) => path.dirname(file)).sort((a, b) => a.split(path.sep).length - b.split(path.sep).length);
  const home = path.join(shallowest ?? root, AUGMENTATIONS);
  const selected = new Set(part.roots);
  const merges = merged.augmentations(home, (file) => selected.has(file));
  const disk = new VirtualDisk(merged, new Map([[home, merges]]));
  const result = emit(engine, part, disk, [home], (file) => (isItd(file) && selected.has(file) ? file.replace(/\.itd$/, '.d.itd.ts') : undefined), '.itd');
  return merges === '' ? result : { ...result, files: [...result.files, [home, HEADER + respell(merges, '.itd')]] };
}

/** For a library: the declarations of the woven files, laid out as their compiled code is. */
function intoFolder(engine: Engine, part: Part, folder: string): Result {
  const sources = sourcesOf(part);
  const common = [...upwards(path.dirname(sources[0] ?? part.config.file))].find((each) => sources.every((file) => isInside(each, file)))!;
  const base = path.resolve(part.config.options.rootDir ?? common);
  const targetOf = (file: string): string | undefined =>
    (isInside(base, file) && part.project.project.snapshot.reaches(file) ? path.join(folder, path.relative(base, file).replace(/\.(?:itd|([cm]?)[jt]sx?)$/, '.d.$1ts')) : undefined);
  return emit(engine, part, new VirtualDisk(part.project), [], targetOf, '.js');
}

function filesIn(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name)) : [];
}

export async function types(flags: TypesFlags): Promise<number> {
  const found = await findProject(flags);
  if (found.tsconfig === undefined) throw new UsageError('Declarations need a tsconfig.json. Add one, or name it with --project.');
  const engine = await loadEngine(found.folder);
  try {
    const parts = (await partsOf(found, flags, engine, new Projects())).filter((part) => sourcesOf(part).length > 0);
    const folder = flags.outDir === undefined ? undefined : path.resolve(flags.outDir);
    const results = folder === undefined ? parts.map((part) => besideSources(engine, part)) : parts.slice(0, 1).map((part) => intoFolder(engine, part, folder));
    const problems = distinct(results.flatMap((each) => each.problems));
    process.stdout.write(text(problems, process.cwd(), paintFor(process.stdout)));
    if (problems.length > 0) return 1;

    const files = new Map(results.flatMap((each) => each.files));
    const beside = parts.flatMap(({ project: { project: { disk } } }) => [...disk.foldersRead].flatMap((each) => disk.list(each).map(({ name }) => path.join(each, name))));
    replaceGenerated(files, folder === undefined ? beside.filter(isForStockTsc) : filesIn(folder));
    const count = [...files.keys()].filter((file) => !file.endsWith('.map')).length;
    process.stdout.write(`Wrote ${count} declaration file${count === 1 ? '' : 's'}.\n`);
    return 0;
  } finally {
    engine.close();
  }
}
