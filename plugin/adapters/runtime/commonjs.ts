import type * as Babel from '@babel/core';
import type * as t from '@babel/types';

type Api = Pick<typeof Babel, 'template' | 'types'>;
type Program = Babel.NodePath<t.Program>;

/** What the new code relies on, or CommonJS declares already. */
const RESERVED = ['require', 'exports', 'module', '__filename', '__dirname', 'Object', 'Promise'];
const AS_NAMESPACE = '(loaded => loaded?.__esModule ? loaded : { ...loaded, default: loaded })';
/** Getters keep bindings live, and functions usable in a cycle. A test may still replace an export. */
const EXPORT = `((name, get) => Object.defineProperty(exports, name, {
  get, set: (value) => Object.defineProperty(exports, name, { value, writable: true }), enumerable: true, configurable: true,
}))`;

const nameOf = (node: t.Identifier | t.StringLiteral): string => (node.type === 'Identifier' ? node.name : node.value);

/** Takes the `import` and `export` out of one module. */
class Conversion {
  readonly #loads: t.Statement[] = [];
  readonly #imports = new Map<string, () => t.Expression>();
  readonly #exports = new Map<string, () => t.Expression>();
  readonly #define: string;

  constructor(private readonly api: Api, private readonly program: Program) {
    this.#define = program.scope.generateUid('export');
  }

  run(): void {
    const { api: { template, types }, program, program: { node } } = this;
    for (const name of RESERVED) if (program.scope.hasOwnBinding(name)) program.scope.rename(name);
    const body = node.body.flatMap((statement) => this.#convert(statement));
    this.#rewriteReferences();
    const names = [...this.#exports.keys()].map((name) => JSON.stringify(name));
    node.body = [
      ...template.statements.ast(`Object.defineProperty(exports, '__esModule', { value: true }); var ${this.#define} = ${EXPORT};`),
      ...[...this.#exports].map(([name, value]) => template.statement.ast`${this.#define}(${types.stringLiteral(name)}, () => ${value()});`),
      ...this.#loads,
      ...body,
      // Node and Jest find the names for an `import` of CommonJS by reading its text.
      ...(names.length > 0 ? [template.statement.ast(`if (0) ${names.map((name) => `exports[${name}] = `).join('')}0;`)] : []),
    ];
    if (!node.directives.some(({ value }) => value.value === 'use strict')) node.directives.push(types.directive(types.directiveLiteral('use strict')));
  }

  #convert(node: t.Statement): t.Statement[] {
    const { template, types } = this.api;
    switch (node.type) {
      case 'ImportDeclaration': {
        const read = this.#load(node);
        for (const each of node.specifiers) {
          this.#imports.set(each.local.name, read(each.type === 'ImportSpecifier' ? nameOf(each.imported) : each.type === 'ImportDefaultSpecifier' ? 'default' : undefined));
        }
        return [];
      }
      case 'ExportAllDeclaration':
        this.#loads.push(template.statement.ast`(all => Object.keys(all).forEach((name) => name === 'default' || Object.hasOwn(exports, name) || ${this.#define}(name, () => all[name])))(require(${node.source}));`);
        return [];
      case 'ExportNamedDeclaration': {
        const read = node.source && this.#load(node);
        for (const name of node.declaration ? Object.keys(types.getOuterBindingIdentifiers(node.declaration)) : []) this.#exportLocal(name, name);
        for (const each of node.specifiers) {
          if (read) this.#exports.set(nameOf(each.exported), read(each.type === 'ExportSpecifier' ? nameOf(each.local) : each.type === 'ExportDefaultSpecifier' ? 'default' : undefined));
          else this.#exportLocal(nameOf(each.exported), (each as t.ExportSpecifier).local.name);
        }
        return node.declaration ? [types.inheritsComments(node.declaration, node)] : [];
      }
      case 'ExportDefaultDeclaration': {
        const { declaration } = node;
        const isNamable = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
        const id = isNamable ? (declaration.id ??= this.program.scope.generateUidIdentifier('default')) : this.program.scope.generateUidIdentifier('default');
        this.#exportLocal('default', id.name);
        if (isNamable) return [declaration];
        // The references in it are yet to be rewritten, which may replace the node itself.
        node.declaration = types.parenthesizedExpression(declaration as t.Expression);
        return [types.variableDeclaration('var', [types.variableDeclarator(id, node.declaration)])];
      }
      default:
        return [node];
    }
  }

  #exportLocal(name: string, local: string): void {
    this.#exports.set(name, () => this.#imports.get(local)?.() ?? this.api.types.identifier(local));
  }

  /** Requires the module. The result gives, for one of its exports or for all, a maker of the expression that reads it. */
  #load({ source, loc }: t.ImportDeclaration | t.ExportNamedDeclaration): (name: string | undefined) => () => t.Expression {
    const { api: { template, types }, program: { scope } } = this;
    const loaded = scope.generateUid(source!.value.replace(/^.*\/|\.\w+$/g, ''));
    this.#loads.push(Object.assign(template.statement.ast`var ${loaded} = require(${source!});`, { loc }));
    return (name) => {
      const holder = name === undefined || name === 'default' ? scope.generateUid(loaded) : loaded;
      if (holder !== loaded) this.#loads.push(template.statement.ast(`var ${holder} = ${AS_NAMESPACE}(${loaded});`));
      if (name === undefined) return () => types.identifier(holder);
      const isPlain = types.isValidIdentifier(name, false);
      return () => types.memberExpression(types.identifier(holder), isPlain ? types.identifier(name) : types.stringLiteral(name), !isPlain);
    };
  }

