/** This package's version. The path is from `dist/plugin/`. */
export const { version } = require('../../package.json') as { version: string };
