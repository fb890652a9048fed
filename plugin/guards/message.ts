import { locate } from '../diagnostics/finding';
import { signatureOf, type JoinPoint } from '../plan/join-point';
import type { Snapshot } from '../project/snapshot';

function kindOf({ kind, name }: JoinPoint): string {
  if (kind === 'import') return kind;
  return `${kind === 'get' || kind === 'set' ? 'field' : name === 'new' ? 'constructor' : 'method'}-${kind}`;
}

function valueOf(key: string, point: JoinPoint, snapshot: Snapshot): string | undefined {
  const { types: [type], executions, file } = point.surroundings;
  const signature = (): string => (point.kind === 'import' ? point.name : signatureOf(point));
  // A function within a method is no member.
  const enclosing = point.kind === 'execution' ? point : (executions.find(({ owner }) => owner !== undefined) ?? executions[0]);
  switch (key) {
    case '': return `${kindOf(point)}(${signature()})`;
    case '.kind': return kindOf(point);
    case '.signature': return signature();
    case '.signature.name': return point.name;
    case '.signature.declaringtype': return point.kind === 'import' ? '' : point.ownerName;
    case '.enclosingclass': return type?.name ?? snapshot.label(file);
    case '.enclosingmember': return enclosing ? signatureOf(enclosing) : 'the top level';
    case '.enclosingmember.name': return enclosing?.name ?? 'the top level';
    case '.sourcelocation.line': return String(locate(point.place).line);
    case '.sourcelocation.sourcefile': return snapshot.label(point.place.source.file);
    default: return undefined;
  }
}

/** A guard's message with its keys filled in. As in AspectJ, their case does not matter. */
export function messageFor(text: string, point: JoinPoint, snapshot: Snapshot): string {
  return text.replace(/\{joinpoint([\w.]*)\}/gi, (written, key: string) => valueOf(key.toLowerCase(), point, snapshot) ?? written);
}
