import type { NodePath, PluginObj } from '@babel/core';
import type * as t from '@babel/types';
import { relativeSpecifier } from '../../project/paths';
import type { Resolver } from '../../project/resolver';
import { isDeclarationFile, isItd, isTypeScript } from '../../syntax/file-kinds';

export type Redirects = Record<string, string>;

const RELATIVE_STRING = /(?<=(['"]))\.\.?\/[^\n]*?(?=\1)/g;
const JEST_METHOD = /^(?:(?:do|dont|un|set|deepUn)?mock|require(?:Actual|Mock)|createMockFromModule|unstable_(?:un)?mockModule)$/i;

/** For each specifier that Jest would not resolve, such as `./x.js` for `x.ts`, one that it will. */
export function redirectsOf(text: string, file: string, resolver: Resolver): Redirects {
  return Object.fromEntries((text.match(RELATIVE_STRING) ?? []).flatMap((specifier) => {
    const { kind, file: target } = resolver.resolve(specifier, file);
    if (kind !== 'source' || !isTypeScript(target) || isDeclarationFile(target) || specifier.includes('?')) return [];
    const isMisleading = /\.[cm]?jsx?$/.test(specifier) || (isItd(target) && !isItd(specifier));
    return isMisleading ? [[specifier, relativeSpecifier(file, target)]] : [];
  }));
}

function takesSpecifier(callee: t.Node): boolean {
  if (callee.type !== 'MemberExpression') return callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require');
  const { object, property } = callee;
  return property.type === 'Identifier' && (JEST_METHOD.test(property.name) || (property.name === 'resolve' && takesSpecifier(object)));
}

function isSpecifier({ key, listKey, parent }: NodePath): boolean {
  if (parent.type === 'CallExpression') return listKey === 'arguments' && key === 0 && takesSpecifier(parent.callee);
  return key === 'source' || parent.type === 'TSExternalModuleReference';
}

/** A Babel plugin. It works before any visitor, as those move `jest.mock` and replace imports. */
export function redirect(_: object, { redirects }: { redirects: Redirects }): PluginObj {
  return {
    name: 'intertype-redirects',
    pre(file) {
      file.path.traverse({
        StringLiteral(literal) {
          const { node } = literal;
          if (Object.hasOwn(redirects, node.value) && isSpecifier(literal)) Object.assign(node, { value: redirects[node.value], extra: undefined });
        },
      });
    },
    visitor: {},
  };
}
