import type * as t from '@babel/types';
import type { Located } from '../diagnostics/source-text';
import type { MemberJoinPoint, Surroundings } from '../plan/join-point';
import type { Planner } from '../plan/planner';
import { declared } from '../plan/rulebook';
import { annotationOf, hintOf, hintOfPattern, spelledKey } from '../project/hints';
import { globalNamed, type Meaning } from '../project/meaning';
import type { MemberInfo } from '../project/summary';
import { dottedName, isCallee, isMemberAccess, targetRole, unwrap, withWrappers, type MemberAccess } from '../syntax/references';
import type { Path } from '../syntax/walk';
import type { Code, Enclosures } from './code';
import type { Interest } from './interest';
import { findMember } from './member-lookup';
import { externalAt, instanceOf, isReceiver, Values, type Context, type Value } from './values';

type Invocation = t.CallExpression | t.OptionalCallExpression | t.NewExpression | t.TaggedTemplateExpression;
type Target = Pick<MemberJoinPoint, 'owner' | 'aliases' | 'ownerName' | 'member'>;

const LITERAL_TYPES: Partial<Record<t.Node['type'], string>> = {
  StringLiteral: 'string', TemplateLiteral: 'string', NumericLiteral: 'number', BooleanLiteral: 'boolean', BigIntLiteral: 'bigint',
};

/** A call, a read or a write. Most fail a guard by their name alone, so the rest is worked out when it is first asked for. */
class Use implements MemberJoinPoint {
  callee: Meaning | undefined;
  argumentTypes: (string | undefined)[] | undefined;
  #target: Target | undefined;

  constructor(
    readonly kind: MemberJoinPoint['kind'], readonly name: string, readonly place: MemberJoinPoint['place'],
    private readonly resolve: () => Target, private readonly locate: () => Surroundings,
  ) {}

