import { expect } from 'chai';
import { TestProject } from './support/project.mjs';

const PROGRAM = `trait Named {
  #name = 'n';
  final name() { return this.#name; }
}
class Ship {}
// declare parents: Ship
//   implements Named;
/**
 * declare warning: execution(* Ship.size(..))
 *   && within(Extras): "sized";
 */
intertype Ship <
  crew = 2 > 1;
>
aspect Extras {
  let count = 3;
  public Ship.size() { return count; }
  static Ship.kind = 'k';
}
const ship = new Ship();
console.log(ship.name(), ship.crew, ship.size(), Ship.kind);
`;

const SAVED = {
  'as it is': (text) => text,
  'with a byte order mark': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with lone CRs': (text) => text.replaceAll('\n', '\r'),
  'with tabs': (text) => text.replaceAll(/ +/g, '\t'),
  'with no-break spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'with spaces at the ends of lines': (text) => text.replaceAll('\n', '  \n'),
  'without semicolons': (text) => text.replaceAll(';', ''),
  'without indentation': (text) => text.replaceAll(/^ +/gm, ''),
  'with accented names': (text) => text.replaceAll('Ship', 'Überschiff').replaceAll('Named', '名前').replaceAll('Extras', 'Éxtras'),
  'with astral names': (text) => text.replaceAll('Ship', '𝒮hip').replaceAll('Named', '𐐀').replaceAll('count', '𠮷'),
};

function expectWoven(name, text, line = 17) {
  const project = new TestProject({ [name]: text });
  expect(project.build().map((each) => `${each.code}:${each.line}`)).to.deep.equal([`declared-warning:${line}`]);
  expect(project.run()).to.equal('n true 3 k');
}

describe('variants', () => {
  for (const [how, save] of Object.entries(SAVED)) {
    it(`weave a file saved ${how}`, () => expectWoven('src/main.ts', save(PROGRAM)));

    it(`place a mistake in a file saved ${how}`, () => {
      const project = new TestProject({ 'src/main.ts': save(`${PROGRAM}declare parents: Ship Named;\n`) });
      expect(project.build().filter(({ severity }) => severity === 'error').map(({ code, line }) => `${code}:${line}`)).to.deep.equal(['syntax:22']);
    });
  }

  for (const extension of ['tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs']) it(`weave a .${extension} file`, () => expectWoven(`src/main.${extension}`, PROGRAM));

  it('weave an .itd file', () => expectWoven('src/main.itd', PROGRAM.replaceAll(/^(?:\/\/|\/\*\*| \*\/?)/gm, '')));
  it('weave a file with a hashbang', () => expectWoven('src/main.js', `#!/usr/bin/env node\n${PROGRAM}`, 18));
});
