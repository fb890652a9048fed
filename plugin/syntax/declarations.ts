import type * as t from '@babel/types';
import type { Span } from '../diagnostics/source-text';

/** A dotted name. In a pattern its last part may hold `*`. */
export interface Name extends Span {
  parts: string[];
}

export type ArgumentPattern = { kind: 'rest' | 'any' } | { kind: 'name'; name: Name } | { kind: 'text'; text: string };

export interface DecoratorPattern {
  name: Name;
  /** Absent: with any arguments, or not called. */
  arguments: ArgumentPattern[] | undefined;
}

export type TypePattern = Span & (
  | { kind: 'name'; name: Name; subtypes: boolean }
  | { kind: 'file'; glob: string }
  | { kind: 'decorated'; decorator: DecoratorPattern }
  | { kind: 'hasmethod' | 'hasfield'; signature: Signature }
  | { kind: 'not'; operand: TypePattern }
  | { kind: 'and' | 'or'; operands: TypePattern[] }
);

export interface Negatable<Value> {
  value: Value;
  negated: boolean;
}

/** `[decorators] [modifiers] [type] [Type.]name[(parameters)]`. Types are text without white space, and may hold `*`. */
export interface Signature extends Span {
  decorators: Negatable<DecoratorPattern>[];
  modifiers: Negatable<string>[];
  type: Negatable<string> | undefined;
  owner: TypePattern | undefined;
  name: string;
  /** `..` stands for any number of parameters. Absent for a field. */
  parameters: string[] | undefined;
}

export type Pointcut = Span & (
  | { kind: 'execution' | 'call' | 'withincode' | 'get' | 'set'; signature: Signature }
  | { kind: 'within' | 'construction'; pattern: TypePattern }
  | { kind: 'import'; glob: string; valuesOnly: boolean }
  | { kind: 'this' | 'args'; names: string[] }
  | { kind: 'named'; name: Name; names: string[] }
  | { kind: 'not'; operand: Pointcut }
  | { kind: 'and' | 'or'; operands: Pointcut[] }
);

/** Class members as Babel parsed them, at their offsets in the file. */
export interface Body {
  node: t.ClassBody;
  /** Where the modifier `final` stands. */
  finals: Span[];
  /** What belongs to this language and not to the member: `final`, `@Inline` and the target of the dotted form. */
  omitted: Span[];
}

export interface ParentName {
  name: Name;
  typeArguments: Span | undefined;
}

interface Statement extends Span {
  /** The aspect that holds it. */
  aspect?: AspectDeclaration;
  /** Set when it is written as a comment. */
  comment?: Span;
}

interface Named extends Statement {
  name: Name;
  exported: 'named' | 'default' | undefined;
}

export interface AspectDeclaration extends Named {
  kind: 'aspect';
  privileged: boolean;
  /** From its opening brace to its closing one. */
  body: Span;
}

export interface TraitDeclaration extends Named {
  kind: 'trait';
  typeParameters: string[];
  parents: ParentName[];
  body: Body;
}

export interface BlockDeclaration extends Statement {
  kind: 'intertype';
  target: TypePattern;
  typeParameters: string[];
  body: Body;
}

export interface ParentsDeclaration extends Statement {
  kind: 'parents';
  target: TypePattern;
  relation: 'implements' | 'extends';
  parents: ParentName[];
  /** The function after `by`. */
  delegate: t.Expression | undefined;
}

export interface TypeDecoratorsDeclaration extends Statement {
  kind: '@type';
  target: TypePattern;
  decorators: t.Decorator[];
}

export interface MemberDecoratorsDeclaration extends Statement {
  kind: '@field' | '@method';
  signature: Signature;
  decorators: t.Decorator[];
}

export interface PrecedenceDeclaration extends Statement {
  kind: 'precedence';
  order: Name[];
}

export interface GuardDeclaration extends Statement {
  kind: 'guard';
  severity: 'warning' | 'error';
  pointcut: Pointcut;
  message: string;
}

export interface Parameter extends Span {
  name: string;
  node: t.Identifier;
}

export interface PointcutDeclaration extends Named {
  kind: 'pointcut';
  parameters: Parameter[];
  pointcut: Pointcut;
}

export interface AdviceDeclaration extends Statement {
  kind: 'advice';
  when: 'before' | 'after' | 'returning' | 'throwing' | 'around';
  parameters: Parameter[];
  /** The parameter of `returning` or `throwing`. */
  outcome: Parameter | undefined;
  pointcut: Pointcut;
  /** Its body, as that of a function with all its parameters. */
  node: t.FunctionExpression;
}

export type Declaration =
  | AspectDeclaration
  | TraitDeclaration
  | BlockDeclaration
  | ParentsDeclaration
  | TypeDecoratorsDeclaration
  | MemberDecoratorsDeclaration
  | PrecedenceDeclaration
  | GuardDeclaration
  | PointcutDeclaration
  | AdviceDeclaration;

export type NamedDeclaration = AspectDeclaration | TraitDeclaration | PointcutDeclaration;

export function isNamed(declaration: Declaration): declaration is NamedDeclaration {
  return declaration.kind === 'aspect' || declaration.kind === 'trait' || declaration.kind === 'pointcut';
}
