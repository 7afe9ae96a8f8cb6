import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { digest } from '../digest.js';

/** The packages whose code decides what a run finds. */
const SEARCH_PACKAGES = ['core', 'rules', 'operators', 'acceptance', 'cost-models', 'solver'];

/** Of the modules in these folders, wherever the folders lie. */
export function digestOfModules(folders: readonly string[]): string {
  const modulesIn = (folder: string): object =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((path) => path.endsWith('.js'))
        .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path), 'utf8')]),
    );
  return digest(folders.map(modulesIn)).slice(0, 12);
}

const { resolve } = createRequire(import.meta.url);

/** Tells two searches apart, even if they have one version, as a checkout before and after an edit. */
export const BUILD = digestOfModules(
  SEARCH_PACKAGES.map((name) => dirname(resolve(`@mcvrp/${name}`))),
);

/** Such as "1.1.0 (build 3f2a9c01b7de)". Version 1.0.0 named no build. */
export function describeBuild({ mcvrp, build }: { mcvrp: string; build?: string }): string {
  return build === undefined ? mcvrp : `${mcvrp} (build ${build})`;
}