  get #resolved(): Target { return (this.#target ??= this.resolve()); }
  get owner(): Meaning | undefined { return this.#resolved.owner; }
  get aliases(): readonly Meaning[] | undefined { return this.#resolved.aliases; }
  get ownerName(): string { return this.#resolved.ownerName; }
  get member(): MemberInfo | undefined { return this.#resolved.member; }
  get surroundings(): Surroundings { return this.locate(); }
}

function isVariable(meaning: Meaning): boolean {
  return meaning.kind === 'value' && !meaning.signature;
}

/** The modules and objects through which a function can also be named, as in `fs.readFileSync` and `globalThis.fetch`. */
function homesOf(callee: Meaning): Meaning[] {
  if (callee.kind === 'external') return [externalAt(callee, []), externalAt(callee, ['default'])];
  if (callee.kind === 'global') return [globalNamed('globalThis')];
  if (!('summary' in callee) || !callee.id.endsWith(`#${callee.name}`)) return [];
  const { file } = callee.summary.source;
  return [{ kind: 'module', id: file, name: '', file }];
}

/** Finds the calls, reads and writes in one piece of code. */
export class Uses {
  readonly #values: Values;
  readonly #context: Context;

  constructor(private readonly code: Code, private readonly enclosures: Enclosures, private readonly interest: Interest, private readonly planner: Planner) {
    const { self } = code;
    this.#values = new Values(planner);
    this.#context = { self: self && (self.static ? { kind: 'named', meaning: self.type, isSelf: true } : { ...instanceOf(self.type), isSelf: true }) };
  }

  calls(path: Path<Invocation>): MemberJoinPoint[] {
    const { node } = path;
    const callee = node.type === 'TaggedTemplateExpression' ? node.tag : node.callee;
    const given = node.type === 'TaggedTemplateExpression' ? [node.quasi, ...node.quasi.expressions] : node.arguments;
    const uses = node.type === 'NewExpression' || callee.type === 'Super' ? this.#constructions(callee, path) : this.#callsOf(callee, path);
    const isForwarded = uses.length > 0 && this.#forwarded(callee, path) !== undefined;
    for (const use of uses) use.argumentTypes = given.slice(isForwarded ? 1 : 0).map((each) => this.#typeOfArgument(each, path));
    return uses;
  }

  accesses(path: Path<MemberAccess>): MemberJoinPoint[] {
    const { node, scope } = path;
    const name = this.#nameOf(node.property, node.computed, path);
    if (!this.interest.wants('get', name) && !this.interest.wants('set', name)) return [];
    const holder = withWrappers(path).parent?.node;
    const isDeleted = holder?.type === 'UnaryExpression' && holder.operator === 'delete';
    const isWritten = isDeleted || targetRole(path) === 'write';
    const isRead = !isWritten || holder?.type === 'UpdateExpression' || (holder?.type === 'AssignmentExpression' && holder.operator !== '=');
    const receivers = (): Value[] => this.#values.of(hintOf(node.object, scope, this.code.unit), this.#context);
    const uses = ([isRead ? 'get' : [], isWritten ? 'set' : []].flat() as ('get' | 'set')[])
      .filter((kind) => this.interest.wants(kind, name)).map((kind) => this.#use(kind, name, node.property, path, receivers));
    // To call a method is not to read a field.
    return isCallee(path) ? uses.filter(({ member }) => member !== undefined) : uses;
  }

  /** `const { balance } = account` reads `balance`. */
  destructurings(path: Path<t.ObjectPattern>): MemberJoinPoint[] {
    const receivers = (): Value[] => this.#values.of(hintOfPattern(path, this.code.unit), this.#context);
    return path.node.properties.flatMap((property) => {
      if (property.type !== 'ObjectProperty') return [];
      const name = this.#nameOf(property.key, property.computed, path);
      return this.interest.wants('get', name) ? [this.#use('get', name, property.key, path, receivers)] : [];
    });
  }

  #nameOf(key: t.Node, computed: boolean, { scope }: Path): string {
    return spelledKey(key, computed, scope) ?? '[…]';
  }

  #valuesOf(node: t.Node, { scope }: Path): Value[] {
    return this.#values.of(hintOf(node, scope, this.code.unit), this.#context);
  }

  #typeOfArgument(node: t.Node, { scope }: Path): string | undefined {
    if (node.type === 'NewExpression') return dottedName(node.callee)?.join('.');
    const declaration = node.type === 'Identifier' ? scope.lookup(node.name, 'value')?.node : undefined;
    const annotation = annotationOf(declaration?.type === 'VariableDeclarator' ? declaration.id : declaration);
    return annotation ? this.code.unit.source.slice(annotation).replace(/\s+/g, '') : LITERAL_TYPES[node.type];
  }

  #use(kind: MemberJoinPoint['kind'], name: string, at: Located, path: Path, receivers: () => Value[]): Use {
    return new Use(kind, name, this.code.unit.source.place(at), () => this.#target(receivers(), name), () => this.enclosures.around(path));
  }

  #target(values: Value[], name: string): Target {
    const all = values.filter(isReceiver);
    const receivers = [...all.filter(({ meaning }) => meaning.kind !== 'value'), ...all.filter(({ meaning }) => meaning.kind === 'value')];
    const [first] = receivers;
    let member: MemberInfo | undefined;
    for (const { meaning, kind } of receivers) member ??= findMember(meaning, name, kind === 'named', this.planner)?.member;
    const modules = receivers.flatMap(({ meaning }) => (meaning.kind === 'external' && meaning.path.every((part) => part === 'default') ? homesOf(meaning) : []));
    const ownerName = first?.isSelf ? this.code.self!.name : (first?.meaning.name ?? '');
    return { owner: first?.meaning, aliases: [...receivers.slice(1).map(({ meaning }) => meaning), ...modules], ownerName, member };
  }

  #constructions(callee: t.Node, path: Path): Use[] {
    if (!this.interest.wants('call', 'new')) return [];
    return [this.#use('call', 'new', { start: path.node.start, end: callee.end }, path, () => this.#valuesOf(callee, path))];
  }

  /** The `f` of `f.call` and `f.apply`, unless it is an object with a method of that name. */
  #forwarded(wrapped: t.Node, path: Path): t.Node | undefined {
    const callee = unwrap(wrapped);
    if (!isMemberAccess(callee) || !/^(?:call|apply)$/.test(this.#nameOf(callee.property, callee.computed, path))) return undefined;
    const values = this.#valuesOf(callee.object, path);
    const isObject = values.some((each) => each.kind === 'object' || (each.kind === 'instance' && each.meaning.name !== 'Function')
      || (each.kind === 'named' && (each.meaning.kind === 'class' || each.meaning.id === 'global:Reflect')));
    return isObject || values.every((each) => each.kind === 'named' && isVariable(each.meaning)) ? undefined : callee.object;
  }

  #callsOf(wrapped: t.Node, path: Path): Use[] {
    if (!this.interest.wantsAny('call')) return [];
    const callee = unwrap(this.#forwarded(wrapped, path) ?? wrapped);
    if (!isMemberAccess(callee)) return this.interest.followsFunctions || this.#isLocal(callee, path) ? this.#callsOfValues(this.#valuesOf(callee, path), callee, path) : [];
    const name = this.#nameOf(callee.property, callee.computed, path);
    const receivers = (): Value[] => this.#valuesOf(callee.object, path);
    const isWanted = this.interest.wants('call', name);
    // A module may export a function under another name than its own.
    const mayBeRenamed = this.interest.followsFunctions && callee.object.type === 'Identifier' && path.scope.lookup(callee.object.name, 'value')?.node?.type === 'ImportNamespaceSpecifier';
    if (!isWanted && !mayBeRenamed) return [];
    const exported = receivers().flatMap((each) => this.#values.exported(each, name) ?? []);
    if (exported.length === 0) return [this.#use('call', name, callee.property, path, receivers)];
    const holders = receivers().filter(isReceiver).map(({ meaning }) => meaning);
    return this.#callsOfValues(exported.flatMap((each) => this.#values.ofMeaning(each, this.#context)), callee.property, path, holders);
  }

  #isLocal(callee: t.Node, { scope }: Path): boolean {
    return callee.type !== 'Identifier' || scope.lookup(callee.name, 'value')?.kind !== 'import';
  }

  #callsOfValues(values: Value[], at: t.Node, path: Path, holders: Meaning[] = []): Use[] {
    const methods = values.flatMap((each) => (each.kind === 'member' ? [this.#use('call', each.name, at, path, () => each.of)] : []));
    const named = values.flatMap((each) => (each.kind === 'named' && each.meaning.kind !== 'property' ? [each.meaning] : []));
    // A local variable is only a way to what it holds, if that is known.
    const direct = named.filter((each) => !isVariable(each) || homesOf(each).length > 0);
    const functions = (methods.length + direct.length > 0 ? direct : named).map((callee) => {
      const resolve = (): Target => {
        const declaration = declared(callee, this.planner.names);
        return { owner: undefined, aliases: [...holders, ...homesOf(callee)], ownerName: '', member: declaration.kind === 'value' ? declaration.signature : undefined };
      };
      return Object.assign(new Use('call', callee.name, this.code.unit.source.place(at), resolve, () => this.enclosures.around(path)), { callee });
    });
    return [...methods, ...functions];
  }
}
