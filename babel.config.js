// Builds traits/ and the examples with the plugin itself, which tsc has built before.
const fs = require('node:fs');
const path = require('node:path');

const intertype = require.resolve('babel-plugin-intertype');
const examples = path.join(__dirname, 'docs', 'examples');

/** Each folder is a root of its own, so that its aspects reach no other. */
const woven = (root, plugins) => ({ test: root, plugins: [[intertype, { root }], ...plugins] });

/** What TypeORM and other libraries written for TypeScript's `experimentalDecorators` need. */
const legacyDecorators = [
  ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
  '@babel/plugin-transform-class-properties',
  '@babel/plugin-transform-private-methods',
];

module.exports = (api) => ({
  presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
  overrides: [
    woven(path.join(__dirname, 'traits'), api.env('cjs') ? ['@babel/plugin-transform-modules-commonjs'] : []),
    ...fs.readdirSync(examples).map((name) => woven(path.join(examples, name), legacyDecorators)),
  ],
});
