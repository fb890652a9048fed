import { expect } from 'chai';
import { allCases, mismatches } from './support/case-file.mjs';
import { TestProject } from './support/project.mjs';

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
