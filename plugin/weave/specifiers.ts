import path from 'node:path';
import { candidateSpecifiers } from '../project/packages';
import { isInstalled, isRelative, relativePath, relativeSpecifier } from '../project/paths';
import type { Snapshot } from '../project/snapshot';
import type { WeaveSettings } from './settings';

const OUTPUT_EXTENSIONS: Record<string, string> = { '.ts': '.js', '.tsx': '.js', '.jsx': '.js', '.mts': '.mjs', '.cts': '.cjs' };
const ITD_EXTENSIONS = { source: '.itd', output: '.js', virtual: '.itd.js', mapped: '.itd' };

/** Whether code that leaves `file` may land where `specifier` means something else, so that the file must pass the import on. */
export function needsRelay(specifier: string, file: string, snapshot: Snapshot): boolean {
  const { kind, file: target } = snapshot.resolver.resolve(specifier, file);
  if (kind === 'builtin') return false;
  if (isLibraryFile(file, snapshot)) return true;
  return !isRelative(specifier) && (kind === 'library' || (kind === 'source' && snapshot.isPackaged(target, file)));
}

/** Whether the file's code may be woven into another package. */
export function isLibraryFile(file: string, snapshot: Snapshot): boolean {
  return snapshot.packages.of(file)?.offersSource === true || (isInstalled(file) && !snapshot.reaches(file));
}

/** Spells the specifiers of one woven file. */
export class Specifiers {
  constructor(private readonly file: string, private readonly snapshot: Snapshot, private readonly settings: Pick<WeaveSettings, 'specifiers' | 'eject'>) {}

  /** A specifier that the user wrote, as it is to be output: `./x.itd` may have to become `./x.js`. */
  spell(specifier: string): string {
    const extension = this.#extensionFor('.itd');
    if (extension === '.itd' || !specifier.endsWith('.itd') || specifier.startsWith('#')) return specifier;
    const target = isRelative(specifier) ? undefined : this.snapshot.resolver.resolve(specifier, this.file).file;
    return target !== undefined && this.snapshot.isPackaged(target, this.file) ? specifier : `${specifier.slice(0, -'.itd'.length)}${extension}`;
  }

  /** The specifier that means here what `specifier` means in the file `from`, if there is one. */
  translate(specifier: string, from: string): string | undefined {
    const { resolver } = this.snapshot;
    if (from === this.file) return this.spell(specifier);
    const { kind, file: target } = resolver.resolve(specifier, from);
    const isForeign = this.snapshot.isPackaged(from, this.file);
    if (isRelative(specifier)) {
      return isForeign ? undefined : this.spell(relativeSpecifier(this.file, path.resolve(path.dirname(from), specifier)));
    }
    if (kind === 'missing') return isForeign ? undefined : specifier;
    if (resolver.resolve(specifier, this.file).file === target) return this.spell(specifier);
    return kind === 'source' && !this.snapshot.isPackaged(target, this.file) ? this.of(target) : undefined;
  }

  /** The specifier of a module that exports all that `target` does, if this file can reach one. */
  of(target: string): string | undefined {
    const { packages, resolver, names } = this.snapshot;
    if (!this.snapshot.isPackaged(target, this.file)) {
      const extension = path.extname(target);
      return relativeSpecifier(this.file, target.slice(0, target.length - extension.length) + this.#extensionFor(extension));
    }
    const home = packages.of(target)!;
    return candidateSpecifiers(home, relativePath(home.folder, target)).find((specifier) => {
      const { kind, file } = resolver.resolve(specifier, this.file);
      return file === target || (kind === 'source' && names.filesExportedBy(file).includes(target));
    });
  }

  #extensionFor(extension: string): string {
    const { specifiers, eject } = this.settings;
    if (eject?.extensions === 'source') return extension === '.itd' ? '.ts' : extension;
    if (eject?.extensions === 'none' && /^\.(?:itd|[jt]sx?)$/.test(extension)) return '';
    return extension === '.itd' ? ITD_EXTENSIONS[specifiers] : specifiers === 'source' ? extension : (OUTPUT_EXTENSIONS[extension] ?? extension);
  }
}
