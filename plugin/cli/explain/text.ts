import { printable } from '../../diagnostics/printable';
import type { Paint } from '../terminal';
import { memberLabel } from './origins';
import type { ClassReport, DeclarationReport, DecoratorReport, DiffReport, Match, MemberReport, Origin, Overridden, ParentReport, ProjectReport, Report, Where, WhyNotReport } from './report';

const WINS_BY: Record<Overridden['reason'], string> = {
  own: "the class's own wins", subtrait: 'its trait extends that one', precedence: 'by precedence', inherited: 'inherited', clash: 'a clash',
};
const DIFF_COLOURS: Record<string, 'green' | 'red' | 'cyan'> = { '+': 'green', '-': 'red', '@': 'cyan' };

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : noun.endsWith('s') ? 'es' : 's'}`;
const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...indented(lines)] : []);

/** As git writes a name that a patch could not hold. */
function quotedPath(name: string): string {
  if (!/["\\\t]/.test(printable(name))) return name;
  const escape = (character: string): string =>
    (/["\\]/.test(character) ? `\\${character}` : Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''));
  return `"${name.replace(/["\\\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escape)}"`;
}

/** Lays reports out as lines. Its reports have passed through `escaped`, so that it can join their text freely. */
class Printer {
  constructor(private readonly paint: Paint) {}

  lines(report: Exclude<Report, DiffReport>): string[] {
    switch (report.kind) {
      case 'class': return this.#class(report);
      case 'project': return this.#project(report);
      case 'why-not': return this.#whyNot(report);
      case 'file': {
        const lines = [...report.declarations.flatMap((each) => this.#declaration(each)), ...report.classes.flatMap((each) => this.#class(each))];
        return section(this.paint('bold', `file ${report.file}`), lines.length > 0 ? lines : ['no classes and no declarations']);
      }
      default: {
        // The title already names a trait's own body.
        const lines = report.declarations.flatMap((each) => (report.kind === 'trait' && each.kind === 'trait' ? this.#outcome(each) : this.#declaration(each)));
        return [this.#title(`${report.kind} ${report.name}`, report), ...indented(lines)];
      }
    }
  }

  #at({ file, line }: Where): string {
    return this.paint('cyan', `${file}:${line}`);
  }

  #title(text: string, where: Where): string {
    return `${this.paint('bold', text)}  ${this.#at(where)}`;
  }

  #from(origin: Origin | null, where: Where | null = origin): string {
    return origin ? `  from ${origin.by} ${this.#at(where!)}  ${this.paint('dim', origin.declaration)}` : '';
  }

  #parent({ relation, name, through, origin }: ParentReport): string {
    return `${relation} ${name}${through === null ? '' : ` through ${through}`}${this.#from(origin)}`;
  }

  #decorator({ text, origin }: DecoratorReport): string {
    return text + this.#from(origin);
  }

  #member(member: MemberReport): string[] {
    const { source, origin, overrides, decorators, advice } = member;
    const provenance = origin ? `${source === 'forwarded' ? '  forwarded' : ''}${this.#from(origin, source === 'forwarded' ? origin : member)}` : `  ${source} ${this.#at(member)}`;
    return [
      (origin ? this.paint('green', memberLabel(member)) : memberLabel(member)) + provenance,
      ...indented([
        ...overrides.map((each) => `overrides that of ${each.of} ${this.#at(each)} (${WINS_BY[each.reason]}${each.keptAs === null ? '' : `; kept as ${each.keptAs}`})`),
        ...decorators.map((each) => this.#decorator(each)),
        ...advice.map((each, index) => `advice ${index + 1}: ${each.when}${each.conditional ? ', if the object matches' : ''}${this.#from(each.origin)}`),
      ]),
    ];
  }

