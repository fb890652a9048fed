import path from 'node:path';

/** The way from `folder` to `file`, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  const relative = file.startsWith(folder + path.sep) ? file.slice(folder.length + 1) : path.relative(folder, file);
  return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
}

export function isInside(folder: string, file: string): boolean {
  return file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

export function isInstalled(file: string): boolean {
  return /(?:^|[\\/])node_modules[\\/]/.test(file);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** The specifier with which the file `from` imports `file`. */
export function relativeSpecifier(from: string, file: string): string {
  const relative = relativePath(path.dirname(from), file);
  return isRelative(relative) ? relative : `./${relative}`;
}

/** `folder` and every folder above it. */
export function* upwards(folder: string): Generator<string> {
  for (let current = folder, previous = ''; current !== previous; previous = current, current = path.dirname(current)) yield current;
}
