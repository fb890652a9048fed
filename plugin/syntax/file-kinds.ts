export const SOURCE_FILE = /\.(?:itd|[cm]?[jt]s|[jt]sx)$/;

export function isItd(file: string): boolean {
  return file.endsWith('.itd');
}

/** Whether the file is TypeScript that a later tool strips of its types. */
export function keepsTypes(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file);
}

export function isTypeScript(file: string): boolean {
  return isItd(file) || keepsTypes(file);
}

export function allowsJsx(file: string): boolean {
  return !isTypeScript(file) || file.endsWith('.tsx');
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[cm]?ts|\w+\.ts)$/.test(file);
}
