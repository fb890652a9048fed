import type { Finding } from '../diagnostics/finding';
import type { Planner } from '../plan/planner';
import type { Unit } from '../project/unit';
import type { Rewrite } from './code';
import type { Linker } from './linker';
import type { WeaveSettings } from './settings';

/** What the steps of weaving one file share. */
export interface Weaver {
  unit: Unit;
  planner: Planner;
  settings: WeaveSettings;
  /** The edits to the file's own text. */
  rewrite: Rewrite;
  linker: Linker;
  findings: Finding[];
  /** Whether the woven text may hold types. */
  keepsTypes: boolean;
  /** One step of indentation, as the file has it. */
  step: string;
  /** The files whose JSX has come into this one. */
  jsxSources: Set<Unit>;
}
