import type { Environment } from 'vite' with { 'resolution-mode': 'import' };
import type { Finding } from '../../diagnostics/finding';
import type { Session, WovenFile } from '../session';

export const NAME = 'babel-plugin-intertype';

/** A module, as Vite gives it to the plugin. */
export interface Module {
  environment: Environment;
  id: string;
  file: string;
  text: string;
}

/** Keeps the modules of a build or of a server fresh, and reports what is found in them. */
export interface Host {
  readonly session: Session;
  /** Throws the module's errors. It gives nothing if another module has thrown them. */
  weave(module: Module, warn: (text: string) => void): WovenFile | undefined;
}

/** The findings that fail a build, and the rest. */
export function bySeverity(findings: Finding[], session: Session): { errors: Finding[]; warnings: Finding[] } {
  return { errors: findings.filter((each) => session.fails(each)), warnings: findings.filter((each) => !session.fails(each)) };
}
