import { readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@mcvrp/core';
import { assertWritable, writeFileAtomic } from '@mcvrp/formats';
import { lockFolder } from './folder-lock.js';
import type { Manifest, StoredRun } from './formats.js';

/** Undefined for a file that is absent, or that a power cut left half written. */
function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof SyntaxError || code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new InputError(`${path}: cannot be read (${code ?? message}).`);
  }
}

function refuseNewer(path: string, version: unknown): void {
  if (typeof version === 'number' && version > 1) {
    throw new InputError(`${path}: version ${version} needs a newer mcvrp.`);
  }
}

/** A study's folder: study-manifest.json, and a file for each run in runs/. */
export class Store {
  readonly manifestPath: string;

  constructor(readonly folder: string) {
    this.manifestPath = join(folder, 'study-manifest.json');
  }

  /** Makes the folder and keeps other studies out of it until the result is called. */
  async claim(): Promise<() => Promise<void>> {
    try {
      await mkdir(join(this.folder, 'runs'), { recursive: true });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(`${this.folder}: cannot be made a folder for results (${code}).`);
    }
    await assertWritable(this.manifestPath);
    await assertWritable(this.runPath('any'));
    return lockFolder(this.folder);
  }

  readManifest(): Manifest | undefined {
    const manifest = readJson(this.manifestPath) as Partial<Manifest> | null | undefined;
    refuseNewer(this.manifestPath, manifest?.version);
    const lists = [manifest?.problems, manifest?.arms, manifest?.seeds];
    return manifest?.id && lists.every(Array.isArray) ? (manifest as Manifest) : undefined;
  }

  requireManifest(): Manifest {
    const manifest = this.readManifest();
    if (manifest) return manifest;
    throw new InputError(
      `${this.folder}: no study is here, as it has no valid study-manifest.json.`,
    );
  }

  async writeManifest(manifest: Manifest, path = this.manifestPath): Promise<void> {
    await writeFileAtomic(path, `${JSON.stringify(manifest, null, 2)}\n`);
  }

  /** Keeps the list of another build's runs, so that they can still be opened. Gives its path. */
  async archiveManifest(manifest: Manifest): Promise<string> {
    const name = String(manifest.build ?? manifest.mcvrp).replace(/[^\w.]/g, '');
    const path = join(this.folder, `study-manifest.${name}.json`);
    await this.writeManifest(manifest, path);
    return path;
  }

  read(key: string): StoredRun | undefined {
    const path = this.runPath(key);
    const stored = readJson(path) as Partial<StoredRun> | null | undefined;
    refuseNewer(path, stored?.run?.version);
    return stored?.run ? (stored as StoredRun) : undefined;
  }

  async write(key: string, run: StoredRun): Promise<void> {
    await writeFileAtomic(this.runPath(key), `${JSON.stringify(run)}\n`);
  }

  private runPath(key: string): string {
    return join(this.folder, 'runs', `${key}.json`);
  }
}
