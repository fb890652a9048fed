import path from 'node:path';
import { expect } from 'chai';
import { allCases } from './support/case-file.mjs';
import { TestProject } from './support/project.mjs';

/** What is missing from the diagnostics, and what is too many. */
function mismatches(expected, found, root) {
  const describe = ({ severity, code, file, line }) => `${severity} ${code} ${path.relative(root, file).replaceAll(path.sep, '/')}:${line}`;
  let left = found;
  const missing = expected.filter((line) => {
    const [severity, code, place, ...words] = line.split(' ');
    const hits = left.filter((each) => each.severity === severity && each.code === code
      && (!place || describe(each).endsWith(` ${place}`)) && each.message.includes(words.join(' ')));
    const used = place ? hits.slice(0, 1) : hits;
    left = left.filter((each) => !used.includes(each));
    return hits.length === 0;
  });
  return [...missing.map((line) => `missing: ${line}`), ...left.map((each) => `unexpected: ${describe(each)} ${each.message}`)];
}

describe('cases', () => {
  for (const { name, files, settings, stdout, diagnostics, byHand } of allCases()) {
    it(name, () => {
      expect(stdout !== undefined || diagnostics.length + byHand.length > 0, 'a case must expect something').to.equal(true);
      const project = new TestProject(files);
      expect(mismatches(diagnostics, project.build(settings), project.root).join('\n')).to.equal('');
      for (const [file, text] of byHand) {
        const bare = { ...settings, comments: false, compact: true };
        expect(project.compile(file, bare).code).to.equal(project.compile(file, { ...bare, options: false, text: text || files[file] }).code);
      }
      if (stdout !== undefined) expect(project.run()).to.equal(stdout);
    });
  }
});
