import { expect } from 'chai';
import { TestProject } from '../support/project.mjs';
import { Editor } from '../support/tsserver.mjs';

const ASPECT = 'src/coded.itd';
const tsconfig = (options = {}) => JSON.stringify({
  compilerOptions: { strict: true, module: 'nodenext', lib: ['es2022'], types: [], noEmit: true, plugins: [{ name: 'babel-plugin-intertype/tsserver', ...options }] },
  include: ['src'],
});
const FILES = {
  'tsconfig.json': tsconfig(),
  [ASPECT]: `import { Flight } from './flight.js';
const prefix = '#';
aspect Coded {
  intertype (Flight || Ship) {
    /** The code, padded. */
    code(width: number): string { return prefix + String(this.id).padStart(width); }
  }
  before(f: Flight): execution(* Flight.board(..)) && this(f) { f.seats--; }
  declare warning: call(* Flight.board(..)): "Use the gate";
}
`,
  'src/named.itd': `export trait Named {
  name = '';
  greet(): string { return this.name; }
}
`,
  'src/flight.ts': `import { Named } from './named.itd';
const secret = 1;
export class Flight implements Named {
  id = secret;
  seats = 9;
  board(): void {}
}
`,
  'src/ship.ts': `import { Named } from './named.itd';
// declare parents: Ship implements Named;
export class Ship { id = 2; }
`,
  'src/main.ts': `import { Flight } from './flight.js';
import { Ship } from './ship.js';
const flight = new Flight();
flight.code(3);
new Ship().code(4);
flight.greet();
`,
};

