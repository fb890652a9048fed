// npm run test:browser. It needs Chromium, on PATH or named by CHROMIUM.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { TestProject } from '../support/project.mjs';
import { babelLoader, bundle, configFor, LOADER } from './webpack.mjs';

const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));
const executablePath = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));

async function pageTextOf(files) {
  const project = new TestProject({ ...files, 'out/index.html': '<!doctype html><body><script src="main.js"></script>' });
  const output = { path: project.path('out'), filename: 'main.js' };
  expect(await bundle(configFor(project, [babelLoader(), LOADER], { mode: 'production', target: 'web', output }))).to.deep.include({ errors: [], warnings: [] });
  expect(executablePath, 'the path of Chromium').to.be.a('string');
  const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'] });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(project.path('out/index.html')).href);
    return { text: await page.innerText('body'), bundle: project.read('out/main.js') };
  } finally {
    await browser.close();
  }
}

describe('a minified bundle in Chromium', () => {
  it('keeps thisType.name and instanceof, and has no unused class', async () => {
    const { text, bundle: code } = await pageTextOf({
      'src/named.itd': 'export trait Named { kind(): string { return thisType.name; } }\ndeclare parents: *Flight implements Named;\nintertype (Spare*) { code = thisType.name; }',
      'src/model.ts': 'export class CargoFlight {}\nexport class SpareTyre {}\nexport class Airport {}',
      'src/main.ts': `
        import { Named } from './named.itd';
        import { Airport, CargoFlight } from './model.js';
        const flight = new CargoFlight();
        document.body.textContent = [flight.kind(), flight.constructor.name === 'CargoFlight', flight instanceof Named, new Airport() instanceof Named].join(' ');`,
    });
    expect(text).to.equal('CargoFlight false true false');
    expect(code).not.to.include('SpareTyre');
  });
});
