import { babelJest, babelRegister, longLived } from '../babel-hosts.mjs';

export const drivers = {
  'the plugin alone in a long-lived process': longLived,
  'the plugin alone under @babel/register': babelRegister,
  'the plugin alone under babel-jest': babelJest,
};