for (const typescript of ['typescript', 'typescript6']) {
  describe(`the tsserver plugin, in ${typescript}`, () => {
    let project, editor;
    const edit = (name, from, to) => editor.type(name, FILES[name].replace(from, to));
    const addresses = (spans) => spans.map((each) => editor.address(each)).sort();

    before(() => {
      project = new TestProject(FILES, { keep: true });
      editor = new Editor(project, typescript);
    });

    beforeEach(async () => {
      for (const name of Object.keys(FILES).filter((each) => each.startsWith('src/'))) await editor.type(name);
    });

    afterEach(() => expect(editor.faults).to.deep.equal([]));

    after(async () => {
      await editor.close();
      project.remove();
    });

    it('finds nothing wrong in a correct project', async () => {
      for (const name of project.sources) expect(await editor.diagnostics(name), name).to.deep.equal([]);
    });

    it('completes introduced members on an unfinished line, with their details', async () => {
      await edit('src/main.ts', 'flight.greet();', 'flight.');
      expect(await editor.completions('src/main.ts', '(4);\nflight.|')).to.include.members(['code', 'greet', 'seats']);
      const [details] = await editor.at('completionEntryDetails', 'src/main.ts', '(4);\nflight.|', { entryNames: ['code'] });
      expect(details.documentation[0].text).to.equal('The code, padded.');
    });

    it('completes unfinished lines in a block, a trait, advice and a receiving class', async () => {
      await edit(ASPECT, 'return prefix', 'this.\nreturn prefix');
      expect(await editor.completions(ASPECT, 'this.|\n')).to.include.members(['id', 'code']);
      await edit(ASPECT, 'f.seats--;', 'f.');
      expect(await editor.completions(ASPECT, '{ f.|')).to.include.members(['seats', 'code']);
      await editor.type(ASPECT);
      await edit('src/flight.ts', 'void {}', 'void { this. }');
      expect(await editor.completions('src/flight.ts', 'this.|')).to.include.members(['code', 'greet']);
      await edit('src/named.itd', 'this.name;', 'this.');
      expect(await editor.completions('src/named.itd', 'this.|')).to.have.members(['name', 'greet']);
    });

    it("offers a block the names of its own file, not the receiver's", async () => {
      await edit(ASPECT, 'return prefix', 'return pre');
      expect(await editor.completions(ASPECT, 'return pre|')).to.include.members(['prefix', 'width']).and.not.include('secret');
    });

    it('adds the import of a completed trait as the user would write it', async () => {
      await editor.send('configure', { preferences: { includeCompletionsForModuleExports: true } });
      await edit('src/main.ts', 'flight.greet();', 'flight instanceof Nam');
      const { name, source, data } = (await editor.at('completionInfo', 'src/main.ts', 'of Nam|')).entries.find((each) => each.name === 'Named');
      const [{ codeActions }] = await editor.at('completionEntryDetails', 'src/main.ts', 'of Nam|', { entryNames: [{ name, source, data }] });
      expect(codeActions[0].changes[0].textChanges[0].newText).to.include("from './named.itd';");
    });

    it('shows hovers and signatures', async () => {
      expect(await editor.at('quickinfo', 'src/main.ts', 'flight.co|de')).to.include({ displayString: '(method) Flight.code(width: number): string', documentation: 'The code, padded.' });
      expect(await editor.at('quickinfo', ASPECT, 'this.i|d')).to.deep.include({ start: { line: 6, offset: 63 } });
      await edit('src/main.ts', 'flight.greet();', 'flight.code(');
      expect((await editor.at('signatureHelp', 'src/main.ts', '(4);\nflight.code(|')).items[0].parameters[0].name).to.equal('width');
    });

    it('goes to definitions, into and out of .itd files', async () => {
      const definitions = async (...where) => addresses((await editor.at('definitionAndBoundSpan', ...where)).definitions);
      expect(await definitions('src/main.ts', 'flight.co|de')).to.deep.equal([`${ASPECT}:6:5`]);
      expect(await definitions('src/main.ts', 'gre|et')).to.deep.equal(['src/named.itd:3:3']);
      expect(await definitions(ASPECT, 'this.i|d')).to.deep.equal(['src/flight.ts:4:3', 'src/ship.ts:3:21']);
      expect(await definitions(ASPECT, 'return pre|fix')).to.deep.equal([`${ASPECT}:2:7`]);
    });

    it("finds and renames a block's member through every class that has it", async () => {
      const expected = [`${ASPECT}:6:5`, 'src/main.ts:4:8', 'src/main.ts:5:12'];
      expect(addresses((await editor.at('references', 'src/main.ts', 'flight.co|de')).refs)).to.deep.equal(expected);
      const { locs } = await editor.at('rename', 'src/main.ts', 'flight.co|de');
      expect(addresses(locs.flatMap(({ file, locs: spans }) => spans.map((span) => ({ file, ...span }))))).to.deep.equal(expected);
    });

    it('refuses a rename that a pointcut would not follow', async () => {
      expect((await editor.at('rename', 'src/flight.ts', 'bo|ard')).info.localizedErrorMessage).to.include('coded.itd names `board`');
    });

    it('follows a name that the receiver imports under another, and does not rename it by halves', async () => {
      await editor.type(ASPECT, FILES[ASPECT].replaceAll('prefix', 'secret'));
      expect(addresses(await editor.at('definition', ASPECT, 'return sec|ret'))).to.deep.equal([`${ASPECT}:2:7`]);
      for (const around of ['const sec|ret', 'return sec|ret']) expect((await editor.at('rename', ASPECT, around)).info.canRename, around).to.equal(false);
      expect((await editor.at('rename', 'src/flight.ts', 'const sec|ret')).info.canRename).to.equal(true);
      expect(await editor.completions(ASPECT, 'return sec|ret')).to.include('secret').and.not.include('coded$secret');
    });

    it("reports a block's type error at its line, naming the class", async () => {
      await edit(ASPECT, 'this.id', 'this.seats');
      expect(await editor.diagnostics(ASPECT)).to.deep.equal(["6 error Property 'seats' does not exist on type 'Ship'.\nAs introduced into Ship."]);
      expect(await editor.diagnostics('src/ship.ts')).to.deep.equal([]);
    });

    it('reports guards, weaving errors and no-match', async () => {
      await edit('src/main.ts', 'greet', 'board');
      expect(await editor.diagnostics('src/main.ts')).to.deep.equal(['6 warning declared-warning: Use the gate']);
      await edit('src/ship.ts', 'id = 2;', 'id = 2; code = 1;');
      expect(String(await editor.diagnostics('src/ship.ts'))).to.match(/^3 error member-clash/);
      await edit(ASPECT, '(Flight || Ship)', '(*Boat)');
      expect(String(await editor.diagnostics(ASPECT))).to.match(/^4 warning no-match/);
    });

    it('reports a broken aspect once, in the aspect', async () => {
      await edit(ASPECT, 'this.id', 'this.');
      expect((await editor.diagnostics(ASPECT)).map((each) => each.slice(0, 14))).to.deep.equal(['6 error syntax']);
      expect(await editor.diagnostics('src/main.ts')).to.deep.equal([]);
    });

    it('leaves files with declarations to their author', async () => {
      const file = project.path(ASPECT);
      expect(await editor.send('format', { file, line: 1, offset: 1, endLine: 10, endOffset: 1 })).to.deep.equal([]);
      for (const name of [ASPECT, 'src/ship.ts']) expect(await editor.send('organizeImports', { scope: { type: 'file', args: { file: project.path(name) } } })).to.deep.equal([]);
    });

    it('follows an aspect that is edited, saved or new', async () => {
      await edit(ASPECT, 'width: number', 'width: 3');
      expect(String(await editor.diagnostics('src/main.ts'))).to.match(/^5 error Argument of type '4'/);
      await editor.shut(ASPECT);
      expect(await editor.diagnostics('src/main.ts')).to.deep.equal([]);
      project.write({ [ASPECT]: FILES[ASPECT].replace('width: number', 'width: 4') });
      expect(String(await editor.diagnostics('src/main.ts'))).to.match(/^4 error Argument of type '3'/);
      project.write({ [ASPECT]: FILES[ASPECT], 'src/late.itd': 'intertype Flight { late = this.seats > 0; }\n' });
      expect(await editor.completions('src/main.ts', 'flight.|code')).to.include('late');
      expect((await editor.at('quickinfo', 'src/late.itd', 'se|ats')).displayString).to.equal('(property) Flight.seats: number');
    });

    it('shows a mistake in its options', async () => {
      project.write({ 'tsconfig.json': tsconfig({ aspect: 'x' }) });
      await editor.send('reloadProjects');
      expect((await editor.diagnostics('src/main.ts'))[0]).to.include('unknown option `aspect`');
      project.write({ '.log': '' });
    });
  });
}
