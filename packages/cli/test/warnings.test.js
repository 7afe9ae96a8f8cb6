import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { twoStops } from '../../../test-support/sample-problems.js';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { BIN, mcvrp } from './cli.js';

const SOLVE = 'solve p.json --iterations 5 --threads 1';

it('warns at the top of a plan in a currency that has no fuel price', async () => {
  const folder = temporaryFolder({ 'p.json': { ...twoStops(), currency: 'EUR' } });
  const warning = /^Warning: No fuel price is given/;
  const { stdout } = await mcvrp(`${SOLVE} --report plan.html`, folder);
  expect(stdout).toMatch(warning);
  expect(stdout).toMatch(/kg CO2, [\d.]+ kg CO2e from well to wheel/);
  const report = readFileSync(`${folder}/plan.html`, 'utf8');
  expect(report).toContain('"warning">No fuel price');
  expect(report).toMatch(/[\d.]+ kg CO₂e, well to wheel/);
  expect((await mcvrp(`${SOLVE} --json`, folder)).stderr).toMatch(/^Warning: No fuel price/m);
});

it("drops a customer of yesterday's plan who has no order today, and says so", async () => {
  const folder = temporaryFolder({ 'p.json': twoStops(), 'old.sol': 'Route #1: A GONE B\n' });
  const { status, stderr } = await mcvrp(`${SOLVE} --initial old.sol`, folder);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning: .*route 1, stop "GONE".* dropped/m);
});

describe.runIf(existsSync('/dev/full'))('with standard output on a full disk', () => {
  function run(line) {
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const cwd = temporaryFolder({ 'p.json': twoStops() });
    const options = { cwd, stdio: ['ignore', full, 'pipe'], encoding: 'utf8', timeout: 50_000 };
    return spawnSync(process.execPath, [BIN, ...line.split(' ')], options);
  }

  it('says so, and saves the plan', () => {
    const { status, stderr } = run(`${SOLVE} --json`);
    expect(status).toBe(2);
    expect(stderr).toContain('error: standard output: cannot write to it: the disk is full');
    const saved = JSON.parse(readFileSync(/saved as (.*)/.exec(stderr)[1], 'utf8'));
    expect(saved.totals.distance).toBe(12);
  });

  it('says so for any other output', () => {
    expect(run('--version')).toMatchObject({ status: 2, stderr: expect.stringContaining('full') });
  });
});
