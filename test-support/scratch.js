import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives a run of the tests a temporary folder and a cache of its own, which go when it ends. */
export function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mcvrp-tests-')));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder, MCVRP_CACHE: join(folder, 'cache') });
  return () => rmSync(folder, { recursive: true, force: true });
}
