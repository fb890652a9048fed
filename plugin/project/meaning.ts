import type { Finding } from '../diagnostics/finding';
import type { Obstacle } from './obstacles';
import type { Entity, TypeInfo } from './summary';

interface Identified {
  /** Equal for the same thing, under whatever name it is reached. */
  id: string;
  name: string;
}

/** Something that a library exports. */
export interface External extends Identified {
  kind: 'external';
  specifier: string;
  /** The file that imports it. */
  from: string;
  /** The exported name and the properties after it; empty for the module itself. */
  path: string[];
}

/** What a name stands for. */
export type Meaning =
  | Entity
  | External
  | (Identified & { kind: 'module'; file: string })
  /** A name that nothing in its file binds. */
  | (Identified & { kind: 'global' })
  | (Identified & { kind: 'property'; owner: Meaning })
  /** An interface that only a `declare parents` and an `intertype` block of one aspect speak of. */
  | (Identified & { kind: 'marker' })
  /** An import that leads nowhere. `findings` says why, if a broken file may be the reason. */
  /** `obstacle` is a broken file that may be why. */
  | (Identified & { kind: 'missing'; findings: Finding[]; obstacle?: Obstacle });

export function isType(meaning: Meaning | undefined): meaning is TypeInfo {
  return meaning?.kind === 'class' || meaning?.kind === 'trait' || meaning?.kind === 'interface';
}

export function goesBy(meaning: Meaning, name: string): boolean {
  return meaning.name === name || (meaning.kind === 'class' && meaning.variable === name);
}

export function globalNamed(name: string): Meaning {
  return { kind: 'global', id: `global:${name}`, name };
}

/** The class that every other extends, whether it says so or not. */
export const OBJECT = globalNamed('Object');

/** What `a` stands for in `a.b.c`, if `b` and `c` could not be followed. */
export function rootOf(meaning: Meaning): Meaning {
  return meaning.kind === 'property' ? rootOf(meaning.owner) : meaning;
}

export const TRAITS_ENTRY = 'babel-plugin-intertype/traits';

/** `@Expresses` is known by its specifier, so that it works wherever and however this package is installed. */
export const EXPRESSES: Meaning = { kind: 'global', id: `${TRAITS_ENTRY}#Expresses`, name: 'Expresses' };
