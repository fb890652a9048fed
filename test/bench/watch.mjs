import fs from 'node:fs';
import { promisify } from 'node:util';
import v8 from 'node:v8';
import vm from 'node:vm';
import webpack from 'webpack';
import { TestProject } from '../support/project.mjs';
import { babelLoader, configFor, LOADER } from '../tools/webpack.mjs';
import { interleave } from './measure.mjs';
import { CODED_ASPECT, MEMBERS, modelFiles } from './whole-build.mjs';

const EDITED = 'src/part7/model350.ts';

function collectGarbage() {
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc')();
}

async function watching(files, use) {
  const main = Object.keys(files).filter((name) => name.includes('model')).map((name) => `export * from '${name.replace('src', '.')}';`).join('\n');
  const project = new TestProject({ ...files, '.gitignore': 'out\n', 'src/main.ts': main });
  // webpack distrusts files that are as young as its start.
  for (const name of project.sources) fs.utimesSync(project.path(name), new Date(0), new Date(Date.now() - 60_000));
  let waiting;
  const built = (word) => new Promise((resolve, reject) => (waiting = { word, resolve, reject }));
  const first = built('Model350');
  const watcher = webpack(configFor(project, use)).watch({ aggregateTimeout: 20 }, (error, stats) => {
    if (error || stats.hasErrors()) waiting.reject(error ?? new Error(stats.toString('errors-only')));
    else if (project.read('out/main.cjs').includes(waiting.word)) waiting.resolve({ milliseconds: stats.endTime - stats.startTime });
  });
  await first;
  let edits = 0;
  return {
    close: promisify(watcher.close.bind(watcher)),
    async rebuild() {
      // Both watchers share one heap, and a full collection would fall on whichever came next.
      collectGarbage();
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const word = `edit${++edits}x`;
      const rebuilt = built(word);
      project.write({ [EDITED]: `${files[EDITED]}export const ${word} = 1;\n` });
      return rebuilt;
    },
  };
}

/** One file gets a new export each time. */
export async function watchRebuild(count, rounds) {
  const byHand = await watching(modelFiles(count, MEMBERS), [babelLoader()]);
  const woven = await watching({ ...modelFiles(count), ...CODED_ASPECT }, [babelLoader(), LOADER]);
  const { baseline, measured } = await interleave({ baseline: byHand.rebuild, measured: woven.rebuild }, rounds);
  await Promise.all([byHand.close(), woven.close()]);
  return [{ measure: `webpack rebuild after one edit, ${count} files`, unit: 'ms', baseline: baseline.milliseconds, measured: measured.milliseconds }];
}
