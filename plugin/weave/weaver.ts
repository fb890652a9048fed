import type { Finding } from '../diagnostics/finding';
import type { Gift } from '../plan/composition';
import type { Planner } from '../plan/planner';
import type { TypeInfo } from '../project/summary';
import type { Unit } from '../project/unit';
import { Rewrite, type Code } from './code';
import { indentationStep } from './layout';
import { Linker } from './linker';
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
  /** Whether stock TypeScript is to accept it, as it must an ejected file. */
  isChecked: boolean;
  /** One step of indentation, as the file has it. */
  step: string;
  /** The files whose JSX has come into this one. */
  jsxSources: Set<Unit>;
  /** Set when the text is for the type checker, which must know for whom each member was copied. */
  annotate?: (code: Code, gift: Gift, receiver: TypeInfo) => Code;
}

export function weaverFor(unit: Unit, planner: Planner, settings: WeaveSettings, findings: Finding[], keepsTypes: boolean): Weaver {
  const { source } = unit;
  const linker = new Linker(unit, planner, settings, findings);
  const isChecked = keepsTypes && settings.eject !== undefined;
  return { unit, planner, settings, rewrite: new Rewrite(source), linker, findings, keepsTypes, isChecked, step: indentationStep(source), jsxSources: new Set() };
}
