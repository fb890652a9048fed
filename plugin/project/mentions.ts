import type * as t from '@babel/types';
import { roleOf, spaceOf, type Role } from '../syntax/references';
import type { Binding } from '../syntax/scope';
import { walk, type Path } from '../syntax/walk';

export interface Mention {
  path: Path;
  role: Role;
}

export function mentionsIn(root: Path): Map<string, Mention[]> {
  const mentions = new Map<string, Mention[]>();
  walk(root, (path) => {
    const role = roleOf(path);
    if (!role) return;
    const { name } = path.node as t.Identifier;
    const list = mentions.get(name);
    if (list) list.push({ path, role });
    else mentions.set(name, [{ path, role }]);
  });
  return mentions;
}

export function bindingOf({ path, role }: Mention): Binding | undefined {
  // The name of a function or a class stands outside the scope that its node opens.
  const scope = path.key === 'id' && path.parent!.node.type.endsWith('Declaration') ? path.parent!.scope : path.scope;
  return scope.lookup((path.node as t.Identifier).name, spaceOf(role, path));
}
