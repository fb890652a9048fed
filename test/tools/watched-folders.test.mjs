import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { WatchedFolders } from '../../dist/plugin/watched-folders.js';
import { TestProject } from '../support/project.mjs';

describe('watched folders', () => {
  let project, events, folders;
  const until = async (isWanted) => {
    while (!events.some(isWanted)) await setTimeout(10, undefined, { ref: false });
  };
  beforeEach(() => {
    project = new TestProject({ 'src/deep/a.ts': '' });
    events = [];
    folders = new WatchedFolders({ persistent: true }, (event) => events.push(event));
  });
  afterEach(() => folders.close());

  it('watches a folder again that was made anew under its name', async () => {
    const all = [project.root, project.path('src'), project.path('src/deep')];
    expect(folders.add([...all, project.path('absent')])).to.eql(all);
    expect(folders.add(all)).to.eql([]);
    project.remove('src');
    project.write({ 'src/deep/a.ts': '' });
    await until(({ name, wasWatched }) => name === 'src' && wasWatched);
    expect(folders.add(all)).to.eql(all.slice(1));
    project.write({ 'src/deep/b.ts': '' });
    await until(({ name }) => name === 'b.ts');
  });

  it('passes over a folder that may not be read', () => {
    // File modes would not stop a test that runs as root.
    const { watch } = fs;
    fs.watch = () => {
      throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
    };
    try {
      expect(folders.add([project.root])).to.eql([]);
    } finally {
      fs.watch = watch;
    }
  });
});