  #rewriteReferences(): void {
    const { api: { types }, program } = this;
    program.traverse({
      Identifier: (reference) => {
        const { node, parent, key, scope } = reference;
        const read = this.#imports.get(node.name);
        if (!read || !types.isReferenced(node, parent, reference.parentPath.parent) || parent.type === 'ExportSpecifier') return;
        if ((scope.getBinding(node.name)?.scope ?? program.scope) !== program.scope) return;
        const value = Object.assign(read(), { loc: node.loc });
        const isCalled = (key === 'callee' && parent.type !== 'NewExpression') || key === 'tag';
        if (parent.type === 'ObjectProperty') parent.shorthand = false;
        reference.replaceWith(isCalled ? types.sequenceExpression([types.numericLiteral(0), value]) : value);
        reference.skip();
      },
    });
  }
}

function requireDynamicImports({ template }: Api, program: Program): void {
  const replace = (call: Babel.NodePath, specifier: t.Node): void =>
    void call.replaceWith(template.expression.ast`Promise.resolve(${specifier}).then((name) => ${template.expression.ast(AS_NAMESPACE)}(require(name)))`);
  program.traverse({
    ImportExpression: (call) => replace(call, call.node.source),
    CallExpression(call) {
      if (call.node.callee.type === 'Import') replace(call, call.node.arguments[0]!);
    },
  });
}

/** Babel's own plugin for this goes with one major version of Babel, so depending on it would break installs with the other. */
function commonJs(api: Api, { keepsDynamicImport }: { keepsDynamicImport: boolean }): Babel.PluginObj {
  return {
    name: 'intertype-commonjs',
    // Other plugins add and drop imports until the last visitor is done.
    post({ path: program }) {
      if (program.node.sourceType === 'module') new Conversion(api, program).run();
      if (!keepsDynamicImport) requireDynamicImports(api, program);
    },
    visitor: {},
  };
}

/** Babel's options for turning a module into CommonJS. A file that is CommonJS already stays as it is. */
export function toCommonJs(options: { keepsDynamicImport: boolean }): Babel.TransformOptions {
  return { sourceType: 'unambiguous', plugins: [[commonJs, options]] };
}
