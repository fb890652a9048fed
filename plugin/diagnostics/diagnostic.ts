import type { Code, Severity } from './codes';

/** A place in a file that the user wrote. */
export interface Location {
  /** An absolute path. */
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
}

/** Another place involved in a diagnostic, and its part in it. */
export interface RelatedLocation extends Location {
  message: string;
}

/** An error or a warning, as plain data. */
export interface Diagnostic extends Location {
  code: Code;
  severity: Severity;
  /** The cause and, on a second line, the fix. */
  message: string;
  related: RelatedLocation[];
}
