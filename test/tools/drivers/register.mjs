import { node, REGISTER } from '../runners.mjs';

export const drivers = {
  'node --import': (project) => {
    project.write({ 'print.ts': "import { result } from './src/main.js'; console.log(result);" });
    return {
      result() {
        const { status, stdout, stderr } = node(project, ...REGISTER, 'print.ts');
        return status === 0 ? stdout.trim() : stderr;
      },
    };
  },
};
