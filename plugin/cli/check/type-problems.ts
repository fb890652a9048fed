import path from 'node:path';
import { isError } from '../../diagnostics/finding';
import { SourceText, type Place } from '../../diagnostics/source-text';
import { Planner } from '../../plan/planner';
import { CHECK_ONLY, type Engine, type TypeDiagnostic } from '../../typing/engines/engine';
import type { VirtualDisk } from '../../typing/engines/virtual-disk';
import { inUsersWords, realName, type VirtualFile } from '../../typing/virtual-file';
import type { Progress } from '../terminal';
import type { Part } from './parts';
import type { Failure, Receiver } from './receivers';

const NO_INPUTS = new Set([18002, 18003]);
/** About where output would go. Nothing is written, and an aspect may lie outside `rootDir`. */
const OUTPUT_LAYOUT = new Set([5011, 6059]);

/** The weaver gave up on the file or a part of it, so TypeScript was shown syntax that it cannot know. */
function isUntranslated(file: VirtualFile | undefined): boolean {
  return file?.findings.some((each) => each.code === 'syntax' || each.code === 'limit' || (!file.origins && isError(each) && each.code !== 'declared-error')) ?? false;
}

function receiverIn({ source }: VirtualFile, name: string, disk: VirtualDisk): Receiver {
  const namesakes = disk.project.project.snapshot.summaryOf(source.file).classes.filter((type) => type.name === name);
  return { name, place: namesakes.length === 1 ? namesakes[0]!.place : undefined };
}

function failureOf({ code, severity, message, at, related }: TypeDiagnostic, disk: VirtualDisk, fallback: Place): Failure[] {
  const file = at && disk.fileOf(at.name);
  const origin = file ? file.locate(disk.spanIn(file, at), code) : { place: at ? disk.placeOf(at.name, at) : fallback, receiver: undefined };
  if (!origin || isUntranslated(file)) return [];
  const lines = [message, ...related.flatMap((each) => (each.at ? [] : each.message))].flatMap((each) => inUsersWords(each).split('\n'));
  const notes = related.flatMap((each) => (each.at ? [{ place: disk.placeOf(each.at.name, each.at), label: inUsersWords(each.message).replace(/\n\s*/g, ' ') }] : []));
  return [{
    problem: { code: `TS${code}`, severity, lines, fix: undefined, place: origin.place, notes },
    receiver: file && origin.receiver !== undefined ? receiverIn(file, origin.receiver, disk) : undefined,
  }];
}

/** What TypeScript finds in one part. `isOthers` says which files another part answers for. */
export function typeFailures({ config, roots }: Part, engine: Engine, disk: VirtualDisk, isOthers: (file: string) => boolean, progress: Progress): Failure[] {
  const fallback = new SourceText(config.file, '').place({});
  const placed = (diagnostics: TypeDiagnostic[]): Failure[] =>
    diagnostics.filter(({ code, at }) => !OUTPUT_LAYOUT.has(code) && !(at && isOthers(path.normalize(realName(at.name))))).flatMap((each) => failureOf(each, disk, fallback));

  const mistakes = config.errors.filter(({ code }) => !NO_INPUTS.has(code) || roots.length + config.references.length === 0);
  if (mistakes.length > 0 || roots.length === 0) return placed(mistakes);

  progress.show('Reading files');
  const { options } = config;
  const program = engine.createProgram(roots, { ...options, ...CHECK_ONLY, declaration: options.declaration ?? options.composite }, disk);
  // As in `tsc`, types wait until all can be read: their errors would mostly be echoes.
  const syntax = program.syntaxDiagnostics();
  const isWeaverStuck = Planner.of(disk.project.project.snapshot).reach.blockers.length > 0 || syntax.some(({ at }) => at && isUntranslated(disk.fileOf(at.name)));
  if (isWeaverStuck || placed(syntax).length > 0) return placed(syntax);
  progress.show('Checking types');
  return placed([...program.setupDiagnostics(), ...program.typeDiagnostics((done, total) => progress.show('Checking types', done, total))]);
}
