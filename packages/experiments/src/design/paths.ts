import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '@mcvrp/core';

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Replaces each `${NAME}` with that environment variable. */
export function expandVariables(
  path: string,
  quote: (value: string) => string = (value) => value,
): string {
  return path.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = process.env[name];
    if (value) return quote(value);
    throw new InputError(`"${path}" needs the environment variable ${name}, which is not set.`);
  });
}

export function resolvePath(path: string, directory: string): string {
  return resolve(directory, expandVariables(path));
}

/** The files that a path or a glob pattern names, with "p2" before "p10". */
export async function findFiles(pattern: string, directory: string): Promise<string[]> {
  const literal = resolvePath(pattern, directory);
  if (isFile(literal)) return [literal];
  // Every thread of a study loads this module, and none of them needs a glob.
  const { convertPathToPattern, glob } = await import('tinyglobby');
  const files = await glob(expandVariables(pattern, convertPathToPattern), {
    cwd: directory,
    absolute: true,
    expandDirectories: false,
  });
  if (files.length === 0) throw new InputError(`no file matches ${literal}.`);
  return files
    .map((file) => resolve(file))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}
