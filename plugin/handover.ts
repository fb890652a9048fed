import { isInside } from './project/paths';

/** Ends text that an adapter has woven. It travels with the text, through other loaders and into other processes. */
const SIGN = '// woven by babel-plugin-intertype';
const SIGN_LINE = new RegExp(`(?:^|[;}] )${SIGN}\\r?$`, 'm');

/** By path, the last text that an adapter found nothing to weave in. That passes on unchanged, so it carries no sign. */
const untouched = new Map<string, string>();
const MOST_REMEMBERED = 500;

/** For each running build whose tools drop comments, and so the sign: the text of each file as it came to the adapter. */
const claims = new Map<object, Map<string, string>>();

/** Until `release`, any other text under this path counts as made from the adapter's result. */
export function claim(build: object, path: string, text: string): void {
  claims.set(build, (claims.get(build) ?? new Map<string, string>()).set(path, text));
}

export function release(build: object, path?: string): void {
  if (path === undefined) claims.delete(build);
  else claims.get(build)?.delete(path);
}

/** The text for an adapter to pass on, such that the Babel plugin neither weaves it again nor repeats its warnings. */
export function handOver(path: string, text: string, isChanged: boolean): string {
  untouched.delete(path);
  if (isChanged) return `${text}\n${SIGN}\n`;
  untouched.set(path, text);
  if (untouched.size > MOST_REMEMBERED) untouched.delete(untouched.keys().next().value!);
  return text;
}

/** Whether an adapter has dealt with this text. For unchanged text that is told once, as the next build may have no adapter. */
export function isHandedOver(path: string | undefined, text: string): boolean {
  if (path !== undefined && untouched.get(path) === text) return untouched.delete(path);
  if (path !== undefined && [...claims.values()].some((texts) => (texts.get(path) ?? text) !== text)) return true;
  return text.includes(SIGN) && SIGN_LINE.test(text);
}

const adaptedRoots = new Set<string>();

/** Notes that an adapter weaves this project. Babel sets a plugin up before it names a file, so the text cannot say so. */
export function announceAdapter(root: string): void {
  adaptedRoots.add(root);
}

/** Whether an adapter in this process weaves the project. Its root and Babel's need not be the same folder. */
export function hasAdapter(root: string): boolean {
  return [...adaptedRoots].some((each) => each === root || isInside(each, root) || isInside(root, each));
}
