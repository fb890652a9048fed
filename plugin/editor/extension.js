const vscode = require('vscode');

// VS Code starts TypeScript's extension only for its own languages, and an .itd file may be the first one opened.
exports.activate = async () => {
  await vscode.extensions.getExtension('vscode.typescript-language-features')?.activate();
};
