import { spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node.js';
import { stockTsc, tsconfig, typedProject } from '../support/cli.mjs';
import { PLAIN_PROJECT } from './program.mjs';

const mapped = (files, entry = {}) => typedProject({
  ...files,
  'tsconfig.json': tsconfig({ noEmit: true, noUnusedLocals: true }, { include: ['src'], contentMappers: [{ package: 'babel-plugin-intertype', ...entry }] }),
});

const errorsOf = (project) => stockTsc(project, '--runExternalCode');

describe('the content mapper for TypeScript 7', () => {
  it('shows plain files the introduced members', () => {
    expect(errorsOf(mapped(PLAIN_PROJECT))).to.equal('');
  });

  it('finds mistakes at their lines in the .itd, and names the class that fails', () => {
    const errors = errorsOf(mapped({
      'src/model.ts': 'export class Good { name = ""; }\nexport class Bad {}',
      'src/rules.itd': '// é😀\nexport trait T { n: number = "text"; }\nintertype (Good || Bad) {\n  shout() { return this.name; }\n}',
    }));
    expect(errors.match(/^src\/\S+ error \w+/gm)).to.deep.equal(['src/rules.itd(2,18): error TS2322', 'src/rules.itd(4,25): error TS2339']);
    expect(errors).to.include('Bad');
  });

  it('reports weaving errors once, and a wrong option', () => {
    expect(errorsOf(mapped({ 'src/rules.itd': '\ndeclare parents: * implements Absent;' }))).to.match(/^src\/rules.itd\(2,31\): error intertype1: unresolved: /);
    expect(errorsOf(mapped({ 'src/rules.itd': 'intertype A { m( }' })).match(/^src.* error \w+: \w+/gm)).to.have.length(1);
    expect(errorsOf(mapped({ 'src/rules.itd': '' }, { options: { aspect: [] } }))).to.include('Did you mean `aspects`?');
  });

  it('gives the language server hover and definitions', async () => {
    const project = mapped(PLAIN_PROJECT);
    const server = spawn(process.execPath, [project.path('node_modules/typescript/bin/tsc'), '--lsp', '--stdio'], { cwd: project.root, stdio: ['pipe', 'pipe', 'ignore'] });
    const connection = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
    const uriOf = (name) => pathToFileURL(project.path(name)).href;
    connection.onRequest(() => null);
    connection.listen();
    try {
      await connection.sendRequest('initialize', { processId: process.pid, rootUri: uriOf(''), capabilities: {}, initializationOptions: { runExternalCode: true } });
      await connection.sendNotification('initialized', {});
      const text = project.read('src/main.ts');
      await connection.sendNotification('textDocument/didOpen', { textDocument: { uri: uriOf('src/main.ts'), languageId: 'typescript', version: 1, text } });
      const at = { textDocument: { uri: uriOf('src/main.ts') }, position: { line: 5, character: text.split('\n')[5].indexOf('getName') } };
      expect(JSON.stringify(await connection.sendRequest('textDocument/hover', at))).to.include('The name, after the kind.');
      const [{ uri, range }] = [await connection.sendRequest('textDocument/definition', at)].flat();
      expect([uri, range.start]).to.deep.equal([uriOf('src/rules.itd'), { line: 7, character: 2 }]);
    } finally {
      connection.dispose();
      server.stdin.end();
    }
  });
});
