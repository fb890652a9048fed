import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { allCases, mismatches } from '../support/case-file.mjs';
import { check, tsconfig, typedProject, TYPESCRIPTS } from '../support/cli.mjs';

const STRICTEST = { lib: ['es2022'], allowJs: true, jsx: 'preserve', noUnusedLocals: true, noUnusedParameters: true, noImplicitOverride: true, verbatimModuleSyntax: true };

for (const version of Object.keys(TYPESCRIPTS)) {
  describe(`the types of woven classes under TypeScript ${version}`, () => {
    for (const { name, files, diagnostics } of allCases(fileURLToPath(new URL('cases', import.meta.url)))) {
      it(name, () => {
        const project = typedProject({ ...files, 'tsconfig.json': tsconfig(STRICTEST), 'src/console.d.ts': 'declare const console: { log(...values: unknown[]): void };' }, version);
        expect(mismatches(diagnostics, check(project).diagnostics, project.root).join('\n')).to.equal('');
      });
    }
  });
}
