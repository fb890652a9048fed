import type { ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { aspectsOf, rootOf, type Options } from '../options';
import { Project } from '../project/project';
import { FileRun, frameErrorsInSources, outcomeOf } from './file-run';
import { loadsSources, type BabelApi, type BabelFile, type BabelPlugin, type FileOptions, type Parse } from './host';
import { informHost } from './host-caches';
import { forgetForeignLines, throughInputMap } from './source-map';

/**
 * Babel is handed the tree of the woven text instead of parsing the file. So every other plugin, wherever it stands
 * in the list, sees only what it would see had the classes been written by hand.
 */
export function createPlugin(api: BabelApi, options: Options, configFolder: string): BabelPlugin {
  const root = rootOf(options, configFolder);
  const specifiers = api.caller(loadsSources) ? 'source' : 'output';
  const hosts = new WeakMap<ParserOptions, FileOptions>();
  const runs = new WeakMap<ParserOptions, FileRun>();

  const start = (code: string, host: FileOptions, parse?: Parse): FileRun =>
    new FileRun(code, host, Project.open({ root: root ?? host.root, aspects: aspectsOf(options), aliases: {} }), options, specifiers, parse);

  const printTree = (tree: t.File): string => api.transformFromAstSync(tree, '', { configFile: false, babelrc: false })?.code ?? '';

  const parserOf = ({ opts: { filename } }: BabelFile): Parse => (code, parserOpts) => api.parseSync(code, { filename, configFile: false, babelrc: false, parserOpts })!;

  /** The text to weave for a tree that the host brought. It may have been changed since it was parsed. */
  function textOf(file: BabelFile): string {
    const printed = printTree(file.ast);
    try {
      return printTree(parserOf(file)(file.code, file.opts.parserOpts)) === printed ? file.code : printed;
    } catch {
      return printed;
    }
  }

  function startFromTree(file: BabelFile): FileRun {
    const run = start(file.code || printTree(file.ast), file.opts);
    const text = run.compilation.woven && file.code ? textOf(file) : file.code;
    return text === file.code ? run : start(text, file.opts);
  }

  /** For a tree that this plugin did not parse: the host brought its own, or another plugin did. */
  function replaceTree(file: BabelFile, run: FileRun): void {
    const tree = run.parseWoven(parserOf(file));
    Object.assign(file.path.node, tree.program);
    Object.assign(file.ast, { comments: tree.comments, extra: tree.extra });
    // Babel drops imports that look unused, so the scope must know the new code before any visitor runs.
    file.path.scope.crawl();
  }

  return {
    name: informHost(api, options, configFolder),

    manipulateOptions(host, parserOptions) {
      hosts.set(parserOptions, host);
    },

    parserOverride(code, parserOptions, parse) {
      const host = hosts.get(parserOptions)!;
      // An entry of a weak map outlives quick collections, and with it the file's tree.
      hosts.delete(parserOptions);
      // Only one plugin may return a tree. If another might, the file is left to it for as long as it could parse it.
      const rivals = [host, ...host.presets].reduce((count, { plugins }) => count + plugins.filter((plugin) => plugin.parserOverride).length, -1);
      // The weaver reads Babel 7's form of tree, which Babel 8 has changed.
      const run = start(code, host, rivals === 0 && api.version.startsWith('7.') ? parse : undefined);
      runs.set(parserOptions, run);
      const canWait = rivals > 0 && !run.compilation.woven?.usesLanguage;
      return run.compilation.woven && !canWait ? run.parseWoven(parse) : run.untouchedTree;
    },

    pre(file) {
      const started = runs.get(file.opts.parserOpts);
      runs.delete(file.opts.parserOpts);
      let outcome = outcomeOf(file.ast);
      if (!outcome) {
        const run = started ?? startFromTree(file);
        // The host has read a file that the weaver could not. Going on would leave its classes unwoven without a word.
        if (run.compilation.unreadable) run.fail([run.compilation.unreadable]);
        if (run.compilation.woven) replaceTree(file, run);
        outcome = outcomeOf(file.ast) ?? { diagnostics: run.diagnostics, sources: {} };
      }
      file.metadata.intertype = { diagnostics: outcome.diagnostics };
      if (Object.keys(outcome.sources).length > 0) frameErrorsInSources(file, outcome);
    },

    // Left to itself, the generator would give the other files no text, and send their code through the input map of this one.
    generatorOverride(ast, generatorOptions, code, generate) {
      const sources = outcomeOf(ast)?.sources ?? {};
      if (Object.keys(sources).length === 0) return undefined;
      if (!generatorOptions.sourceMaps) {
        if (generatorOptions.retainLines) forgetForeignLines(ast, sources, api.types);
        return undefined;
      }
      const result = generate(ast, { ...generatorOptions, inputSourceMap: undefined }, { [generatorOptions.sourceFileName]: code, ...sources });
      // Without the flag Babel 7 would apply the input map a second time. Babel 8 never applies it.
      return { code: result.code, map: throughInputMap(result.map, generatorOptions), __mergedMap: true };
    },

    visitor: {},
  };
}
