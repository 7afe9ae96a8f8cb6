// A made-up extract: three villages in a row, each a grid of 8 × 8 crossings, a block apart.
// West and East are joined by a low underpass along row 0, and by a weak bridge along row 7.
// No road leads to the Island. In West, row 3 is one-way, eastwards.
import { deflateSync } from 'node:zlib';
import * as lz4 from 'lz4js';
import { PbfWriter } from 'pbf';

const STEP = 0.002;
const SIDE = 8;
const FIRST_COLUMNS = [0, 10, 30];

/** Km between crossings. So near the equator it is the same both ways, to 0.02%. */
export const BLOCK = STEP * 111.195;

export const at = (column, row) => ({ lon: 10 + column * STEP, lat: 1 + row * STEP });

const idOf = (column, row) => 1 + column * SIDE + row;
const line = (make) => Array.from({ length: SIDE }, (_, index) => make(index));

function ways() {
  const streets = FIRST_COLUMNS.flatMap((first) => [
    ...line((row) => ({
      nodes: line((column) => idOf(first + column, row)),
      tags: { highway: 'residential', ...(first === 0 && row === 3 && { oneway: 'yes' }) },
    })),
    ...line((column) => ({
      nodes: line((row) => idOf(first + column, row)),
      tags: { highway: 'residential' },
    })),
  ]);
  return [
    ...streets,
    { nodes: [idOf(7, 0), idOf(10, 0)], tags: { highway: 'primary', maxheight: '3.5' } },
    { nodes: [idOf(7, 7), idOf(10, 7)], tags: { highway: 'tertiary', maxweight: '20' } },
    { nodes: [idOf(17, 0), idOf(30, 0)], tags: { highway: 'footway' } },
  ];
}

const SUMMIT = { id: 1000, ...at(8.5, 207) };

/** The ways with both crossings closed, and a road over a summit 200 blocks north instead. */
export function overThePass(all) {
  const pass = { nodes: [idOf(7, 7), SUMMIT.id, idOf(10, 7)], tags: { highway: 'secondary' } };
  return [...all.filter(({ tags }) => !tags.maxheight && !tags.maxweight), pass];
}

/** The ways with a farm track from East's last corner to the summit, and a tunnel across West. */
export function withTrackAndTunnel(all) {
  const track = { nodes: [idOf(17, 7), SUMMIT.id], tags: { highway: 'track' } };
  const tunnel = { nodes: [idOf(0, 0), idOf(7, 7)], tags: { highway: 'primary', tunnel: 'yes' } };
  return [...all, track, tunnel];
}

/** The ways with an underpass 2.4 m wide, and a bridge for three axles, beside the pass. */
export function withNarrowCrossings(all) {
  const underpass = {
    nodes: [idOf(7, 0), idOf(10, 0)],
    tags: { highway: 'primary', maxwidth: '2.4' },
  };
  const bridge = { nodes: [idOf(7, 7), idOf(10, 7)], tags: { highway: 'tertiary', maxaxles: '3' } };
  return [...overThePass(all), underpass, bridge];
}

function message(write) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

const deltas = (values) => values.map((value, index) => value - (values[index - 1] ?? 0));

function toLz4(data) {
  const packed = new Uint8Array(lz4.compressBound(data.length));
  const size = lz4.compressBlock(data, packed, 0, data.length, new Uint32Array(1 << 16));
  // Nothing repeats in a short block, which is then one run of literals.
  return size > 0 ? packed.subarray(0, size) : Uint8Array.of(0xf0, data.length - 15, ...data);
}

/** Each compression's field in a blob, and its bytes. */
const PACKERS = {
  zlib: (data) => [3, deflateSync(data)],
  none: (data) => [1, data],
  lz4: (data) => [6, toLz4(data)],
  zstd: () => [7, Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd)],
};

function fileBlock(type, data, compression) {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, data.length);
    pbf.writeBytesField(...PACKERS[compression](data));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

function dataBlock(strings, compression, group) {
  const table = message((pbf) => strings.forEach((text) => pbf.writeStringField(1, text)));
  const block = message((pbf) => {
    pbf.writeBytesField(1, table);
    pbf.writeBytesField(2, message(group));
  });
  return fileBlock('OSMData', block, compression);
}

/** The bytes of an .osm.pbf. `change` may rewrite the list of ways. */
export function townExtract(change = (all) => all, form = {}) {
  const { compression = 'zlib', required = [], optional = [], changeNodes = (all) => all } = form;
  const crossings = FIRST_COLUMNS.flatMap((first) =>
    line((column) =>
      line((row) => ({ id: idOf(first + column, row), ...at(first + column, row) })),
    ),
  ).flat();
  const nodes = changeNodes([...crossings, SUMMIT]);
  const dense = message((pbf) => {
    pbf.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
    pbf.writePackedSVarint(8, deltas(nodes.map(({ lat }) => Math.round(lat * 1e7))));
    pbf.writePackedSVarint(9, deltas(nodes.map(({ lon }) => Math.round(lon * 1e7))));
  });
  const all = change(ways());
  const strings = ['', ...new Set(all.flatMap(({ tags }) => Object.entries(tags).flat()))];
  const indexes = (texts) => texts.map((text) => strings.indexOf(text));
  const way = ({ nodes, tags }, index) =>
    message((pbf) => {
      pbf.writeVarintField(1, index + 1);
      pbf.writePackedVarint(2, indexes(Object.keys(tags)));
      pbf.writePackedVarint(3, indexes(Object.values(tags)));
      pbf.writePackedSVarint(8, deltas(nodes));
    });
  const header = message((pbf) => {
    ['OsmSchema-V0.6', 'DenseNodes', ...required].forEach((one) => pbf.writeStringField(4, one));
    optional.forEach((one) => pbf.writeStringField(5, one));
  });
  return Buffer.concat([
    fileBlock('OSMHeader', header, compression),
    dataBlock([''], compression, (pbf) => pbf.writeBytesField(2, dense)),
    dataBlock(strings, compression, (pbf) =>
      all.forEach((one, index) => pbf.writeBytesField(3, way(one, index))),
    ),
  ]);
}
