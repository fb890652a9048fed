import fs from 'node:fs';
import path from 'node:path';
import { SourceText, type Place, type Span } from '../../diagnostics/source-text';
import { realName, type VirtualFile } from '../virtual-file';
import type { VirtualProject } from '../virtual-project';

const BYTE_ORDER_MARK = '\uFEFF';

/** TypeScript never sees a byte order mark, and counts from after it. */
const markLength = (text: string): number => (text.startsWith(BYTE_ORDER_MARK) ? 1 : 0);

/** The disk as TypeScript is shown it, for one run. Where a method gives nothing, the real disk holds the answer. */
export class VirtualDisk {
  /** What TypeScript has read through the weaver, by the real path. */
  readonly shown = new Map<string, VirtualFile>();
  readonly #plain = new Map<string, SourceText>();

  /**
   * `extras` are texts by absolute path, which stand in place of whatever is there.
   * `neighbours` gives the project of a file that is woven with other aspects than this project's.
   */
  constructor(
    readonly project: VirtualProject,
    private readonly extras: ReadonlyMap<string, string> = new Map(),
    private readonly neighbours: ReadonlyMap<string, VirtualProject> = new Map(),
  ) {}

  exists(name: string): true | undefined {
    const real = realName(name);
    return this.extras.has(path.normalize(name)) || (real !== name && fs.existsSync(real)) || undefined;
  }

  read(name: string): string | undefined {
    const text = this.extras.get(path.normalize(name)) ?? this.#open(path.normalize(realName(name)))?.text;
    return text?.slice(markLength(text));
  }

  realPath(name: string): string | undefined {
    const real = realName(name);
    return real !== name && fs.existsSync(real) ? fs.realpathSync(real) + name.slice(real.length) : undefined;
  }

  fileOf(name: string): VirtualFile | undefined {
    return this.shown.get(path.normalize(realName(name)));
  }

  /** A span of TypeScript's, as one of the virtual file's text. */
  spanIn({ text }: { text: string }, { start, end }: Span): Span {
    return { start: start + markLength(text), end: end + markLength(text) };
  }

  /** Where a span of any file that TypeScript has read was written. */
  placeOf(name: string, span: Span): Place {
    const file = this.fileOf(name);
    if (file) return file.originOf(this.spanIn(file, span)).place;
    const real = path.normalize(name);
    let source = this.#plain.get(real);
    if (!source) this.#plain.set(real, (source = new SourceText(real, this.extras.get(real) ?? this.project.project.disk.read(real).text ?? '')));
    return source.place(this.spanIn(source, span));
  }

  #open(file: string): VirtualFile | undefined {
    const home = this.neighbours.get(file) ?? this.project;
    if (!this.shown.has(file) && home.handles(file)) {
      const { text } = home.project.disk.read(file);
      if (text !== undefined) this.shown.set(file, home.fileOf(file, text));
    }
    return this.shown.get(file);
  }
}
