import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@mcvrp/core';
import { expect } from 'vitest';
import { readProblem } from '../src/index.ts';

export const folder = mkdtempSync(join(tmpdir(), 'mcvrp-formats-'));

/** Writes a scratch file and gives its path. */
export function file(name, content) {
  const path = join(folder, name);
  // Writing over a file makes some file systems wait for the disk.
  rmSync(path, { force: true });
  writeFileSync(path, content);
  return path;
}

export async function read(name, content, options = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const problem = await readProblem(file(name, content), { ...options, onWarning });
  return { ...problem, warnings: warnings.join('\n') };
}

/** The message of the InputError that the promise must end in. */
export async function refusal(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const SMALL = {
  products: ['frozen', 'dry'],
  depots: [{ id: 'hub', x: 0, y: 0 }],
  customers: [
    { id: 'A', x: 3, y: 4, demand: { frozen: 60, dry: 20 } },
    { id: 'B', x: 3, y: 0, demand: { frozen: 30, dry: 10 } },
  ],
  vehicles: [{ id: 'truck', compartments: { frozen: 120, dry: 40 } }],
};

export const VRPLIB = `NAME : small
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 3 0
DEMAND_SECTION
1 0
2 6
3 4
DEPOT_SECTION
1
-1
EOF
`;

export const SOLOMON = `T1

VEHICLE
NUMBER     CAPACITY
  2         20

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0     0      0      0     100     0
    1      1.5   2.25   3.5   10.5    50     5.5
`;

export const TWO_COMPARTMENT = '0 0 0 12 4 2 100 10\n1 3 4 5.25 1.75\n2 3 0 6 2\n';
