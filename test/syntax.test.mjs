import { expect } from 'chai';
import { TestProject, tool } from './support/project.mjs';

const brief = ({ code, line }) => `${code}:${line}`;

/** What the file prints once it is woven. It runs in this process, so it may not import. */
function printed(text, name = 'src/main.ts', settings = {}) {
  const { code, metadata } = new TestProject({ [name]: text }).compile(name, settings);
  expect(metadata.intertype.diagnostics.map(brief)).to.deep.equal([]);
  const lines = [];
  new Function('print', code.replace(/^export (?:\{\};|default \w+;|default )?/gm, ''))((...values) => lines.push(values.join(' ')));
  return lines.join('\n');
}

const diagnosticsOf = (text, name = 'src/main.ts') => new TestProject({ [name]: text }).build();

describe('syntax', () => {
  describe('blocks', () => {
    const blocks = {
      'ends after a semicolon': ['intertype A < x = 1; > print(new A().x);', '1'],
      'ends after a brace': ['intertype A < x() { return 2 > 1; } > print(new A().x());', 'true'],
      'ends at the start of a line': ['intertype A <\n  x = 3 >\n    2\n>\nprint(new A().x);', 'true'],
      'ends with its first line': ['intertype A < x = 3 > 2 > // why\nprint(new A().x);', 'true'],
      'ends in the same token as a type': ['intertype A < x?: Array<Array<number>>>\nprint("x" in new A());', 'true'],
      'may be empty': ['intertype A <>\nintertype A {}\nprint(Object.keys(new A()).length);', '0'],
      'follows a pattern that is also an expression': ['intertype (A || A) < x = 4 >\nprint(new A().x);', '4'],
      'has its brace on the next line, in a function': ['function f() {\n  intertype (A)\n  {\n    x = 5\n  }\n}\nprint(new A().x);', '5'],
      'holds type arguments over several lines': ['intertype A <\n  x = new Map<\n    string,\n    number\n  >();\n>\nprint(new A().x.size);', '0'],
      'holds type arguments that end in a brace': ['intertype A < x = Array.of<{ a: 1 }>({ a: 1 }); >\nprint(new A().x.length);', '1'],
      'follows type parameters': ['intertype A<T extends { a: 1 } = { a: 1 }> < x?: T; y = 6; >\nprint(new A().y);', '6'],
      'keeps a variable called final': ['const final = [7];\nintertype A { x = true ? final[0] : 0; y = 9 > final * 1; final = 1; final z() {} }\nprint(Object.values(new A()));', '7,true,1'],
      'follows a line that ends in a keyword': ['const a = [1] as const\nintertype A { x = a[0] }\nconst b = ({} as any).default\nintertype A { y = 2 }\nprint(Object.values(new A()))', '1,2'],
      'follows divisions and regular expressions': ['const n: number | undefined = 8, h = n! / 2, r = /[{\'/]/; // /\nintertype A { x = h; }\nprint(new A().x, `${`}`}`);', '4 }'],
      'leaves a function called intertype alone': ['function intertype(n) { print(n); return n; }\nintertype A { x = 1; }\nintertype(1) < 3;\nintertype(2)\n{ print(3); }\nintertype(4)', '1\n2\n3\n4'],
      'leaves a type with a method called before alone': ['type F = () => { before(a: string): void; after(): F };\nintertype A { x = 1; }\nprint(new A().x);', '1'],
    };
    for (const [behaviour, [text, output]] of Object.entries(blocks)) it(behaviour, () => expect(printed(`class A {}\n${text}`)).to.equal(output));
  });

  describe('dotted members', () => {
    const members = {
      'accessors': ['private A.#v = 1\n get A.v() { return this.#v }\n set A.v(v) { this.#v = v * 2 }', 'a.v = 2; print(a.v)', '4'],
      'statics and generics': ['public static readonly A.n: number = 1; public A<T>.id<U>(u: U): { u: U } { return { u }; }', 'print(A.n, a.id(2).u)', '1 2'],
      'generators and async methods': ['public *A.g() { yield 1; } public async A.f() {} async *A.h() {}', 'print([...a.g()], a.f() instanceof Promise, a.h()[Symbol.toStringTag])', '1 true AsyncGenerator'],
      'computed names, with or without the dot': ['public *A[Symbol.iterator]() { yield 1; } public A.["a b"] = 2;', 'print([...a], a["a b"])', '1 2'],
      '@Inline': ['@Inline A.f() { return 1; }\n @Inline()\n public final A.x = 2', 'print(a.f(), a.x)', '1 2'],
      'overloads': ['public A.f(a: string): string; public A.f(a: number): number; public A.f(a: any) { return a; }', 'print(a.f(1))', '1'],
      'initialisers over several lines': ['let n = 1\n public A.x = n > 0 ?\n  [1]\n  .length : 0\n n++\n public A.y = () => {\n return n }', 'print(a.x, a.y())', '1 2'],
    };
    for (const [what, [body, use, output]] of Object.entries(members)) {
      it(`may be ${what}`, () => expect(printed(`class A {}\naspect X {\n ${body}\n}\nconst a = new A(); ${use}`)).to.equal(output));
    }
  });

  describe('traits', () => {
    const traits = {
      'are generic and extend several': 'trait P<in T> {} trait Q {}\nexport trait T<U = P<Array<1>>> extends P<{ u: U }>, Q { abstract k(): U; final f() { return 1; } }\nclass A implements T { k() {} } print(new A().f())',
      'are exported by default': 'export default trait T { f() { return 1; } }\nclass A implements T {} print(new A().f())',
      'stand in a namespace': 'namespace N { export trait T { f() { return 1; } } }\nclass A implements N.T {} print(new A().f())',
      'stand in a function': 'function make(): Array<unknown> { trait T { f() { return 1; } } class A implements T {} return [new A()]; }\nprint(make()[0].f())',
      'have comments between their words': 'trait/* a */T // b\n{ f() { return 1; } }\nclass A implements T {} print(new A().f())',
    };
    for (const [behaviour, text] of Object.entries(traits)) it(behaviour, () => expect(printed(text)).to.equal('1'));
  });

  describe('comments', () => {
    const comments = [
      '// declare parents: Ab implements T', '/* declare parents: Ab implements T; */', '/**\n * declare parents:\n *   *b implements T\n * Why it is so.\n */',
      '/* declare parents:\n   *b implements T */', '// declare parents: (Ab\n//   || Ab)\n//   implements T\n// by the way', '//declare parents : Ab<U> implements T; as agreed',
    ];
    for (const comment of comments) {
      it(`declare in ${JSON.stringify(comment)}`, () => expect(printed(`trait T { x = 1; }\n${comment}\nclass Ab {}\nprint(new Ab().x);`)).to.equal('1'));
    }
    it('are only comments in .itd', () => expect(diagnosticsOf('// declare parents: A implements\n', 'src/a.itd')).to.deep.equal([]));
  });

  describe('elements', () => {
    const settings = { plugins: [], presets: [tool('@babel/preset-typescript'), [tool('@babel/preset-react'), { runtime: 'classic', pragma: 'h' }]] };
    const lines = {
      'text with apostrophes and keywords': "const e = <p>it's a trait Foo {'{'} <b>class</b></p>;",
      'type arguments': 'const List = 1, e = <List<{ a: Array<"x"> }> a="1" />;',
      'generic functions': 'const f = <T,>(x: T) => x; type G = <T>(x: T) => T; f?.<string[]>([]);',
      'an angle block after type parameters': 'intertype A<T> < f(a: T) { return <i>{a}</i>; } >',
    };
    for (const [what, line] of Object.entries(lines)) {
      it(`do not hide a block after ${what}`, () => {
        expect(printed(`const h = () => 1; class A {}\n${line}\nintertype A { x = <b>don't</b>; }\nprint(new A().x);`, 'src/main.tsx', settings)).to.equal('1');
      });
    }
  });

  describe('lookalikes', () => {
    const files = {
      'a.ts': 'type trait = 1; interface aspect { before(): void; declare: 1 }\nclass C { declare parents: string; declare error: Error; after(x: 1): void {} }\nlet v = <trait>1 as trait;',
      'b.js': '#!/usr/bin/env node\nlet trait, aspect, pointcut, intertype, before, Foo\ntrait\nFoo\n{}\nbefore: for (trait of []) continue before\nFoo ? before(1) : 2\nintertype(1)\n{}\nintertype < 3',
      'c.cjs': 'with (a) { aspect in b; } // the trait Foo\nreturn 010;',
      'd.mts': 'switch (1) { case before(1): after(2); }\nconst s = `\ntrait A {}\n// declare parents: A implements B`;',
      'e.ts': '// declare parents first\n// declare error: later\n// see "a": "b"\n/* declare warning: when it is "bad" (see the docs) */\n// declare error: don\'t (ever)\n// declare error:\nlet a;',
    };
    for (const [name, text] of Object.entries(files)) {
      it(`in ${name} come out as without the plugin`, () => {
        const project = new TestProject({ [name]: text });
        const settings = { sourceType: name.endsWith('.cjs') ? 'script' : 'module', parserOpts: { allowReturnOutsideFunction: true } };
        expect(project.compile(name, settings).code).to.equal(project.compile(name, { ...settings, options: false }).code);
      });
    }
    it('in Flow come out as without the plugin', () => {
      const project = new TestProject({ 'a.js': '// @flow\n// an aspect ratio\nopaque type trait = ?{| before(x: 1): void |};\nclass A extends B {}' });
      const settings = { parserOpts: { plugins: ['flow'] } };
      expect(project.compile('a.js', settings).code).to.equal(project.compile('a.js', { ...settings, options: false }).code);
    });
  });

  describe('signatures', () => {
    const source = 'class A {\n  get(n: number): Promise<void> {}\n  static set(): string[] {}\n}\nclass B<T> extends A {\n  private put(a: string, b?: T) {}\n}\n';
    const signatures = {
      'get (..)': [2], 'Promise<void> A.*(..)': [2], 'static string[] *()': [3], '!static * A+.*(..)': [2, 6], '* !A.put(..)': [6], '* B<T>.put(..)': [6],
      '* *(n: number)': [2], 'private *(string, *,)': [6], '* (A || B).*et(..)': [2, 3], '* @Entity *.*(..)': [],
    };
    for (const [signature, lines] of Object.entries(signatures)) {
      it(`read ${signature}`, () => {
        expect(diagnosticsOf(`${source}declare warning: execution(${signature}): "here";`).map(brief)).to.deep.equal(lines.map((line) => `declared-warning:${line}`));
      });
    }
  });

  describe('mistakes', () => {
    const mistakes = {
      'declare parent: A implements T;': 'Did you mean `declare parents`?',
      'declare parents A implements T;': 'Expected `:`',
      'declare parents: A && implements T;': 'Expected a type pattern',
      'declare warning: execution(* f(..): "x";': 'Expected `)`',
      'declare warning: execution(* f(...)): "x";': 'two dots',
      'declare warning: execution(pubic void f()): "x";': 'found `pubic void`',
      'declare warning: execution(* f): "x";': 'the parameters',
      'declare error: within(A);': 'Expected `:`',
      'public aspect X {}': '`public` cannot stand before `aspect`',
      'export intertype A {}': '`export` cannot stand before `intertype`',
      'abstract trait U {}': '`abstract` cannot stand before `trait`',
      'trait { }': 'Expected a name',
      'trait U { f() {}': 'a bracket that closes',
      'intertype *Service { }': 'in parentheses',
      'intertype A < x = 1; y = ; >': 'Unexpected token',
      'intertype A { f( { } }': 'Unexpected token',
      'public A.x = 1;': 'only stand in an aspect',
      'aspect X { A.f() {} }': 'Write `public A.f`',
      'aspect X { private count = 0; }': 'no members of its own',
      'aspect X { after returning: execution(* f()) {} }': 'Expected `(`',
      'class B { declare parents: B implements T; }': '`declare parents` can only stand among the statements',
      'if (A) trait U {}': '`trait` can only stand among the statements',
      'before() execution(* f()) {}': 'Expected `:`',
    };
    for (const [line, words] of Object.entries(mistakes)) {
      it(`explains ${line}`, () => {
        const found = diagnosticsOf(`class A {}\n${line}\nconst after = 1;\n`);
        expect(found.map(brief)).to.deep.equal(['syntax:2']);
        expect(found[0].message).to.contain(words);
      });
    }

    it("calls AspectJ's other declarations unsupported", () => {
      expect(diagnosticsOf('declare soft: Error: execution(* f());').map(brief)).to.deep.equal(['unsupported:1']);
    });

    it('are all given at once, each at its own line', () => {
      const text = 'aspect X {\n  declare error: call(f(..): "a";\n  public A.x = ;\n  intertype A {\n    f() { g(; }\n  }\n}\ntrait T {\n  x = 1;\n// declare parents: A\nintertype A <\n  x = 1;\n';
      expect(diagnosticsOf(text).map(brief)).to.deep.equal(['syntax:2', 'syntax:3', 'syntax:5', 'syntax:8', 'syntax:10', 'syntax:11']);
    });

    for (const [open, close] of ['{}', '<>']) {
      it(`are given for each member between ${open} and ${close}`, () => {
        const text = `class A {}\nintertype A ${open}\n  x = ;\n  f() { return 1; }\n  g() { let 1; }\n  y: = 2;\n${close}`;
        expect(diagnosticsOf(text).map(brief)).to.deep.equal(['syntax:3', 'syntax:5', 'syntax:6']);
      });
    }

    it('have no echo where a malformed trait is used', () => {
      expect(diagnosticsOf('trait T { x = ; }\nclass A {}\ndeclare parents: A implements T;').map(brief)).to.deep.equal(['syntax:1']);
    });

    it('have no echo where a refused pointcut is used', () => {
      const text = 'class A { f() {} }\npointcut inside(): cflow(execution(* f()));\ndeclare warning: inside(): "x";';
      expect(diagnosticsOf(text).map(brief)).to.deep.equal(['unsupported:2']);
    });

    it('are found in time among thousands of decorators or unclosed angles', () => {
      expect(diagnosticsOf(`trait T {}\n${'@a\n'.repeat(10_000)};`).map(({ code }) => code)).to.deep.equal(['syntax']);
      expect(diagnosticsOf(`declare error: call(${'a<'.repeat(20_000)}): "x";`).map(brief)).to.deep.equal(['syntax:1']);
    }).timeout(15_000);

    it('have no echo in the declarations of a file whose own code is malformed', () => {
      expect(diagnosticsOf('class A {}\ninterface I {}\ndeclare parents: A implements I;\nconst = 1;').map(brief)).to.deep.equal(['syntax:4']);
    });

    it('include a pattern nested past the limit', () => {
      expect(diagnosticsOf(`intertype ${'('.repeat(5000)}A${')'.repeat(5000)} {}`, 'src/a.itd').map(brief)).to.deep.equal(['limit:1']);
    });
  });
});
