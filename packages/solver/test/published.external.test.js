import { join } from 'node:path';
import { readProblem } from '@mcvrp/formats';
import { solve } from '@mcvrp/solver';
import { expect, test } from 'vitest';
import { dataFolder } from '../../../test-support/requirements.js';

const data = dataFolder();

test.skipIf(!data)("a fifth of VNS-TA's stages come within 1% of the paper's mean", async () => {
  const problem = await readProblem(join(data, 'mcvrp14/vrpnc1-S2.txt'));
  const plan = await solve(problem, { config: { threads: 1, algorithm: 'vns-ta', stages: 100 } });
  expect(plan.cost).toBeLessThan(1.01 * 551.5908);
});
