import type { Finding } from '../diagnostics/finding';
import type { Place, SourceText, Span } from '../diagnostics/source-text';
import type { AspectDeclaration, PointcutDeclaration, TraitDeclaration } from '../syntax/declarations';
import type { Unit } from './unit';

/** What other files need to know of a file. It holds no syntax tree, unless the file has declarations. */
export interface Summary {
  source: SourceText;
  classes: TypeInfo[];
  exports: Map<string, Reference>;
  /** The specifiers of `export * from`. */
  exportsAllOf: string[];
  /** What `module.exports =` or `export =` assigns. */
  exportsWhole: Reference | undefined;
  /** The specifiers that it loads before its own code runs. */
  loads: string[];
  isCommonJs: boolean;
  findings: Finding[];
  unit: Unit | undefined;
}

/** A dotted name as it is used somewhere, with what its first part is bound to in that file. */
export interface Reference {
  path: string[];
  local: Local | undefined;
  place: Place;
}

export interface Import {
  kind: 'import';
  specifier: string;
  /** An exported name, `default`, or `*` for the module itself. */
  imported: string;
  typeOnly: boolean;
}

/** `const B = A` or `type B = A`. */
export interface Alias {
  kind: 'alias';
  target: Reference;
}

export type Local = Import | Alias | Entity;

interface Declared {
  /** Equal for two readings of one declaration. */
  id: string;
  name: string;
  /** The place of its name. */
  place: Place;
  summary: Summary;
}

/** What the source says about a value. It holds no syntax, and its names are followed only when a guard asks. */
export type TypeHint =
  /** `original` is what a cast was applied to. */
  | { kind: 'instance'; type: Reference; arguments: (TypeHint | undefined)[]; original?: TypeHint }
  | ({ type?: undefined } & (
    | { kind: 'name'; reference: Reference }
    /** Without a class, it is that of whatever receives the code. */
    | { kind: 'this' | 'super'; home: TypeInfo | undefined; static: boolean | undefined }
    | { kind: 'property'; of: TypeHint | undefined; name: string }
    /** `function`: one that returns `of`. `result`: what a call of `of` gives. */
    | { kind: 'function' | 'result' | 'awaited' | 'element'; of: TypeHint | undefined }
    | { kind: 'either'; options: (TypeHint | undefined)[] }
    | { kind: 'object'; properties: Map<string, TypeHint | undefined> }
  ));

export interface ParentInfo {
  reference: Reference;
  typeArguments: Span[];
}

export interface DecoratorInfo {
  name: Reference | undefined;
  /** Absent if it is not called. */
  arguments: { place: Place; name: Reference | undefined }[] | undefined;
  place: Place;
}

export interface TypeInfo extends Declared {
  kind: 'class' | 'trait' | 'interface';
  /** For a class: the namespaces around it, outermost first. */
  namespaces: string[];
  /** For `const A = class B {}`: `A`, by which the rest of the program knows it. */
  variable?: string;
  typeParameters: string[];
  /** `opaque`: an expression other than a name. */
  superclass: Reference | 'opaque' | undefined;
  /** What a class implements, or what a trait or an interface extends. */
  parents: ParentInfo[];
  decorators: DecoratorInfo[];
  members: MemberInfo[];
  /** Each `x` of an assignment to `this.x`, with the type of the value. */
  assigned: Map<string, TypeHint | undefined>;
  abstract: boolean;
  /** Only described, by `declare` or in a declaration file. */
  ambient: boolean;
  declaration?: TraitDeclaration;
}

export interface MemberInfo {
  kind: 'field' | 'method' | 'get' | 'set' | 'constructor' | 'static-block';
  /** With its `#`, or between brackets if it is computed. */
  name: string;
  /** For a computed name: the variable or the symbol that it names, or `opaque`. */
  computed: Reference | 'opaque' | undefined;
  /**
   * `present`: it exists at run time. `required`: abstract, or a member of an interface. `declared`: only a type,
   * as with `declare`. `overload`: a signature of a method that follows.
   */
  status: 'present' | 'required' | 'declared' | 'overload';
  static: boolean;
  optional: boolean;
  access: 'public' | 'protected' | 'private';
  /** Among `async`, `readonly`, `abstract`, `final`, `override` and `accessor`. */
  modifiers: string[];
  decorators: DecoratorInfo[];
  /** The annotation of a field, or the return type. */
  type: Span | undefined;
  hint: TypeHint | undefined;
  parameters: (Span | undefined)[];
  /** The place of its name. */
  place: Place;
  span: Span;
}

export interface NamespaceInfo extends Declared {
  kind: 'namespace';
  exports: Map<string, Reference>;
}

/** A variable, a function, an enum or a type alias. */
export interface ValueInfo extends Declared {
  kind: 'value' | 'enum' | 'type';
  hint: TypeHint | undefined;
  signature: MemberInfo | undefined;
  /** The value of a constant that is a plain string. */
  text?: string;
  /** For an object literal: the properties that hold a class or another name. */
  properties?: Map<string, Reference>;
}

export interface AspectInfo extends Declared {
  kind: 'aspect';
  declaration: AspectDeclaration;
  /** Its pointcuts and traits, which `Aspect.name` reaches. */
  exports: Map<string, Reference>;
}

export interface PointcutInfo extends Declared {
  kind: 'pointcut';
  declaration: PointcutDeclaration;
}

export type Entity = TypeInfo | NamespaceInfo | ValueInfo | AspectInfo | PointcutInfo;
