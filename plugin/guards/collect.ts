import type * as t from '@babel/types';
import { executionOf, isExecutable } from '../plan/executions';
import type { JoinPoint } from '../plan/join-point';
import type { Planner } from '../plan/planner';
import { membersOf } from '../project/member-info';
import type { MemberAccess } from '../syntax/references';
import { walk, type Path } from '../syntax/walk';
import { Enclosures, type Code } from './code';
import { importAt } from './imports';
import type { Interest } from './interest';
import { Uses } from './uses';

/** The join points that stand in a piece of code, as far as they are of interest. */
export function joinPointsIn(code: Code, interest: Interest, planner: Planner): JoinPoint[] {
  const { root, unit } = code;
  const enclosures = new Enclosures(code);
  const uses = new Uses(code, enclosures, interest, planner);
  const wantsImports = interest.wantsAny('import');
  const wantsAccesses = interest.wantsAny('get') || interest.wantsAny('set');
  const points: JoinPoint[] = [];
  walk(root, (path) => {
    const { node } = path;
    const imported = wantsImports && importAt(path, unit, enclosures, planner.snapshot);
    if (imported) points.push(imported);
    switch (node.type) {
      case 'CallExpression': case 'OptionalCallExpression': case 'NewExpression': case 'TaggedTemplateExpression':
        return void points.push(...uses.calls(path as Path<typeof node>));
      case 'MemberExpression': case 'OptionalMemberExpression':
        return void (wantsAccesses && points.push(...uses.accesses(path as Path<MemberAccess>)));
      case 'ObjectPattern':
        return void (wantsAccesses && points.push(...uses.destructurings(path as Path<t.ObjectPattern>)));
      case 'ClassBody': {
        const type = unit.entities.classAt(path.parent!.node);
        if (type?.ambient || !interest.wantsAny('execution')) return undefined;
        const surroundings = enclosures.around(path);
        for (const member of (type?.members ?? membersOf(node.body, path.scope, unit)).filter(isExecutable)) points.push(executionOf(member, type, surroundings));
        return undefined;
      }
      case 'TSTypeAnnotation': case 'TSInterfaceDeclaration': case 'TSTypeAliasDeclaration':
        return wantsImports && unit.source.slice(node).includes('import');
      default:
        return node.type !== 'ImportDeclaration';
    }
  });
  return points;
}
