import { realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { loadedModules } from '@mcvrp/solver/loading';
import { digest } from '../digest.js';
import { digestFile, followWrittenImports } from './written-imports.js';

/** By a file's path, the digest of its content. */
export type FileDigests = Readonly<Record<string, string | undefined>>;

export interface PluginCode {
  /** Of the code, wherever it lies: the same on every machine that has the same plugin. */
  readonly digest: string;
  readonly files: FileDigests;
}

function packageOf(path: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];
}

/** The modules of this thread, without the installed packages that these plugins are not part of. */
export function modulesBeside(entries: readonly string[]): string[] {
  const homes = new Set([undefined, ...entries.map(packageOf)]);
  return loadedModules().filter((path) => homes.has(packageOf(path)));
}

/** An edit that was undone leaves the content as it was, but not the time of the last change. */
export function changedSince(path: string, time: number): boolean {
  const changedAt = Math.floor(statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Date.now());
  // A time in the future comes from a file server's clock, and shows nothing.
  return changedAt >= time && changedAt <= Date.now();
}

/** Call it on a thread that has loaded this plugin and no other. */
export function fingerprint(entry: string): PluginCode {
  const written = followWrittenImports(entry);
  const paths = new Set(written.paths.map((path) => realpathSync(path)));
  const others = modulesBeside([entry]).filter((path) => !paths.has(path));
  const parts = others.map((path) => {
    const own = followWrittenImports(path);
    for (const one of own.paths) paths.add(realpathSync(one));
    return `${basename(path)} ${own.digest}`;
  });
  return {
    // Without others it is the digest of the first release, whose stored runs then still count.
    digest: parts.length === 0 ? written.digest : digest([written.digest, ...parts.sort()]),
    files: Object.fromEntries([...paths].map((path) => [path, digestFile(path)])),
  };
}
