#!/usr/bin/env node
import { inspect } from 'node:util';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../version';
import type { CheckFlags } from './check/command';
import type { ExplainFlags } from './explain/command';
import type { EjectFlags } from './eject/command';
import { hasColour, paintFor } from './terminal';
import type { TypesFlags } from './types/command';
import { isUsersMistake, refusalOfDisk } from './usage-error';

const WRONG_CALL = 2;

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

const program = new Command('intertype')
  .description('Inter-type declarations for TypeScript and JavaScript.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ getOutHasColors: () => hasColour(process.stdout), getErrHasColors: () => hasColour(process.stderr) })
  .addHelpText('after', examples('intertype check', 'intertype help check'));

/** A command with the flags that `findProject` reads. */
function projectCommand(name: string): Command {
  return program.command(name)
    .option('-p, --project <path>', 'a tsconfig file or a folder (default: the nearest tsconfig.json in this package)')
    .option('--root <folder>', 'the folder that aspects apply to (default: as in the Babel configuration)')
    .option('--aspects <glob>', 'the aspect files, under the root; may be repeated', (glob: string, earlier: string[] = []) => [...earlier, glob]);
}

/** Each command is loaded only when it is called, and gives the exit code. */
function finish(code: number): void {
  process.exitCode = code;
}

projectCommand('check')
  .description('report type errors, weaving errors and guards for the whole project')
  .option('-w, --watch', 'check again after each change')
  .addOption(new Option('--format <format>', 'the form of the report').choices(['text', 'json', 'sarif', 'github']).default('text'))
  .addHelpText('after', examples('intertype check', 'intertype check -p tsconfig.build.json --watch', 'intertype check --format sarif > intertype.sarif'))
  .addHelpText('after', '\nExits with 0 if there is no error, 1 if there is one, and 2 for a wrong call.')
  .action(async (flags: CheckFlags) => finish(await (await import('./check/command.js')).check(flags)));

projectCommand('explain')
  .description('show what weaving does to a class or a file, or what an aspect or a trait matches')
  .argument('[name]', 'a class, a file, an aspect or a trait (default: a summary of the project)')
  .option('--json', 'print the same as data')
  .option('--diff', 'show the source against the woven source')
  .addOption(new Option('--why-not <aspect>', "say why each of the aspect's declarations does not apply to the class").conflicts('diff'))
  .addHelpText('after', examples('intertype explain', 'intertype explain Flight', 'intertype explain src/flight.ts --diff', 'intertype explain Flight --why-not Audit'))
  .addHelpText('after', '\nExits with 0, with 1 if the project has a weaving error, and with 2 for an unknown name or a wrong call.')
  .action(async (name: string | undefined, flags: ExplainFlags) => finish(await (await import('./explain/command.js')).explain(name, flags)));

projectCommand('types')
  .description('write declaration files, so that stock tsc and typescript-eslint see introduced members')
  .option('--out-dir <folder>', "write a library's declarations there, one for each source file")
  .addHelpText('after', examples('intertype types', 'intertype types --out-dir out'))
  .action(async (flags: TypesFlags) => finish(await (await import('./types/command.js')).types(flags)));

projectCommand('eject')
  .description('write the project as ordinary TypeScript and JavaScript, which builds without the plugin')
  .requiredOption('--out-dir <folder>', 'a new or empty folder')
  .addHelpText('after', examples('intertype eject --out-dir ../shop-ejected', 'intertype eject -p packages/shop --out-dir ../shop-ejected'))
  .addHelpText('after', '\nExits with 0 if the folder was written, 1 if the project has errors, and 2 for a wrong call or a failed write.')
  .action(async (flags: EjectFlags) => finish(await (await import('./eject/command.js')).eject(flags)));

function fail(error: unknown): void {
  if (error instanceof CommanderError) return finish(error.exitCode === 0 ? 0 : WRONG_CALL);
  const text = isUsersMistake(error) ? error.message : (refusalOfDisk(error) ?? inspect(error));
  process.stderr.write(`${paintFor(process.stderr)('red', 'error')}: ${text}\n`);
  finish(WRONG_CALL);
}

// A reader such as `head` may leave before the report ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit() : fail(error)));
program.parseAsync().catch(fail);
