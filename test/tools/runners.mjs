import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT, tool } from '../support/project.mjs';

export const REGISTER = ['--import', 'babel-plugin-intertype/register'];

/** The first block in that language on a page of the manual. */
export function recipe(page, language) {
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'm').exec(fs.readFileSync(path.join(CHECKOUT, 'docs', page), 'utf8'))[1];
}

/** How Node ends for these arguments, and what it prints. */
export function node(project, ...args) {
  return spawnSync(process.execPath, args, { cwd: project.root, encoding: 'utf8', timeout: 100_000, env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined } });
}

/** The arguments with which Node runs Jest, with a cache of the project's own. */
export function jestIn(project) {
  return [path.join(CHECKOUT, 'node_modules/jest/bin/jest.js'), '--no-watchman', '--cacheDirectory', project.path('node_modules/.cache/jest')];
}

export const jest = (project, ...args) => node(project, ...jestIn(project), ...args);

/** A program with every spelling of an import, TypeScript that is more than types, and an aspect that nothing imports. */
export const SHOP = {
  'src/order.ts': `import { Shape, Size } from './size.js';
    export class Order { shape?: Shape; constructor(public size: Size = Size.Large) {} }`,
  'src/size.ts': 'export interface Shape { sides: number }\nexport enum Size { Small, Large }',
  'src/tax.ts': 'export const tax = (): number => 7;',
  'src/polite.itd': "export trait Polite { greet(): string { return 'hello'; } }",
  'src/orders.itd': `import { tax } from './tax.js';
    intertype Order {
      total(): number { return this.size + tax(); }
      fail(): never { throw new Error('no'); }
    }`,
  'src/shop.ts': `import { Order } from './order';
    import { Polite } from './polite.itd';
    export * as sizes from './size.ts';
    class Clerk implements Polite {}
    export const order: any = new Order();
    export const result: string = [order.total(), (new Clerk() as any).greet(), new Clerk() instanceof Polite].join();`,
};

export const SHOP_RESULT = '8,hello,true';

/** Two warnings: one that every receiver finds, and one of an aspect file alone. */
export const WARNINGS = {
  'src/rules.itd': `intertype Ordr { x = 1; }
    declare warning: execution(* total(..)): "No totals";`,
};

/** Only works if the options in Babel's configuration hold, and if decorators are compiled. */
export const CONFIGURED = {
  'babel.config.json': JSON.stringify({
    presets: [[tool('@babel/preset-typescript'), { onlyRemoveTypeImports: false }]],
    plugins: [['intertype', { aspects: ['src/orders.itd', 'src/tags.ts'] }], [tool('@babel/plugin-proposal-decorators'), { version: '2023-11' }]],
  }),
  'src/unlisted.itd': 'intertype Order { total() { return 0; } }',
  'src/tags.ts': `const doubled = (method: any) => function (this: any) { return 2 * method.call(this); };
    declare @method: * Order.total(..): @doubled;`,
};

export const CONFIGURED_RESULT = '16,hello,true';

export const count = (text, part) => text.split(part).length - 1;
