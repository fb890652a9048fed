import { Session } from '../../dist/plugin/adapters/session.js';
import { toDiagnostic } from '../../dist/plugin/diagnostics/finding.js';
import { print } from '../../dist/plugin/diagnostics/print.js';
import { VirtualProject } from '../../dist/plugin/typing/virtual-project.js';

/** Takes `texts`, by absolute path, through the weaver, the printer and both views for TypeScript. Gives the diagnostics. */
export function exercise(root, texts, options = {}) {
  const session = new Session(options, root);
  const views = ['woven', 'merged'].map((view) => new VirtualProject(options, root, { view, specifiers: 'virtual' }));
  session.project.disk.overlay(texts);
  session.project.refresh();
  const findings = [...texts].flatMap(([file, text]) => {
    for (const view of views) view.fileOf(file, text);
    return session.weave(file, text).findings;
  });
  views[1].augmentations(`${root}/intertype-env.d.ts`);
  for (const each of findings) print(each, root);
  return findings.map(toDiagnostic);
}
