import fs from 'node:fs';
import path from 'node:path';
import { parse } from '@babel/parser';
import { expect } from 'chai';
import { Session } from '../../dist/plugin/adapters/session.js';
import { CHECKOUT, TestProject } from '../support/project.mjs';

const COUNT = Number(process.env.CORPUS_FILES ?? 5000);
const LARGEST = Number(process.env.CORPUS_BYTES ?? 20_000);

function* sourcesUnder(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) yield* sourcesUnder(file);
    else if (entry.isFile() && /(?<!\.d)\.[cm]?[jt]s$/.test(entry.name) && fs.statSync(file).size <= LARGEST) yield file;
  }
}

const syntaxOf = (name) => ({ sourceType: 'unambiguous', plugins: /ts$/.test(name) ? ['typescript', 'decorators'] : ['jsx'] });

function parseError(name, text) {
  try {
    return void parse(text, syntaxOf(name));
  } catch (error) {
    return error.message;
  }
}

/** Files that Babel can parse, by their names in the copy. Those with a class or a word of the language come first. */
function corpus() {
  const installed = path.join(CHECKOUT, 'node_modules');
  const all = Array.from(sourcesUnder(installed), (file) => [`src/${path.relative(installed, file).replaceAll('node_modules', 'nested')}`, fs.readFileSync(file, 'utf8')]);
  const isTelling = ([, text]) => /\b(?:class\s[^\n]*\{|trait|aspect|pointcut|intertype|declare|(?:before|after|around)\()/.test(text);
  const files = new Map();
  for (const [name, text] of [...all.filter(isTelling), ...all.filter((each) => !isTelling(each))]) {
    if (files.size < COUNT && !parseError(name, text)) files.set(name, text);
  }
  return files;
}

describe('hard input: the code of the installed packages', function () {
  this.timeout(600_000);
  let files;
  let project;

  before(() => {
    files = corpus();
    expect(files.size).to.be.at.least(Math.min(COUNT, 5000));
    project = new TestProject(Object.fromEntries(files), { keep: true });
  });

  after(() => project?.remove());

  /** Weaves every file with that aspect, and expects no error and code that parses. */
  function weaveAll(aspect) {
    project.write({ 'everywhere.itd': aspect });
    const session = new Session({}, project.root);
    session.project.refresh();
    const results = Array.from(files, ([name, text]) => ({ name, ...session.weave(project.path(name), text) }));
    const faults = results.flatMap(({ name, failed, findings, pieces, text }) => {
      const fault = failed ? findings.find(({ code }) => code !== 'declared-warning').cause : pieces && parseError(name, text);
      return fault ? [`${name}: ${fault}`] : [];
    });
    expect(faults, faults.join('\n')).to.have.length(0);
    return results;
  }

  it('is neither changed nor refused when there is no aspect', () => {
    project.remove('everywhere.itd');
    const touched = [...files].filter(([name, text]) => {
      const { ast, metadata } = project.compile(name, { presets: [], parserOpts: syntaxOf(name), sourceType: 'unambiguous', ast: true, code: false, cloneInputAst: false });
      return metadata.intertype?.diagnostics.length > 0 || ast.program.end !== text.length;
    });
    expect(touched.map(([name]) => name)).to.deep.equal([]);
    const session = new Session({}, project.root);
    expect([...files].filter(([name, text]) => session.weave(project.path(name), text).text !== text).map(([name]) => name)).to.deep.equal([]);
  });

  it('compiles with a member on every class', () => {
    const results = weaveAll('intertype (*) { static harmlessName = thisType.name; harmlessMethod(): number { return 1; } }');
    expect(results.filter(({ text }) => text.includes('harmlessName')).length).to.be.above(500);
  });

  it('compiles with advice on every method and a guard on every call', () => {
    const results = weaveAll(`aspect Everywhere {
      before(): execution(* *(..)) || execution(*.new(..)) { void 'harmless'; }
      after(): execution(* *(..)) || execution(*.new(..)) { void thisJoinPoint.name; }
      around(): execution(* *(..)) { return proceed(); }
      declare warning: call(* *(..)): "{joinpoint} in {joinpoint.enclosingmember}";
    }`);
    expect(results.filter(({ text }) => text.includes("void 'harmless'")).length).to.be.above(500);
    expect(results.filter(({ findings }) => findings.length > 0).length).to.be.above(500);
  });
});
