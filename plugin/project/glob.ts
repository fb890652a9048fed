import picomatch from 'picomatch';
import { stepwise } from './stepwise-regexp';

/** The engine's own matching is faster, but each choice in a glob can multiply its time by the length of the path. */
const MOST_CHOICES = 3;

/** Whether a path fits the glob. One that is empty, or too long for picomatch, matches nothing. */
export function globMatcher(glob: string, options?: picomatch.PicomatchOptions): (path: string) => boolean {
  let matches: picomatch.Matcher;
  try {
    matches = picomatch(glob, options);
  } catch {
    return () => false;
  }
  if ((glob.match(/\*+|[{(+]/g)?.length ?? 0) <= MOST_CHOICES && !/[*+]\(|\)[*+]/.test(glob)) return (path) => matches(path);
  const fits = stepwise(picomatch.makeRe(glob, options));
  return (path) => path !== '' && (path === glob || fits(path));
}
