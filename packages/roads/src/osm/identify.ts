import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { InputError } from '@mcvrp/core';
import { noteRead } from '@mcvrp/formats';
import { UnsupportedExtract } from './blobs.js';
import { assertSupported } from './features.js';

const SAMPLE_BYTES = 1 << 20;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

/** Text that changes with the extract, found without hashing gigabytes. Refuses any other file. */
export async function identifyExtract(path: string): Promise<string> {
  if (!path) throw new InputError('roads: "file" has to name an .osm.pbf file');
  noteRead(path);
  let file;
  try {
    file = await open(path);
    const { size, mtimeMs } = await file.stat();
    const { buffer } = await file.read(Buffer.alloc(SAMPLE_BYTES), 0, SAMPLE_BYTES, 0);
    if (buffer.subarray(0, 64).includes('OSMHeader')) {
      await assertSupported(path);
      return `${size} ${mtimeMs} ${createHash('sha256').update(buffer).digest('hex')}`;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const isExplained = error instanceof UnsupportedExtract;
    const reason = isExplained ? message : (REASONS[code] ?? `${message}. Download it again.`);
    throw new InputError(`${path}: cannot read the extract: ${reason}`);
  } finally {
    await file?.close();
  }
  throw new InputError(
    `${path}: this is not an OpenStreetMap extract in PBF format. Download the .osm.pbf, or convert XML with "osmium cat".`,
  );
}
