import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@mcvrp/core';
import { watchReads } from '@mcvrp/formats';
import { invocation } from './invocation.js';

// A command imports this module before it reads anything.
watchReads((path) => invocation.filesRead.add(path));

/** The same for two paths to one file, through links too, whether or not it exists yet. */
function identity(path: string): string {
  try {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false });
    return found ? `${found.dev}:${found.ino}` : join(realpathSync(dirname(path)), basename(path));
  } catch {
    return resolve(path);
  }
}

/** Refuses an output that would replace another, or any file that has been read so far. */
export function guardOutputs(outputs: readonly (string | undefined)[]): void {
  const read = new Set([...invocation.filesRead].map(identity));
  const written = new Set<string>();
  for (const path of outputs.filter((one) => one !== undefined)) {
    const file = identity(path);
    if (read.has(file)) {
      throw new InputError(`${path}: this command reads that file. Write to another one.`);
    }
    if (written.has(file)) throw new InputError(`${path}: two outputs would go to this one file`);
    written.add(file);
  }
}
