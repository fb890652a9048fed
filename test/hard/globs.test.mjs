import { expect } from 'chai';
import picomatch from 'picomatch';
import { globMatcher } from '../../dist/plugin/project/glob.js';
import { randomFrom } from './mutate.mjs';

const GLOB_PARTS = ['*', '*', '*', '**/', '/**', '/', '?', 'a', 'a', 'b', '.', '{a,b}', '{a/,*b}', '[ab]', '[^a]', '@(a|b)', '+(a|b)', '?(a)', '!(b)', '\\(a\\)', '{1..3}'];
const PATH_PARTS = ['a', 'a', 'a', 'b', 'b', '/', '.', '(a)', '2'];

describe('hard input: globs', () => {
  it('match as picomatch does, however many wildcards they have', () => {
    const random = randomFrom(1);
    const some = (parts, most) => Array.from({ length: 1 + random(most) }, () => parts[random(parts.length)]).join('');
    let matched = 0;
    for (let run = 0; run < 2000; run++) {
      const [glob, options] = [(random(10) === 0 ? '!' : '') + some(GLOB_PARTS, 9), { dot: random(2) === 0, windows: false }];
      const paths = Array.from({ length: 20 }, () => some(PATH_PARTS, 8));
      const [ours, theirs] = [globMatcher, picomatch].map((make) => make(glob, options));
      const expected = paths.filter((path) => theirs(path));
      expect(paths.filter(ours), glob).to.deep.equal(expected);
      matched += expected.length;
    }
    expect(matched).to.be.above(2000);
  });

  it('match nothing when empty or too long to read', () => {
    expect(['', '*'.repeat(100_000)].map((glob) => globMatcher(glob)('a'))).to.deep.equal([false, false]);
  });
});
