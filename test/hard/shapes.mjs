const times = (n, each, separator = '\n') => Array.from({ length: n }, (_, index) => each(index)).join(separator);
const filesOf = (n, each) => Object.fromEntries(Array.from({ length: n }, (_, index) => each(index)));
const itd = (text) => ({ 'src/a.itd': text });
const besideClass = (text) => ({ 'src/a.itd': text, 'src/main.ts': 'export class A { m() { return 1; } }' });
const longLine = (text) => ({ 'src/a.itd': 'intertype (*) { x = 1; }\ndeclare warning: call(console.*(..)) || import("fs"): "No";', 'src/main.ts': `export class A {}\n${text}` });

/** Projects that grow in one direction. Each has a size `n` well above the usual, and the files for any size. */
export const SHAPES = {
  'aspect files on one class': [100, (n) => ({ ...besideClass(''), ...filesOf(n, (i) => [`src/a${i}.itd`, `const v = ${i};\nintertype (A) { m${i}() { return v; } }`]) })],
  'aspects with a class each': [100, (n) => itd(times(n, (i) => `class C${i} {}\naspect X${i} { intertype C${i} { x = 1; } }`))],
  'traits of one class': [100, (n) => itd(`${times(n, (i) => `trait T${i} { #x = 1; m${i}() { return this.#x; } }`)}\nclass A implements ${times(n, (i) => `T${i}`, ', ')} {}`)],
  'traits in a chain': [40, (n) => itd(`trait T0 { m() {} }\n${times(n, (i) => `trait T${i + 1} extends T${i} { m${i}() {} }`)}\nclass A implements T${n} {}`)],
  'diamonds in a chain': [10, (n) => itd(`trait T0 { m() {} }\n${times(n, (i) => `trait L${i} extends T${i} {}\ntrait R${i} extends T${i} {}\ntrait T${i + 1} extends L${i}, R${i} {}`)}\nclass A implements T${n} {}`)],
  'classes in a chain': [40, (n) => itd(`class C0 {}\n${times(n, (i) => `class C${i + 1} extends C${i} { m${i}() {} }`)}\nintertype (C0+) { x = 1; static y = 1; }`)],
  'classes that each implement the last': [40, (n) => itd(`interface I0 {}\nclass C0 implements I0 {}\n${times(n, (i) => `class C${n - i} implements C${n - i - 1} {}`)}\ninterface I1 {}\ndeclare parents: (I0+ && C0) implements I1;\nintertype (I1+) { x = 1; }`)],
  'traits in a chain, each overriding the last': [40, (n) => itd(`trait T0 { final f() {} m() {} }\n${times(n, (i) => `trait T${i + 1} extends T${i} { m() { super.m(); } }`)}\nclass A implements T${n} {}`)],
  'classes in a chain, each with a trait': [40, (n) => itd(`class C0 { private p = 1; }\n${times(n, (i) => `trait T${i} { abstract r${i}(); m${i}() { return this.r${i}(); } }\nclass C${i + 1} extends C${i} implements T${i} { r${i}() {} }`)}`)],
  'classes in a chain, with advice': [40, (n) => itd(`class C0 { m() {} }\n${times(n, (i) => `class C${i + 1} extends C${i} { m() {} }`)}\nbefore(c: C0): execution(* C0.m(..)) && this(c) { f(c); }\nintertype (hasmethod(m())) { static y = 1; }`)],
  'classes in a chain, with a guard': [40, (n) => itd(`class C0 { m() {} }\n${times(n, (i) => `class C${i + 1} extends C${i} { m${i}() { this.m(); } }`)}\ndeclare warning: call(* C0.m(..)): "No";`)],
  ...Object.fromEntries(Object.entries({
    'a block on a name': (i) => `intertype C${i}x { y = 1; }`,
    'a block on a wildcard': (i) => `intertype (C${i}x*) { y = 1; }`,
    'a block on a decorator': (i) => `intertype (@D${i}x *) { y = 1; }`,
    'a block on subtypes': (i) => `intertype (B${i}x+) { y = 1; }`,
    'a block on a member': (i) => `intertype (hasmethod(m${i}x())) { y = 1; }`,
    'a pattern that matches nothing': (i) => `intertype (@D${i}x Other*) { y = 1; }`,
    'a decorator for a method': (i) => `declare @method: * C${i}x.m${i}x(..): @Cached;`,
    advice: (i) => `before(): execution(* C${i}x.*(..)) { f(); }`,
    'a guard': (i) => `declare warning: call(* *.m${i}x(..)) && within(C${i}x): "No";`,
  }).map(([what, declare]) => [`classes that each have an aspect file with ${what}`, [50, (n) => ({
    ...filesOf(n, (i) => [`src/a${i}.itd`, declare(i)]),
    ...filesOf(n, (i) => [`src/c${i}.ts`, `class B${i}x {}\n@D${i}x export class C${i}x extends B${i}x { m${i}x() { this.m${i}x(); } }`]),
  })]])),
  'diamonds of re-exports': [20, (n) => ({
    'src/main.ts': "import { T, Unknown } from './l0';\nexport class A extends Unknown implements T {}",
    ...filesOf(2 * n, (i) => [`src/${'lr'[i % 2]}${i >> 1}.ts`, `export * from './l${(i >> 1) + 1}';\nexport * from './r${(i >> 1) + 1}';`]),
    [`src/l${n}.ts`]: '',
    [`src/r${n}.ts`]: 'export trait T { x = 1; }',
  })],
  're-exports in one barrel': [50, (n) => ({
    'src/index.ts': times(n, (i) => `export * from './t${i}';`),
    ...filesOf(n, (i) => [`src/t${i}.ts`, `export trait T${i} { x = 1; }`]),
    ...filesOf(n, (i) => [`src/c${i}.ts`, `import { T${i} } from './index';\nexport class C${i} implements T${i} {}`]),
  })],
  'members of a block': [300, (n) => besideClass(`intertype (A) {\n${times(n, (i) => `#p${i} = 1; m${i}() { return this.#p${i}; }`)}\n}`)],
  'members between angles': [300, (n) => besideClass(`intertype A <\n${times(n, (i) => `m${i}() { return this.x > ${i}; }`)}\n>`)],
  'dotted members': [300, (n) => besideClass(`aspect X {\n${times(n, (i) => `public A.m${i}() {}`)}\n}`)],
  'advice on one method': [30, (n) => besideClass(times(n, (i) => `before(): execution(* A.m(..)) { f(${i}); }\nafter(): execution(* A.m(..)) { f(${i}); }`))],
  'around advice on one method': [10, (n) => besideClass(times(n, (i) => `around(): execution(* A.m(..)) { return f(${i}) ? proceed() : proceed() + 1; }`))],
  'advised methods': [300, (n) => itd(`class A {\n${times(n, (i) => `m${i}() { return ${i}; }`)}\n}\nafter(): execution(* A.*(..)) { f(); }`)],
  'pointcuts in a chain': [70, (n) => besideClass(`pointcut p0(): get(A.y);\n${times(n, (i) => `pointcut p${i + 1}(): p${i}();`)}\ndeclare warning: p${n}(): "No";`)],
  'precedence entries': [30, (n) => itd(`${times(n, (i) => `trait T${i} { m() {} }`)}\ndeclare precedence: ${times(n, (i) => `T${i}`, ', ')};\nclass A implements ${times(n, (i) => `T${i}`, ', ')} {}`)],
  'precedence lists in a chain': [30, (n) => itd(`${times(n, (i) => `trait T${i} { m() {} }\ndeclare precedence: T${i + 1}, T${i};`)}\ntrait T${n} {}\nclass A implements ${times(n, (i) => `T${i}`, ', ')} {}`)],
  'aspects with advice in precedence': [20, (n) => besideClass(`${times(n, (i) => `aspect X${i} { before(): execution(* A.m(..)) { f(); } }`)}\ndeclare precedence: ${times(n, (i) => `X${n - 1 - i}`, ', ')};`)],
  'warnings in one file': [1000, (n) => longLine(times(n, () => 'console.log(1);'))],
  'declarations in comments': [200, (n) => ({ 'src/main.ts': `trait T {}\n${times(n, (i) => `// declare parents: C${i} implements T\nclass C${i} {}`)}` })],
  'wildcards in a name': [10, (n) => itd(`class ${'a'.repeat(200)} {}\nclass B {}\nintertype (${'*a'.repeat(n)}*b || B) { x = 1; }`)],
  'wildcards in a path': [10, (n) => ({ [`src/${'a'.repeat(200)}.ts`]: 'class A {}', ...itd(`class B {}\nintertype ("src/${'*a'.repeat(n)}*b" || B) { x = 1; }`) })],
  'folder wildcards in a path': [10, (n) => ({ [`src/${'a/'.repeat(60)}a.ts`]: 'class A {}', ...itd(`class B {}\nintertype ("src/${'**/a/'.repeat(n)}b" || B) { x = 1; }`) })],
  ...Object.fromEntries(Object.entries({
    spaces: ' ', letters: 'a', stars: '*', slashes: '/', 'the word class': 'class ', 'the word import': 'import ', 'the word declare': 'declare ', 'open calls': 'before( require(', decorators: '@a.',
  }).map(([what, unit]) => [`a long line of ${what}`, [10_000, (n) => longLine(`// declare ${unit.repeat(n)}.\nconst trait = '${unit.repeat(n)}';\nintertype A { y = '${unit.repeat(n)}'; }`)]])),
  'spaces in a pattern that matches nothing': [10_000, (n) => itd(`intertype (A ||${' '.repeat(n)}B) { x = 1; }`)],
  'blank space around declarations': [5000, (n) => ({ 'src/main.ts': ['import', '{ a }', "from 'a';", 'class A {', 'm() {}', '}', 'intertype A {', 'x = 1;', '}', '/* declare warning:', 'get(A.y): "No"', '*/', ''].join(`${' '.repeat(n)}${'\n'.repeat(n)}`) })],
};
