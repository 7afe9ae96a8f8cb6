// The layout is that of fileformat.proto, from OpenStreetMap's PBF format.
import { open } from 'node:fs/promises';
import { inflateSync } from 'node:zlib';
import * as lz4 from 'lz4js';
import { PbfReader } from 'pbf';

/** The format's own limits. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOB_BYTES = 32 * 1024 * 1024;
/** By their field in a blob. Valhalla reads none of them either. */
const OTHER_COMPRESSIONS: Record<number, string> = { 4: 'lzma', 5: 'bzip2', 7: 'zstd' };

/** The file is whole, and in a form that cannot be used. The message says how to convert it. */
export class UnsupportedExtract extends Error {}

export interface Blob {
  readonly type: string;
  /** How much of the file has been read. */
  readonly share: number;
  unpack(): Uint8Array;
}

/** Calls `read` for each field. A field that it leaves alone is skipped. */
export function eachField(bytes: Uint8Array, read: (field: number, pbf: PbfReader) => void): void {
  new PbfReader(bytes).readFields((field, _, pbf) => read(field, pbf), undefined);
}

function damaged(): never {
  throw new Error('it is cut short or damaged');
}

function fromLz4(packed: Uint8Array, size: number): Uint8Array {
  const data = new Uint8Array(size <= MAX_BLOB_BYTES ? size : damaged());
  return lz4.decompressBlock(packed, data, 0, packed.length, 0) === size ? data : damaged();
}

function unpack(blob: Uint8Array): Uint8Array {
  let size = 0;
  let read = (): Uint8Array => damaged();
  eachField(blob, (field, pbf) => {
    if (field in OTHER_COMPRESSIONS) {
      throw new UnsupportedExtract(
        `it is compressed with ${OTHER_COMPRESSIONS[field]}. Get it with zlib, which is usual, or with lz4.`,
      );
    }
    if (field === 2) size = pbf.readVarint();
    if (![1, 3, 6].includes(field)) return;
    const bytes = pbf.readBytes();
    if (field === 1) read = () => bytes;
    if (field === 3) read = () => inflateSync(bytes, { maxOutputLength: MAX_BLOB_BYTES });
    if (field === 6) read = () => fromLz4(bytes, size);
  });
  return read();
}

export async function* blobsIn(path: string): AsyncGenerator<Blob> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    let position = 0;
    const take = async (length: number, most: number): Promise<Buffer> => {
      if (length > most || position + length > size) damaged();
      const { buffer } = await file.read(Buffer.alloc(length), 0, length, position);
      position += length;
      return buffer;
    };
    while (position < size) {
      let type = '';
      let length = 0;
      eachField(await take((await take(4, 4)).readUInt32BE(), MAX_HEADER_BYTES), (field, pbf) => {
        if (field === 1) type = pbf.readString();
        if (field === 3) length = pbf.readVarint();
      });
      const blob = await take(length, MAX_BLOB_BYTES);
      yield { type, share: position / size, unpack: () => unpack(blob) };
    }
  } finally {
    await file.close();
  }
}
