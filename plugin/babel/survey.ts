import { createHash } from 'node:crypto';
import path from 'node:path';
import { SourceText } from '../diagnostics/source-text';
import { outlineOn } from '../outlines';
import { compile } from '../pipeline';
import type { Reading } from '../project/disk';
import { isRelative } from '../project/paths';
import type { Project } from '../project/project';
import type { Snapshot } from '../project/snapshot';
import { SOURCE_FILE } from '../syntax/file-kinds';
import { mayDeclare } from '../syntax/parse-file';
import { version } from '../version';

const SPECIFIER = /\b(?:from|require\s*\()\s*(['"])(.+?)\1/g;

/** All that the output of a project's files depends on, beside their own text. */
export interface Influences {
  files: string[];
  /** Changes whenever an edit may change the output of another file. It is the same from any checkout path. */
  fingerprint: string;
}

const NONE: Influences = { files: [], fingerprint: version };

const surveys = new WeakMap<Project, Survey>();

/** Whether the project holds a declaration, or imports source from outside itself, which might. No file is parsed. */
function mayUseLanguage({ aspectFiles, findings, tree, disk, resolver }: Snapshot): boolean {
  if (aspectFiles.length + findings.length > 0) return true;
  const files = new Set(tree.files);
  const folders = new Set(tree.files.map((file) => path.dirname(file)));
  const leadsOut = (specifier: string, from: string): boolean => {
    if (isRelative(specifier) && folders.has(path.resolve(from, '..', specifier, '..'))) return false;
    const { kind, file } = resolver.resolve(specifier, from);
    return kind === 'source' && SOURCE_FILE.test(file) && !files.has(file);
  };
  return tree.files.some((file) => {
    const { text = '' } = disk.read(file);
    return mayDeclare(text) || Array.from(text.matchAll(SPECIFIER)).some(([, , specifier]) => leadsOut(specifier!, file));
  });
}

function visiblePart(file: string, snapshot: Snapshot): string {
  const isWhole = !SOURCE_FILE.test(file) || snapshot.isAspectFile(file) || snapshot.memory.studied.has(file);
  return isWhole ? snapshot.disk.read(file).text! : outlineOn(snapshot.disk, file);
}

/**
 * A host asks for its cache key before it says which file is meant, and may then compile nothing. So the survey
 * compiles every file itself, and notes which others were looked into.
 */
class Survey {
  #last: { snapshot: Snapshot; influences: Influences } | undefined;
  #compiled = new WeakSet<Reading>();

  of(snapshot: Snapshot): Influences {
    if (this.#last?.snapshot !== snapshot) this.#last = { snapshot, influences: mayUseLanguage(snapshot) ? this.#update(snapshot) : NONE };
    return this.#last.influences;
  }

  #update(snapshot: Snapshot): Influences {
    const influences = this.#compileChanged(snapshot);
    if (!this.#last || influences.fingerprint === this.#last.influences.fingerprint) return influences;
    // Files that are themselves unchanged may now look into others.
    this.#compiled = new WeakSet();
    return this.#compileChanged(snapshot);
  }

  #compileChanged(snapshot: Snapshot): Influences {
    for (const file of new Set([...snapshot.aspectFiles, ...snapshot.tree.files])) {
      const reading = snapshot.disk.read(file);
      if (this.#compiled.has(reading)) continue;
      this.#compiled.add(reading);
      try {
        compile(new SourceText(file, reading.text ?? ''), snapshot, { specifiers: 'source', explain: false, script: false });
      } catch {
        // The host may never load this file. If it does, the fault is reported then, with the file's name.
      }
    }
    return this.#collect(snapshot);
  }

  #collect(snapshot: Snapshot): Influences {
    const { disk, tree, memory } = snapshot;
    const settings = [...disk.filesRead].filter((file) => !SOURCE_FILE.test(file));
    const files = [...new Set([...snapshot.aspectFiles, ...memory.summarised, ...settings])].filter((file) => disk.read(file).text !== undefined).sort();
    // A `.gitignore` counts through the list of files. One above the root belongs to the checkout, not the project.
    const parts = files.filter((file) => !file.endsWith('.gitignore')).map((file) => `${snapshot.label(file)}\0${visiblePart(file, snapshot)}`).sort();
    const hash = createHash('sha1').update(JSON.stringify([version, tree.files.map((file) => snapshot.relative(file))]));
    for (const part of parts) hash.update(`${part.length}\0${part}`);
    return { files, fingerprint: hash.digest('base64url') };
  }
}

export function influencesOn(project: Project): Influences {
  if (!surveys.has(project)) surveys.set(project, new Survey());
  return surveys.get(project)!.of(project.recentSnapshot());
}
