// The layout is that of osmformat.proto, from OpenStreetMap's PBF format.
import { blobsIn, eachField } from './blobs.js';

export interface OsmVisitor {
  node?(id: number, lon: number, lat: number): void;
  /** `nodes` unpacks the way's node ids, which most ways are not worth. */
  way?(tag: (key: string) => string | undefined, nodes: () => number[]): void;
}

/** What a file says that its reader has to understand, and what else it says of itself. */
export interface Features {
  readonly required: string[];
  readonly optional: string[];
}

function undoDeltas(values: number[]): number[] {
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

export async function readFeatures(path: string): Promise<Features> {
  const features: Features = { required: [], optional: [] };
  for await (const header of blobsIn(path)) {
    eachField(header.unpack(), (field, pbf) => {
      if (field === 4) features.required.push(pbf.readString());
      if (field === 5) features.optional.push(pbf.readString());
    });
    break;
  }
  return features;
}

function visitBlock(block: Uint8Array, visitor: OsmVisitor): void {
  const strings: string[] = [];
  const groups: Uint8Array[] = [];
  let [granularity, latOffset, lonOffset] = [100, 0, 0];
  eachField(block, (field, pbf) => {
    if (field === 1) eachField(pbf.readBytes(), (_, table) => strings.push(table.readString()));
    if (field === 2) groups.push(pbf.readBytes());
    if (field === 17) granularity = pbf.readVarint();
    if (field === 19) latOffset = pbf.readVarint(true);
    if (field === 20) lonOffset = pbf.readVarint(true);
  });

  // A plain node has the fields of a dense run, with one value in each.
  const visitNodes = (bytes: Uint8Array): void => {
    const [ids, lats, lons]: number[][] = [[], [], []];
    eachField(bytes, (field, pbf) => {
      if (field === 1) pbf.readPackedSVarint(ids);
      if (field === 8) pbf.readPackedSVarint(lats);
      if (field === 9) pbf.readPackedSVarint(lons);
    });
    [ids, lats, lons].forEach(undoDeltas);
    ids.forEach((id, i) => {
      const lon = (lonOffset + granularity * lons[i]) / 1e9;
      visitor.node!(id, lon, (latOffset + granularity * lats[i]) / 1e9);
    });
  };
  const visitWay = (bytes: Uint8Array): void => {
    const [keys, values]: number[][] = [[], []];
    eachField(bytes, (field, pbf) => {
      if (field === 2) pbf.readPackedVarint(keys);
      if (field === 3) pbf.readPackedVarint(values);
    });
    const nodes = (): number[] => {
      const ids: number[] = [];
      eachField(bytes, (field, pbf) => field === 8 && pbf.readPackedSVarint(ids));
      return undoDeltas(ids);
    };
    visitor.way!((key) => strings[values[keys.findIndex((one) => strings[one] === key)]], nodes);
  };
  for (const group of groups) {
    eachField(group, (field, pbf) => {
      if (visitor.node && (field === 1 || field === 2)) visitNodes(pbf.readBytes());
      if (visitor.way && field === 3) visitWay(pbf.readBytes());
    });
  }
}

/** Streams an extract's nodes and ways, in the file's order. `onBlock` hears the share read. */
export async function readOsm(
  path: string,
  visitor: OsmVisitor,
  onBlock?: (share: number) => void,
): Promise<void> {
  for await (const { type, share, unpack } of blobsIn(path)) {
    if (type === 'OSMData') visitBlock(unpack(), visitor);
    onBlock?.(share);
  }
}
