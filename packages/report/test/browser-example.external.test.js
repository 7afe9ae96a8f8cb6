import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { chromium } from '../../../test-support/requirements.js';
import { useBrowser } from './browser.js';

const executable = chromium();
const folder = fileURLToPath(new URL('../../../examples/browser', import.meta.url));

describe.skipIf(!executable)('the example page', () => {
  const { visit } = useBrowser(executable);
  let server;
  let url;

  beforeAll(async () => {
    server = await context({
      absWorkingDir: folder,
      entryPoints: ['page.js', 'worker.js'],
      outdir: 'dist',
      bundle: true,
      format: 'esm',
      write: false,
    });
    const { port } = await server.serve({ servedir: folder, host: '127.0.0.1', port: 0 });
    url = `http://127.0.0.1:${port}/`;
  }, 60_000);
  afterAll(() => server?.dispose());

  it('draws better plans from a worker as they come, and stops when asked', async () => {
    const page = await visit(url);
    const status = page.locator('#status');
    const cost = async () => Number(/cost ([\d.]+)/.exec(await status.textContent())[1]);
    await page.getByLabel('Customers').fill('300');
    await page.getByLabel('Seconds').fill('600');
    await page.getByRole('button', { name: 'Solve' }).click();
    await status.filter({ hasText: 'Searching' }).waitFor();
    const first = await cost();
    await expect.poll(cost, { timeout: 40_000 }).toBeLessThan(first);
    expect(page.workers()).toHaveLength(1);

    await page.getByRole('button', { name: 'Stop' }).click();
    await status.filter({ hasText: 'Done' }).waitFor();
    expect(await cost()).toBeLessThan(first);
    const stops = await page
      .locator('polygon')
      .evaluateAll((loops) =>
        loops.flatMap((loop) => loop.getAttribute('points').split(' ').slice(1)),
      );
    expect(new Set(stops).size).toBe(300);
  });
});
