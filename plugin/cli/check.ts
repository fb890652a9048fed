import { findProject, type ProjectFlags } from './find-project';

export interface CheckFlags extends ProjectFlags {
  watch?: boolean;
  format: 'text' | 'json' | 'sarif' | 'github';
}

export async function check(flags: CheckFlags): Promise<number> {
  await findProject(flags);
  return 0;
}
