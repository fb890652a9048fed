import { removeProjects } from './project.mjs';

export const mochaHooks = { afterEach: removeProjects };
