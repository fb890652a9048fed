import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { CHECKOUT } from '../support/project.mjs';

const read = (...names) => JSON.parse(fs.readFileSync(path.join(CHECKOUT, ...names), 'utf8'));
const { grammars } = read('plugin/editor/package.json').contributes;
/** VS Code's own grammars. */
const STOCK = { 'source.ts': 'typescript', 'source.tsx': 'tsx', 'source.js': 'javascript' };

describe('the grammar', () => {
  let registry;

  before(async () => {
    await oniguruma.loadWASM(fs.readFileSync(path.join(CHECKOUT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      getInjections: (scope) => grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
      loadGrammar: async (scope) => (STOCK[scope]
        ? read(`node_modules/tm-grammars/grammars/${STOCK[scope]}.json`)
        : read('plugin/editor', grammars.find(({ scopeName }) => scopeName === scope).path)),
    });
  });

  async function tokensOf(scope, text) {
    const grammar = await registry.loadGrammar(scope);
    let state = textmate.INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex).trim(), scopes }));
    });
  }

  /** The code after it must be back at the top level. */
  async function expectScopes(scope, text, expected) {
    const tokens = await tokensOf(scope, `${text}\ndebugger`);
    for (const [word, wanted] of Object.entries(expected)) expect(tokens.find((each) => each.text === word)?.scopes.at(-1), `${word} in ${text}`).to.include(wanted);
    expect(tokens.at(-1).scopes, `after ${text}`).to.have.length(2);
  }

  const KEYWORD = 'storage.type.intertype';
  const STATEMENTS = {
    'export trait Named extends Base {\n  #name = 1;\n  greet() { return 2; }\n}': { trait: KEYWORD, Named: 'entity.name.type', greet: 'entity.name.function', return: 'keyword.control' },
    'intertype Box<T> { first(): T { return 1; } }': { intertype: KEYWORD, Box: 'entity.name.type', first: 'entity.name.function' },
    'intertype Flight < id = 0; saved() { return this.id > 0; } >': { intertype: KEYWORD, saved: 'entity.name.function' },
    'intertype (@Entity * && !Legacy) {\n  private id = 0;\n}': { '@Entity': 'decorator', '&&': 'keyword.operator', private: 'storage.modifier' },
    'privileged aspect A {\n  let n = 1;\n  public Foo.run(): void { }\n  private Foo.id = 0;\n}': { aspect: KEYWORD, privileged: 'storage.modifier', let: 'storage.type', run: 'entity.name.function' },
    'aspect A {\n  intertype B { x = 1; }\n  after(f: F) returning: made(f) { if (f) { } }\n}': { intertype: KEYWORD, after: KEYWORD, returning: KEYWORD, if: 'keyword.control' },
    'declare warning: call(console.*(..))\n  && within("src/**"): "No";': { warning: KEYWORD, within: 'support.function', '"src/**"': 'string' },
    "declare @field: * Flight.id: @Column({ type: 'int' });": { '@field': KEYWORD, '@Column': 'decorator' },
    'export pointcut made(f: F): execution(F.new(..)) && this(f);': { pointcut: KEYWORD, made: 'entity.name.function', execution: 'support.function' },
  };

  for (const scope of ['source.itd', 'source.ts', 'source.js']) {
    it(`highlights each statement in ${scope}`, async () => {
      for (const [text, expected] of Object.entries(STATEMENTS)) await expectScopes(scope, text, expected);
    });
  }

  it('highlights final in a trait', () => expectScopes('source.itd', 'trait T { final run() {} }', { final: 'storage.modifier' }));

  it('highlights declarations in comments, except in .itd', async () => {
    for (const text of ['// declare parents: A implements B;', '/* declare parents: A implements B */', '/**\n * declare parents: A implements B;\n */']) {
      for (const scope of ['source.ts', 'source.js']) await expectScopes(scope, text, { parents: KEYWORD, implements: 'storage.modifier' });
      expect((await tokensOf('source.itd', text)).flatMap(({ scopes }) => scopes).join()).not.to.include('intertype');
    }
  });

  it('leaves lookalikes alone', async () => {
    const lookalikes = [
      'const trait = 1, aspect = 2;', 'intertype < 3;', 'intertype(1);', 'trait instanceof\n  Foo;', 'before(() => { run(); });', 'x.trait\nName\n{}',
      'const s = "; trait A {";', 'const t = `\ntrait A {\n`;', 'const r = /; aspect A {/;', 'class A { declare error: string; before(): Promise<void> {} }',
      '// declare parents first', '// declare error: later', '// we declare parents: A implements B', '/*\ntrait A {\n*/', 'const p = <p>\ntrait Name\n</p>;',
    ];
    for (const text of lookalikes) expect((await tokensOf('source.tsx', text)).flatMap(({ scopes }) => scopes).join(), text).not.to.include('intertype');
  });
});
