export type Severity = 'error' | 'warning';

/** Every diagnostic code. The codes are public: none is ever renamed or removed. */
export const codes = {
  syntax: { severity: 'error', when: 'A declaration is malformed, in a comment too.' },
  unresolved: { severity: 'error', when: 'A parent, trait or pointcut cannot be found.' },
  'member-clash': { severity: 'error', when: 'Two members of one name meet in a class and no rule chooses between them.' },
  'final-overridden': { severity: 'error', when: 'A `final` member is replaced, in the class that receives it or in a subclass.' },
  'missing-member': { severity: 'error', when: 'A concrete class lacks a member that a trait or a declared interface requires.' },
  'parent-conflict': { severity: 'error', when: 'A declared superclass cannot take the place of the present one.' },
  'not-privileged': { severity: 'error', when: 'Introduced code uses a private member of the class from outside a `privileged aspect`.' },
  'not-exposed': { severity: 'error', when: 'A declaration names a class that this project does not compile.' },
  'out-of-reach': { severity: 'error', when: 'A declaration in an ordinary file names a class of another file.' },
  'constructor-introduced': { severity: 'error', when: 'A trait or a block holds a constructor.' },
  unsupported: { severity: 'error', when: 'The code asks for something that cannot be compiled into a plain class.' },
  cycle: { severity: 'error', when: 'Traits, parents, pointcuts, precedence or loading go in a circle.' },
  limit: { severity: 'error', when: 'Input is past a documented limit of size or nesting.' },
  'declared-error': { severity: 'error', when: 'The pointcut of a `declare error` matches.' },
  'declared-warning': { severity: 'warning', when: 'The pointcut of a `declare warning` matches.' },
  'no-match': { severity: 'warning', when: 'A declaration that adds something matches no class within its reach.' },
  'foreign-private': { severity: 'warning', when: 'A trait reads a `#name` of an object other than `this`.' },
  unreadable: { severity: 'warning', when: 'A folder or a file cannot be read, so an aspect or a trait may have been missed. It stays a warning under `warnings: "error"`.' },
} as const satisfies Record<string, { severity: Severity; when: string }>;

export type Code = keyof typeof codes;