  #class(report: ClassReport): string[] {
    const { name, parents, decorators, members, inherited } = report;
    return [this.#title(`class ${name}`, report), ...indented([
      ...section('parents', parents.map((each) => this.#parent(each))),
      ...section('decorators', decorators.map((each) => this.#decorator(each))),
      ...section('members', members.flatMap((each) => this.#member(each))),
      ...inherited.flatMap((above) =>
        section(`inherited from ${above.name}  ${this.#at(above)}`, [...above.parents.map((each) => this.#parent(each)), ...above.members.flatMap((each) => this.#member(each))])),
    ])];
  }

  #match(match: Match, kind: DeclarationReport['kind']): string {
    const { name, members, overridden, inheritsFrom } = match;
    const details = [
      members.join(', '),
      overridden.length > 0 ? `${kind.startsWith('@') ? 'already decorated' : 'overridden'}: ${overridden.join(', ')}` : '',
      inheritsFrom === null ? '' : `inherits from ${inheritsFrom}`,
    ].filter(Boolean);
    return `${name}  ${this.#at(match)}${details.length > 0 ? `  ${details.join('; ')}` : ''}`;
  }

  #declaration(report: DeclarationReport): string[] {
    return [`${report.declaration}  ${this.#at(report)}`, ...indented(this.#outcome(report))];
  }

  #outcome({ kind, matches, hits }: DeclarationReport): string[] {
    const lines = [...matches.map((each) => this.#match(each, kind)), ...hits.map((hit) => `${this.#at(hit)}  ${hit.message}`)];
    const nothing = kind === 'pointcut' || kind === 'precedence' ? [] : [this.paint('yellow', kind === 'guard' ? 'no hits' : 'no class')];
    return lines.length > 0 ? lines : nothing;
  }

  #project({ files, classes, wovenClasses, warnings, sources }: ProjectReport): string[] {
    return [
      this.paint('bold', `${counted(files, 'file')}, ${counted(classes, 'class')}, ${wovenClasses} woven${warnings > 0 ? `, ${counted(warnings, 'warning')}` : ''}`),
      ...indented(sources.map((each) => {
        const counts = [...(each.kind === 'trait' ? [] : [counted(each.declarations, 'declaration')]), counted(each.classes, 'class'), ...(each.hits > 0 ? [counted(each.hits, 'guard hit')] : [])];
        return `${each.kind} ${each.name}  ${this.#at(each)}  ${counts.join(', ')}`;
      })),
    ];
  }

  #whyNot({ class: type, aspect, declarations }: WhyNotReport): string[] {
    const lines = declarations.flatMap((each) => [
      `${each.applies ? this.paint('green', 'yes') : this.paint('red', 'no ')}  ${each.declaration}  ${this.#at(each)}`,
      ...each.reasons.map(({ part, message }) => `     ${part === null ? '' : `fails \`${part}\`: `}${message}`),
    ]);
    return section(`${this.#title(`class ${type.name}`, type)}  and ${this.#title(aspect.name, aspect)}`, lines.length > 0 ? lines : ['no declaration that applies to classes']);
  }
}

/** A copy in which no string can steer the terminal or start a line. */
function escaped<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data), (_, value: unknown) => (typeof value === 'string' ? printable(value) : value)) as Data;
}

/** A carriage return that ends a line stays, so that the patch fits a file with such line breaks. */
function diffText({ file, hunks }: DiffReport, paint: Paint): string {
  const body = hunks.replace(/(?<=^|\n)([^\n]*?)(\r?\n)/g, (_, line: string, end: string) => {
    const colour = DIFF_COLOURS[line.charAt(0)];
    return (colour ? paint(colour, printable(line)) : printable(line)) + end;
  });
  const name = (side: string): string => quotedPath(`${side}/${file}`) + (file.includes(' ') ? '\t' : '');
  return `${paint('bold', `--- ${name('a')}`)}\n${paint('bold', `+++ ${name('b')}`)}\n${body}`;
}

export function reportText(reports: Report[], paint: Paint): string {
  const printer = new Printer(paint);
  return reports.map((report, index) => (report.kind === 'diff' ? diffText(report, paint) : `${index > 0 ? '\n' : ''}${printer.lines(escaped(report)).join('\n')}\n`)).join('');
}
