import type * as t from '@babel/types';
import type { KeptStatic } from '../plan/plan';
import type { Usage } from '../project/usage';
import { ancestor } from '../syntax/walk';
import type { Landing } from './linker';
import { startsStatement } from './transplant';
import type { Weaver } from './weaver';

/** An expression for the class that holds the static `#name`. Where the class has no name to go by, it is sought from `this` upwards. */
function holderOf(name: string, usage: Usage, landing: Landing, { linker, keepsTypes }: Weaver): string {
  const { scope, type } = landing;
  const isHidden = usage.declared.has(type.name);
  if ((scope.node as t.Class).id && !isHidden) return type.name;
  // A class's variable is not set while the class is being defined, so it serves only a call that has lost its `this`.
  const fallback = !isHidden && scope.lookup(type.name, 'value')?.node?.type === 'VariableDeclarator' ? ` ?? ${type.name}` : '';
  const each = type.name === 'type' ? 'each' : 'type';
  const search = `while (${each} && !(${name} in ${each})) ${each} = ${linker.global('Object', landing)}.getPrototypeOf(${each});`;
  return `((${each}${keepsTypes ? ': any' : ''}) => { ${search} return ${each}${fallback}; })(this)`;
}

/** What stands for `super.name` in a static method or accessor, where that is a parent trait's version. */
export function keptStaticAccess({ path, name, use }: KeptStatic, usage: Usage, landing: Landing, weaver: Weaver): string {
  const access = `${holderOf(name, usage, landing, weaver)}.${name}${{ method: '.bind(this)', getter: '.call(this)', accessor: '' }[use]}`;
  // In `new super.Part()`, a bare call would lend its parentheses to the `new`.
  const whole = ancestor({ ...path, parent: path }, ({ key }) => key !== 'object' && key !== 'expression');
  const text = whole?.key === 'callee' && whole.parent!.node.type === 'NewExpression' ? `(${access})` : access;
  return text.startsWith('(') && startsStatement(path) ? `;${text}` : text;
}
