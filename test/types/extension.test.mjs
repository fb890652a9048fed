import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { expect } from 'chai';
import { CHECKOUT, TestProject } from '../support/project.mjs';
import { Editor } from '../support/tsserver.mjs';

/** The files of a zip archive, read from its central directory. */
function unzip(zip) {
  const files = {};
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50;) {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    files[zip.toString('utf8', at + 46, at + 46 + name)] = zlib.inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(at + 20)));
    at += 46 + name + extra + comment;
  }
  return files;
}

const OPTIONS = { strict: true, module: 'nodenext', lib: ['es2022'], types: [] };
const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
  'src/a.itd': 'intertype Flight {   id(): string { return this.seats; } }\n',
  'src/flight.ts': 'export class Flight { seats = 1; }\nnew Flight().id;\n',
};
const ERROR = "1 error Type 'number' is not assignable to type 'string'.\nAs introduced into Flight.";

describe('the VS Code extension', () => {
  let home, contributes, editor;

  /** As VS Code starts tsserver. */
  const start = (project, ...args) => {
    editor = new Editor(project, 'typescript', ['--globalPlugins', contributes.typescriptServerPlugins[0].name, '--pluginProbeLocations', home.path('extension'), ...args]);
  };

  before(() => {
    home = new TestProject({}, { keep: true });
    home.run(path.join(CHECKOUT, 'plugin/editor/pack.mjs'));
    home.write(unzip(fs.readFileSync(home.path('intertype.vsix'))));
    ({ contributes } = JSON.parse(home.read('extension/package.json')));
  });

  afterEach(async () => {
    await editor?.close();
    editor = undefined;
  });

  after(() => home.remove());

  it('holds every file that its manifest names', () => {
    expect(contributes.languages[0].extensions).to.deep.equal(['.itd']);
    for (const { scopeName, path: file } of contributes.grammars) expect(JSON.parse(home.read(`extension/${file}`))).to.include({ scopeName });
    for (const file of [contributes.languages[0].configuration, 'extension.js', 'LICENSE.txt']) expect(home.read(`extension/${file}`)).not.to.equal('');
  });

  it("runs the workspace's plugin with no entry in tsconfig", async () => {
    start(new TestProject(FILES));
    expect(await editor.diagnostics('src/a.itd')).to.deep.equal([ERROR]);
    expect(await editor.diagnostics('src/flight.ts')).to.deep.equal([]);
  });

  it('answers once if tsconfig loads the plugin too, and takes the options from there', async () => {
    const plugins = [{ name: 'babel-plugin-intertype/tsserver', aspects: ['src/a.itd'] }];
    start(new TestProject({ ...FILES, 'src/b.itd': 'intertype Flight { id = 1; }', 'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, plugins } }) }), '--allowLocalPluginLoads');
    expect(await editor.diagnostics('src/a.itd')).to.deep.equal([ERROR]);
    expect(await editor.diagnostics('src/flight.ts')).to.deep.equal([]);
  });

  it('opens an .itd file in the project that a solution refers to', async () => {
    start(new TestProject({
      ...FILES,
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': JSON.stringify({ compilerOptions: OPTIONS, include: ['src'] }),
    }));
    expect(await editor.diagnostics('src/a.itd')).to.deep.equal([ERROR]);
  });

  it('opens an .itd file that was made a moment ago in its project', async () => {
    const project = new TestProject(FILES);
    start(project);
    await editor.diagnostics('src/flight.ts');
    project.write({ 'src/b.itd': FILES['src/a.itd'].replace('id', 'other') });
    expect(await editor.diagnostics('src/b.itd')).to.deep.equal([ERROR]);
  });

  it('counts positions in a file with a byte order mark as the editor does', async () => {
    start(new TestProject({ ...FILES, 'src/a.itd': `\uFEFF${FILES['src/a.itd']}` }));
    expect((await editor.at('definition', 'src/flight.ts', '.i|d')).map((each) => editor.address(each))).to.deep.equal(['src/a.itd:1:22']);
  });

  it('keeps the server that only parses from formatting our syntax', async () => {
    const project = new TestProject({ 'src/a.ts': FILES['src/a.itd'] });
    start(project, '--serverMode', 'partialSemantic', '--useInferredProjectPerProjectRoot');
    expect(await editor.at('format', 'src/a.ts', '|intertype', { endLine: 2, endOffset: 1 })).to.deep.equal([]);
  });

  it('shows no false errors where the package is not installed', async () => {
    const project = new TestProject(FILES);
    fs.unlinkSync(project.path('node_modules/babel-plugin-intertype'));
    start(project);
    expect(await editor.diagnostics('src/a.itd')).to.deep.equal([]);
  });
});
