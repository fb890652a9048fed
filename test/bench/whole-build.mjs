import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { TestProject } from '../support/project.mjs';
import { interleave } from './measure.mjs';

export const MEMBERS = `
  private code = '';
  getCode(): string { return this.code; }
  setCode(code: string): void { this.code = code; }`;

const model = (index, members) => `import { format } from '../format.js';

export class Model${index} {${members}
  private readonly items: string[] = [];

  constructor(readonly id: number, public name: string) {}

  add(item: string): this {
    if (item.length > ${index % 50}) this.items.push(item);
    return this;
  }

  describe(): string {
    return format(this.name, this.items.map((item) => item.trim()).join(', '));
  }
}
`;

/** One class a file, fifty files a folder. */
export function modelFiles(count, members = '') {
  const models = Array.from({ length: count }, (_, index) => [`src/part${Math.floor(index / 50)}/model${index}.ts`, model(index, members)]);
  return { ...Object.fromEntries(models), 'src/format.ts': 'export const format = (name: string, text: string): string => `${name}: ${text}`;\n' };
}

export const CODED_ASPECT = { 'src/coded.itd': `aspect Coded {\n  intertype (Model*) {${MEMBERS}\n  }\n}\n` };

export function buildOnce({ root }, woven) {
  const script = fileURLToPath(new URL('build-once.mjs', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, root, ...(woven ? ['woven'] : [])], { encoding: 'utf8' }));
}

/** Every class gets three members from one block, against the same classes written out and built without the plugin. */
export async function wholeBuild(count, rounds) {
  const byHand = new TestProject(modelFiles(count, MEMBERS));
  const woven = new TestProject({ ...modelFiles(count), ...CODED_ASPECT });
  const { baseline, measured } = await interleave({ baseline: () => buildOnce(byHand, false), measured: () => buildOnce(woven, true) }, rounds);
  if (woven.read('out/part0/model0.js') !== byHand.read('out/part0/model0.js')) throw new Error('The two builds did not give the same classes.');
  return [
    { measure: `whole build, ${count} classes`, unit: 's', baseline: baseline.seconds, measured: measured.seconds },
    { measure: `peak memory, ${count} classes`, unit: 'MB', baseline: baseline.megabytes, measured: measured.megabytes },
  ];
}
