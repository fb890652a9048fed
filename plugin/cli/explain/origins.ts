import type { Place, SourceText, Span } from '../../diagnostics/source-text';
import { nearestWith, type Composition } from '../../plan/composition';
import { writerName } from '../../plan/donor';
import type { Site } from '../../plan/site';
import type { Snapshot } from '../../project/snapshot';
import type { MemberInfo, TypeInfo } from '../../project/summary';
import type { Named, Origin, Where } from './report';

/** Code on one line, without the margin of a comment that it may stand in. */
export function excerpt(source: SourceText, span: Span): string {
  const [first = '', ...rest] = source.slice(span).split(/[\r\n]+/);
  // Elsewhere, a `*` that starts a line is a wildcard.
  const isComment = rest.length > 0 && /^\s*[/*]/.test(source.slice({ start: span.start - source.position(span.start).column, end: span.start }));
  return [first, ...rest.map((line) => (isComment ? line.replace(/^\s*(?:\/\/|\*(?= |$))/, '') : line))].map((line) => line.trim()).filter(Boolean).join(' ');
}

function headline({ declaration, unit: { source } }: Site): string {
  const upTo = (end: number): string => excerpt(source, { start: declaration.start, end });
  switch (declaration.kind) {
    case 'trait': return `trait ${declaration.name.parts.join('.')}`;
    case 'intertype': {
      const { target } = declaration;
      const isPlainName = target.kind === 'name' && !target.subtypes && !target.name.parts.join().includes('*');
      return `intertype ${isPlainName ? excerpt(source, target) : `(${excerpt(source, target)})`}`;
    }
    case 'advice': return upTo(declaration.node.body.start!);
    default: return upTo(declaration.end).replace(/;$/, '').trimEnd();
  }
}

export function nameOf({ name, variable, namespaces }: TypeInfo): string {
  return [...namespaces, variable ?? name].join('.');
}

export function memberLabel({ name, kind, static: isStatic }: Pick<MemberInfo, 'name' | 'kind' | 'static'>): string {
  if (kind === 'static-block') return 'static {}';
  return `${isStatic ? 'static ' : ''}${kind === 'get' || kind === 'set' ? `${kind} ` : ''}${name}${kind === 'field' ? '' : '()'}`;
}

/** The superclass that got the instance members of the trait or block with this id. */
export function topmostTaker({ above }: Composition, id: string): TypeInfo | undefined {
  return nearestWith(above, ({ gifts }) => gifts.some(({ donor, instanceMembers }) => instanceMembers && donor.id === id))?.type;
}

/** Turns places and declarations into data that is the same on every machine. */
export class Origins {
  readonly #origins = new WeakMap<object, Origin>();

  constructor(private readonly snapshot: Snapshot) {}

  where({ source, start }: Place): Where {
    return { file: this.snapshot.label(source.file), line: source.position(start).line };
  }

  address(place: Place): string {
    const { file, line } = this.where(place);
    return `${file}:${line}`;
  }

  named(type: TypeInfo): Named {
    return { name: nameOf(type), ...this.where(type.place) };
  }

  of(site: Site): Origin {
    const { declaration, unit } = site;
    let origin = this.#origins.get(declaration);
    if (!origin) this.#origins.set(declaration, (origin = { by: writerName(site), ...this.where(unit.source.place(declaration)), declaration: headline(site) }));
    return origin;
  }
}
