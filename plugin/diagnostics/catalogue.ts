import type { Code } from './codes';

function message<Cause extends string, Fix extends string = ''>(code: Code, cause: Cause, fix?: Fix): { code: Code; cause: Cause; fix?: Fix } {
  return { code, cause, fix };
}

/** Every message: its code, its cause and its fix. `{{name}}` is filled in where it is reported. docs/diagnostics.md is made from this table. */
export const catalogue = {
  expected: message('syntax', 'Expected {{expected}}, but found {{found}}.', 'Write it like this: {{example}}'),
  invalidCode: message('syntax', '{{reason}}', 'Correct the code at this place.'),
  wovenCodeRefused: message('syntax', 'Babel cannot read this code in the file that receives it, {{file}}: {{reason}}', 'Correct it, or enable the Babel plugin for its syntax (decorators need @babel/plugin-proposal-decorators).'),
  misplaced: message('syntax', '{{what}} can only stand {{where}}.', 'Move it there.'),
  unknownDeclare: message('syntax', 'There is no `declare {{kind}}`. Did you mean `declare {{nearest}}`?', 'Write it like this: {{example}}'),
  strayPrefix: message('syntax', '`{{prefix}}` cannot stand before `{{keyword}}`.', 'Remove it. A trait, an aspect or a pointcut may follow `export`, and an aspect `privileged`.'),
  dottedWithoutModifier: message('syntax', 'A member in the dotted form starts with a modifier or a decorator.', 'Write `public {{member}}`.'),
  memberWithoutTarget: message('syntax', 'An aspect has no members of its own.', 'Name the class that gets it, as in `{{prefix}} Flight.{{member}}`, or declare it with `let`, `const` or `function`.'),
  declaredTwice: message('syntax', '`{{name}}` is declared twice in one scope.', 'Rename or remove one.'),
  undeclaredPrivate: message('syntax', '`{{name}}` is declared neither by {{origin}} nor by {{type}}.', 'Declare it beside the code that uses it.'),
  unboundParameter: message('syntax', 'The pointcut does not give `{{name}}` a value on every path.', 'Bind it with `this({{name}})` or `args({{name}})`, outside `!` and on both sides of `||`.'),
  argumentCount: message('syntax', 'The pointcut `{{name}}` has {{expected}} parameter(s), but is given {{found}}.', 'Pass one name or `*` for each.'),

  unresolvedName: message('unresolved', 'Cannot find the {{what}} `{{name}}`.', 'Declare it or import it, and check the spelling of the name and of the path.'),
  wrongKind: message('unresolved', '`{{name}}` is not a {{what}}.', 'Name a {{what}} here.'),
  unreadable: message('unresolved', 'Cannot read {{file}}: {{reason}}.', 'Mend that file, or remove it.'),
  aspectNotFound: message('unresolved', 'The option `aspects` lists `{{entry}}`, which is neither a file under the root nor a file of a package.', 'Correct the entry, or install the package.'),

  clashWithClass: message('member-clash', '{{type}} already has `{{member}}`, which {{origin}} also introduces.', 'Rename one, or use a `#name` in {{origin}}, which never clashes.'),
  clashWithInherited: message('member-clash', '{{type}} inherits `{{member}}` from {{ancestor}}, and {{origin}} also introduces it. A field can neither replace a member nor be replaced.', 'Rename one, or use a `#name` in {{origin}}, which never clashes.'),
  clashInSubclass: message('member-clash', '{{type}} declares `{{member}}`, which {{origin}} introduces in its superclass {{ancestor}}. One is a field and the other is not, so neither can override the other.', 'Rename one, or make both methods or both accessors.'),
  introducedTwice: message('member-clash', '{{origin}} declares `{{member}}` twice.', 'Rename or remove one.'),
  fieldClash: message('member-clash', '{{type}} gets `{{member}}` from both {{first}} and {{second}}.', 'Rename or remove one. A `#name` of one trait or aspect never clashes with that of another.'),
  methodClash: message('member-clash', '{{type}} gets `{{member}}` from both {{first}} and {{second}}, and neither overrides the other.', 'Rename one, or choose with `declare precedence`. Between traits, {{type}} may also define `{{member}}` itself.'),
  ambiguousSuper: message('member-clash', '`super.{{member}}` in {{origin}} could mean the version of {{first}} or that of {{second}}.', 'Write `{{first}}.prototype.{{member}}.call(this)`, or choose with `declare precedence`.'),

  finalOverridden: message('final-overridden', '{{overrider}} overrides `{{member}}`, which {{origin}} declares final.', 'Rename or remove it, or take `final` off in {{origin}}.'),
  missingMember: message('missing-member', '{{type}} lacks `{{member}}`, which {{origin}} requires.', 'Add `{{member}}` to {{type}}, or make the class abstract.'),
  parentConflict: message('parent-conflict', '{{type}} extends {{present}}, so it cannot be made to extend {{parent}}, which does not.', 'Make {{parent}} extend {{present}}, turn it into a trait, or leave {{type}} out of the pattern.'),

  notPrivileged: message('not-privileged', '{{origin}} uses `{{member}}`, which is private to {{type}}.', 'Put this code in a `privileged aspect`, or use a member that is not private.'),
  notExposed: message('not-exposed', '`{{name}}` is {{what}}, which this project does not compile, so nothing can be added to it.', 'Write a subclass of it in the project, and name that.'),
  outOfReach: message('out-of-reach', '`{{name}}` is a class of another file, but a declaration in an ordinary file applies to that file alone.', 'Move the declaration to an aspect file (`*.itd` or `*.aspect.*`), or to the file of `{{name}}`.'),
  constructorIntroduced: message('constructor-introduced', 'A constructor cannot be introduced.', 'Give the fields initialisers, or use advice: `after(): execution(Type.new(..)) { … }`.'),

  unsupportedDesignator: message('unsupported', 'The pointcut `{{name}}` is not supported.', 'Use execution, call, get, set, import, within or withincode.'),
  unsupportedDeclare: message('unsupported', '`declare {{kind}}` is not supported.', 'Use parents, precedence, warning, error, @type, @field or @method.'),
  notInGuards: message('unsupported', '`{{name}}` describes a running program, so a guard cannot use it.', 'Use `within` or a signature instead.'),
  notAdvisable: message('unsupported', '{{advice}} cannot apply to {{what}}.', 'Advice runs on the `execution` of a method or a constructor; `around` on methods only, and `construction` with `after` only.'),
  adviceMisuse: message('unsupported', '{{what}} cannot be used {{where}}.', '{{fix}}'),
  traitVersion: message('unsupported', '`{{trait}}.prototype` can only be used as `{{trait}}.prototype.method.call(this, …)`, for a method of {{trait}}, in a class that itself receives its members.', 'In a subclass use `super`; elsewhere call the method on an object.'),
  traitStatic: message('unsupported', '`{{member}}` cannot be reached through {{trait}}: each class has its own copy of a static member.', 'Write `this.{{member}}` in static code, `this.constructor.{{member}}` in a method, or name a class.'),
  traitAsClass: message('unsupported', '{{trait}} is a trait, so it can be neither extended by a class nor instantiated.', 'Write a class that `implements {{trait}}`.'),
  privateLeftBehind: message('unsupported', '{{type}} gets this code of {{origin}} without `{{member}}`, which went to another class.', 'Use a member that is not a `#name`, or keep the code and `{{member}}` on the same classes.'),
  privateOfSuperclass: message('unsupported', '`{{member}}` belongs to {{ancestor}}, and JavaScript lets no code of {{type}} reach it, however privileged.', 'Introduce this code in {{ancestor}}.'),
  thisTypeMisused: message('unsupported', '`thisType` exists only at compile time.', 'Write `thisType.name` or `thisType.file`.'),
  nameUnreachable: message('unsupported', 'This code uses `{{name}}`, which {{type}} cannot reach from {{file}}.', 'Declare `{{name}}` at the top level of its file. In a package, export that file and its traits under the condition `intertype`.'),
  classInIntroducedCode: message('unsupported', 'A class inside introduced code cannot take the trait {{trait}}.', 'Declare the class at the top level of the file.'),
  outputCollision: message('unsupported', 'This file and {{other}} would both be compiled to {{output}}.', 'Rename one of them.'),

  inheritanceCycle: message('cycle', '{{type}} is its own ancestor.', 'Remove one step of the circle.'),
  pointcutCycle: message('cycle', 'The pointcut `{{name}}` is defined through itself.', 'Remove one step of the circle.'),
  precedenceCycle: message('cycle', 'Precedence puts {{first}} both before and after {{second}}.', 'Make the `declare precedence` lists agree.'),
  loadingCycle: message('cycle', 'The woven code of {{type}} needs {{file}}, whose top level uses `{{name}}` while it loads, so neither can load first.', 'Move that use into a function that runs later, or into another file.'),
  usedBeforeDeclared: message('cycle', '{{type}} needs `{{name}}` while it is being defined, but `{{name}}` is declared after it.', 'Move `{{name}}` above {{type}}.'),

  pastLimit: message('limit', '{{what}} is past the limit of {{limit}}.', 'Split it into smaller parts.'),

  declaredError: message('declared-error', '{{text}}'),
  declaredWarning: message('declared-warning', '{{text}}'),
  noMatch: message('no-match', '`{{pattern}}` matches no {{what}} {{where}}.', 'Correct the pattern, or remove the declaration.'),
  noMatchButNear: message('no-match', '`{{pattern}}` matches no {{what}} {{where}}. Did you mean `{{nearest}}`?', 'Correct the pattern, or remove the declaration.'),
  foreignPrivate: message('foreign-private', '{{origin}} reads `{{member}}` of an object other than `this`. Each class has its own `{{member}}`, so this throws for an object of another class.', 'Read it through a method, or make it a `private` member.'),
  closedFolder: message('unreadable', 'Cannot search the folder {{folder}}: {{reason}}. Any aspect file in it is not applied.', 'Make the folder readable or, if it holds no aspects, list it in .gitignore.'),
  wideAspect: message('unreadable', '{{file}} is in UTF-16, so its declarations are not applied.', 'Save it as UTF-8.'),
  typesUnchecked: message('unreadable', 'Cannot read tsconfig.json: {{reason}}. Types are not checked.', 'Mend that file, or remove it.'),
  importsBlocked: message('unreadable', 'Cannot read {{file}}: {{reason}}. An import cannot be followed without it, so a class may lack what a trait or an aspect gives it.', 'Mend that file, or install what it lacks.'),
};
