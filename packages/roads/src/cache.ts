import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { RoadTask } from '@mcvrp/core';

/** Raise it when what is stored, or how it is worked out, changes. */
const FORMAT = 3;
const DAY = 24 * 60 * 60 * 1000;
const KEPT_DAYS = { entry: 30, draft: 2 };
const OUR_NAMES = /^[0-9a-f]{64}(\.draft-[0-9a-f-]{36})?$/;

export function cacheFolder(): string {
  const { MCVRP_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (MCVRP_CACHE) return resolve(MCVRP_CACHE, 'roads');
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'mcvrp', 'roads');
}

function digest(bytes: string | Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

export function entryPath(key: unknown): string {
  return join(cacheFolder(), digest(JSON.stringify([FORMAT, key])).toString('hex'));
}

export async function markUsed(path: string): Promise<void> {
  await utimes(path, new Date(), new Date()).catch(() => {});
}

async function removeUnused(): Promise<void> {
  for (const name of (await readdir(cacheFolder())).filter((one) => OUR_NAMES.test(one))) {
    const path = join(cacheFolder(), name);
    const days = KEPT_DAYS[name.includes('.') ? 'draft' : 'entry'];
    if (Date.now() - (await stat(path)).mtimeMs > days * DAY) await rm(path, { recursive: true });
  }
}

/** `make` fills a file or a folder, which takes the entry's place only once it is whole. */
export async function makeEntry(
  path: string,
  make: (draft: string) => Promise<void>,
): Promise<void> {
  await mkdir(cacheFolder(), { recursive: true, mode: 0o700 });
  await removeUnused().catch(() => {});
  const draft = `${path}.draft-${randomUUID()}`;
  try {
    await make(draft);
    await rename(draft, path).catch((error: NodeJS.ErrnoException) => {
      // Another run has made the same folder meanwhile.
      if (error.code !== 'ENOTEMPTY' && error.code !== 'EEXIST') throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

export function cacheFault(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  return `cannot write to ${cacheFolder()} (${code}). Set MCVRP_CACHE to another folder.`;
}

/** A file is a checksum and then the value. One that is damaged counts as absent. */
async function readEntry(path: string): Promise<unknown> {
  try {
    const bytes = await readFile(path);
    const body = bytes.subarray(32);
    return digest(body).equals(bytes.subarray(0, 32)) ? deserialize(body) : undefined;
  } catch {
    return undefined;
  }
}

/** What `compute` gave for this key before, or else what it gives now. */
export async function cached<Value>(
  key: unknown,
  task: RoadTask,
  compute: () => Promise<Value>,
): Promise<Value> {
  const path = entryPath(key);
  const stored = await readEntry(path);
  if (stored !== undefined) {
    await markUsed(path);
    return stored as Value;
  }
  const value = await compute();
  const body = serialize(value);
  await makeEntry(path, (draft) => writeFile(draft, [digest(body), body])).catch((error: unknown) =>
    task.warn(`The roads are not cached: ${cacheFault(error)}`),
  );
  return value;
}
