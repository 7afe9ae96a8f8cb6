import { UnsupportedExtract } from './blobs.js';
import { readFeatures, readOsm } from './pbf.js';

const UNDERSTOOD = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
const SAMPLED_NODES = 10_000;

/** A file with locations on its ways mostly leaves their nodes out, and Valhalla then crashes. */
async function hasNodesOfRoads(path: string): Promise<boolean> {
  const wanted = new Set<number>();
  await readOsm(path, {
    way(tag, nodes) {
      if (wanted.size < SAMPLED_NODES && tag('highway')) nodes().forEach((id) => wanted.add(id));
    },
  });
  const sampled = wanted.size;
  await readOsm(path, { node: (id) => void wanted.delete(id) });
  // An extract that was cut at a border may lack a few.
  return wanted.size <= sampled / 10;
}

/** Refuses, by name, a form of the format that would be misread. */
export async function assertSupported(path: string): Promise<void> {
  const { required, optional } = await readFeatures(path);
  const unknown = required.find((feature) => !UNDERSTOOD.includes(feature));
  if (unknown === 'HistoricalInformation') {
    throw new UnsupportedExtract(
      `it holds the map's history (${unknown}). Take today's map from it with "osmium time-filter".`,
    );
  }
  if (unknown !== undefined) {
    throw new UnsupportedExtract(`it needs a reader that knows "${unknown}". Use a plain extract.`);
  }
  if ([...required, ...optional].includes('LocationsOnWays') && !(await hasNodesOfRoads(path))) {
    throw new UnsupportedExtract(
      'it has LocationsOnWays in place of the nodes of its roads. Use the extract that it was made from, or give "osmium add-locations-to-ways" --keep-untagged-nodes.',
    );
  }
}
