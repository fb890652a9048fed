const { createRequire } = require('node:module');
const path = require('node:path');

const PLUGIN = 'babel-plugin-intertype/tsserver';
const MISREADS = [
  'getSyntacticDiagnostics', 'getSemanticDiagnostics', 'getSuggestionDiagnostics', 'getCodeFixesAtPosition', 'getApplicableRefactors', 'organizeImports',
  'getFormattingEditsForDocument', 'getFormattingEditsForRange', 'getFormattingEditsAfterKeystroke',
];

/** Without the package, tsserver would take an .itd file for broken TypeScript. */
function withoutItd(service) {
  const guard = (name) => (file, ...rest) => ((file.fileName ?? file).endsWith('.itd') ? [] : service[name](file, ...rest));
  return { ...service, ...Object.fromEntries(MISREADS.map((name) => [name, guard(name)])) };
}

/** Loads the project's own copy of the plugin, so that the editor and the build have one version of the language. */
module.exports = (modules) => {
  let plugin;
  return {
    create(info) {
      try {
        plugin = createRequire(path.join(info.project.getCurrentDirectory(), 'package.json'))(PLUGIN)(modules);
      } catch (error) {
        info.project.projectService.logger.info(`${PLUGIN} is not loaded: ${error.message}`);
      }
      return plugin ? plugin.create(info) : withoutItd(info.languageService);
    },
    getExternalFiles: (project) => plugin?.getExternalFiles(project) ?? [],
  };
};
