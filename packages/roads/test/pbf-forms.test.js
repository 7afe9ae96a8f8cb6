import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { identifyExtract } from '../src/osm/identify.js';
import { readStreets } from '../src/osm/streets.js';
import { scratchFolder } from './support/problems.js';
import { townExtract } from './support/town.js';

const file = join(scratchFolder(), 'town.osm.pbf');

async function streetsOf(form) {
  writeFileSync(file, townExtract(undefined, form));
  await identifyExtract(file);
  return readStreets(file, [9.99, 0.99], [10.1, 1.03], { progress() {}, warn() {} });
}

it.each([{ compression: 'lz4' }, { compression: 'none' }, { optional: ['LocationsOnWays'] }])(
  'reads every street of a file with %j',
  async (form) => {
    // Three villages of 16 streets, and two crossings.
    expect(await streetsOf(form)).toHaveLength(3 * 16 + 2);
  },
);

it.each([
  [{ compression: 'zstd' }, 'compressed with zstd'],
  [{ required: ['HistoricalInformation'] }, 'osmium time-filter'],
  [{ required: ['Sort.Geographic'] }, 'a reader that knows "Sort.Geographic"'],
  [{ optional: ['LocationsOnWays'], changeNodes: (all) => all.slice(0, 3) }, 'LocationsOnWays'],
  [{ changeNodes: (all) => all.toReversed() }, 'osmium sort'],
])('refuses another form by name (%#)', async (form, fault) => {
  await expect(streetsOf(form)).rejects.toThrow(fault);
});
