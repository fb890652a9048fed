import { jest, recipe } from '../runners.mjs';

export const drivers = {
  'Jest with a warm cache': (project) => {
    project.write({
      'jest.config.mjs': recipe('jest.md', 'js'),
      'print.test.ts': "import { result } from './src/main.js'; test('prints', () => { process.stdout.write(result); });",
    });
    return {
      result() {
        const { status, stdout, stderr } = jest(project);
        return status === 0 ? stdout : stderr;
      },
    };
  },
};
