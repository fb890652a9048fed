import type * as t from '@babel/types';
import { finding, type Finding } from '../diagnostics/finding';
import { annotationOf, hintOf } from '../project/member-info';
import type { MemberInfo, Reference, TypeInfo } from '../project/summary';
import { isOwnThis, type Usage } from '../project/usage';
import { isMemberAccess, propertyName, unwrap } from '../syntax/references';
import type { Path } from '../syntax/walk';
import { handedDown, nearestWith, type Composition } from './composition';
import { isPrivileged, writerName } from './donor';
import type { Planner } from './planner';
import type { Site } from './site';

/** A piece of code as it runs in a class. */
export interface Visitor {
  usage: Usage;
  site: Site;
  isStatic: boolean;
  /** The names that stand for `this`, as in advice. */
  selves?: string[];
}

type Side = 'instance' | 'static';

/** Whether an expression gives an object of the receiving class, or the class itself, as far as the source says. */
function sideOf(wrapped: t.Node, path: Path, visitor: Visitor, composition: Composition, planner: Planner, depth = 0): Side | undefined {
  const node = unwrap(wrapped);
  const self = visitor.isStatic ? 'static' : 'instance';
  const { unit } = visitor.site;
  const namesClass = (reference: Reference | undefined): boolean => {
    const meaning = reference && planner.names.resolve(reference);
    return meaning !== undefined && nearestWith(composition, ({ type }) => (meaning.kind === 'global' ? type.name === meaning.name : type.id === meaning.id)) !== undefined;
  };
  if (node.type === 'ThisExpression' || node.type === 'Super') return isOwnThis(path) ? self : undefined;
  if (wrapped !== node && namesClass(hintOf(wrapped, path.scope, unit)?.type)) return 'instance';
  if (node.type === 'NewExpression') return sideOf(node.callee, path, visitor, composition, planner, depth) === 'static' ? 'instance' : undefined;
  if (isMemberAccess(node)) return propertyName(node) === 'constructor' && sideOf(node.object, path, visitor, composition, planner, depth) === 'instance' ? 'static' : undefined;
  if (node.type !== 'Identifier') return undefined;
  const binding = path.scope.lookup(node.name, 'value');
  if (binding?.kind === 'parameter' && visitor.selves?.includes(node.name) && visitor.usage.root.scope === binding.scope) return self;
  const declarator = binding?.node?.type === 'VariableDeclarator' ? binding.node : undefined;
  const annotation = annotationOf(declarator?.id ?? binding?.node);
  if (annotation?.type === 'TSThisType' || namesClass(hintOf(annotation, path.scope, unit)?.type)) return 'instance';
  if (declarator?.init && declarator.id.type === 'Identifier' && depth < 8) return sideOf(declarator.init, path, visitor, composition, planner, depth + 1);
  return namesClass(unit.referTo(node, path.scope, 'any')) ? 'static' : undefined;
}

/** The object and the names in `object.name` or `const { name } = object`. */
function partsOf({ node, parent }: Usage['accesses'][number]): { object: t.Node | null | undefined; keys: t.Node[] } {
  if (node.type !== 'ObjectPattern') return { object: node.object, keys: [node.property].filter(() => !node.computed) };
  const holder = parent?.node;
  const object = holder?.type === 'VariableDeclarator' ? holder.init : holder?.type === 'AssignmentExpression' ? holder.right : undefined;
  return { object, keys: node.properties.flatMap((property) => (property.type === 'ObjectProperty' && !property.computed ? [property.key] : [])) };
}

/** A trait that has or requires a private member means its own, even where the class's version wins. */
function sharesPrivate({ declaration, unit }: Site, used: MemberInfo): boolean {
  return declaration.kind === 'trait'
    && unit.membersOf(declaration).some(({ name, access, status }) => name === used.name && access === 'private' && status !== 'declared');
}

/** The `private` members of a class and its superclasses, nearest first. */
const privatesOf = handedDown<{ type: TypeInfo; member: MemberInfo }[]>(({ type }, inherited = []) =>
  type.members.filter(({ access, status }) => access === 'private' && status !== 'declared').map((member) => ({ type, member })).concat(inherited));

/** Reports each use of a member that the class or a superclass declares `private`. `#names` are checked where they are resolved. */
export function checkPrivilege(visitor: Visitor, composition: Composition, planner: Planner): Finding[] {
  if (isPrivileged(visitor.site) || visitor.usage.accesses.length === 0) return [];
  const privates = privatesOf(composition);
  if (privates.length === 0) return [];
  return visitor.usage.accesses.flatMap((path) => {
    const { object, keys } = partsOf(path);
    return keys.flatMap((key) => {
      const named = privates.filter(({ member }) => key.type === 'Identifier' && member.name === key.name);
      const side = named.length > 0 && object ? sideOf(object, path, visitor, composition, planner) : undefined;
      const used = side && named.find(({ member }) => member.static === (side === 'static'));
      if (!used || sharesPrivate(visitor.site, used.member)) return [];
      const names = { origin: writerName(visitor.site), member: used.member.name, type: used.type.name };
      return [finding('notPrivileged', visitor.site.unit.source.place(key), names, { place: used.member.place, label: 'declared private here' })];
    });
  });
}
