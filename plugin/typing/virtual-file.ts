import { isError, type Finding } from '../diagnostics/finding';
import { contains, spanOf, type Place, type SourceText, type Span } from '../diagnostics/source-text';
import { handedDown, nearestWith } from '../plan/composition';
import type { FilePlan } from '../plan/plan';
import { keyFor } from '../plan/versions';
import { isItd } from '../syntax/file-kinds';
import { textOf, type Code, type Piece } from '../weave/code';
import { Origins } from '../weave/origins';

/** The name under which TypeScript is shown a file. */
export function virtualName(file: string): string {
  return isItd(file) ? `${file}.ts` : file;
}

export function realName(name: string): string {
  return name.endsWith('.itd.ts') ? name.slice(0, -'.ts'.length) : name;
}

/** One of TypeScript's messages, less what it tells of the virtual text. */
export function inUsersWords(message: string): string {
  return message.replace(/\.itd\.[jt]s\b/g, '.itd').replace(/\$members\d+|\$type\b/g, '');
}

/** Where a span of virtual text was written. */
export interface Origin {
  place: Place;
  /** The class that the code was introduced into. */
  receiver: string | undefined;
}

/** In one class, errors about these members that merging causes and a hand-written class would not have. */
interface Allowance {
  span: Span;
  receiver: string;
  /** Private to a trait in the checker's eyes, but the class's own. */
  privates: Set<string>;
  /** Overridden by the class, although no superclass has them. */
  defaults: Set<string>;
}

const PRIVATE_ACCESS = 2341;
const NOTHING_TO_OVERRIDE = new Set([4112, 4113, 4117]);
const LEAVES_ABSTRACT = new Set([2515, 2654, 2655]);
const MUST_SAY_OVERRIDE = new Set([4114, 4116]);
/** What TypeScript makes of a clash or a missing member, which the weaver has reported in better words. */
const ECHOES = new Set([2300, 2320, 2393, 2420, 2515, 2654, 2687, 2717, 2720, 2741]);
const WEAVERS_OWN = /^\s*(?:import|export|const|function|module\.exports)\b/;

/** Whether the text is none of the user's, and stands for none. */
export function isScaffolding({ isSilent, verbatim, text }: Piece): boolean {
  return isSilent === true || (!verbatim && WEAVERS_OWN.test(text));
}

function allowancesOf({ unit, classes }: FilePlan): Allowance[] {
  return classes.flatMap(({ type, composition: { gifts } }) => {
    const members = gifts.filter(({ donor }) => donor.host).flatMap((gift) => gift.donor.members);
    const privates = new Set(members.filter(({ access }) => access === 'private').map(({ name }) => name));
    return members.length > 0 ? [{ span: spanOf(unit.classPaths.get(type)!.node), receiver: type.name, privates, defaults: new Set(members.map(({ name }) => name)) }] : [];
  });
}

/** Whether a class or a superclass takes a trait or an interface, and the keys of their own abstract members that none of them has. */
const debtsOf = handedDown<{ takes: boolean; owed: string[] }>((composition, above) => {
  const { type, held, taken } = composition;
  const own = type.members.filter(({ status }) => status === 'required').map(({ name }) => keyFor(name, false));
  const owed = [...own.filter((key) => !nearestWith(composition, (each) => each.held.has(key))), ...(above?.owed.filter((key) => !held.has(key)) ?? [])];
  return { takes: taken.length > 0 || above?.takes === true, owed };
});

/** The names of the classes with traits that owe no superclass a member. Whether they owe a trait one is the weaver's to say. */
function completeClasses({ classes }: FilePlan): Span[] {
  return classes.flatMap(({ type, composition }) => {
    const { takes, owed } = debtsOf(composition);
    return takes && owed.length === 0 && composition.isFullySeen ? [type.place] : [];
  });
}

/** A file as TypeScript is shown it, and the way from there back to what the user wrote. */
export class VirtualFile {
  readonly text: string;
  /** Absent if the text is the file's own. */
  readonly origins: Origins | undefined;
  readonly #allowances: Allowance[];
  readonly #complete: Span[];
  readonly #traits: Span[];

  /** `findings` are the weaver's errors and warnings for the file. */
  constructor(readonly source: SourceText, code: Code | undefined, readonly findings: Finding[], plan?: FilePlan) {
    this.text = code ? textOf(code) : source.text;
    this.origins = code && code.length > 0 ? new Origins(code) : undefined;
    this.#allowances = plan ? allowancesOf(plan) : [];
    this.#complete = plan ? completeClasses(plan) : [];
    this.#traits = plan?.unit.parsed.declarations.filter(({ kind }) => kind === 'trait') ?? [];
  }

  get name(): string {
    return virtualName(this.source.file);
  }

  /** Generated text stands for the word at its origin. */
  originOf({ start, end }: Span): Origin {
    const { origins } = this;
    if (!origins || origins.pieces.length === 0) return { place: this.source.place({ start, end }), receiver: undefined };
    const [first, last] = [origins.indexAt(start), origins.indexAt(Math.max(start, end - 1))];
    const { source, receiver } = origins.pieces[first]!;
    const from = origins.offsetIn(first, start);
    const { source: lastSource, verbatim } = origins.pieces[last]!;
    const reached = lastSource === source ? Math.max(from, origins.offsetIn(last, end)) : from;
    const word = /[\p{ID_Continue}$#]*/uy;
    word.lastIndex = reached;
    return { place: { source, start: from, end: reached + (verbatim && lastSource === source ? 0 : (word.exec(source.text)?.[0].length ?? 0)) }, receiver };
  }

  /** The offsets in the text at which a position of the user's file stands. One in a block may stand in several classes, or in none. */
  offsetsOf(file: string, offset: number): number[] {
    const { origins } = this;
    if (!origins) return file === this.source.file ? [offset] : [];
    const inside = (slack: number): number[] => origins.pieces.flatMap(({ source, offset: from, text, verbatim }, index) =>
      (verbatim && source.file === file && from <= offset && offset < from + text.length + slack ? [origins.starts[index]! + offset - from] : []));
    const exact = inside(0);
    return exact.length > 0 ? exact : inside(1);
  }

  /** Where one of TypeScript's diagnostics belongs. Nothing if it is not the user's to mend, or is reported elsewhere. */
  locate(span: Span, code: number): Origin | undefined {
    const origin = this.originOf(span);
    const piece = this.origins?.pieces[this.origins.indexAt(span.start)];
    if (piece && isScaffolding(piece)) return undefined;
    if (ECHOES.has(code) && this.findings.some((each) => isError(each) && each.code !== 'declared-error')) return undefined;
    const isOwn = origin.place.source.file === this.source.file;
    if (LEAVES_ABSTRACT.has(code) && isOwn && this.#complete.some(({ start }) => start === origin.place.start)) return undefined;
    if (MUST_SAY_OVERRIDE.has(code) && isOwn && this.#traits.some((trait) => contains(trait, origin.place))) return undefined;
    const name = this.text.slice(span.start, span.end);
    const isAllowed = this.#allowances.some(({ span: inClass, receiver, privates, defaults }) =>
      (origin.receiver === receiver || (isOwn && contains(inClass, origin.place))) && (code === PRIVATE_ACCESS ? privates.has(name) : NOTHING_TO_OVERRIDE.has(code) && defaults.has(name)));
    return isAllowed ? undefined : origin;
  }
}
