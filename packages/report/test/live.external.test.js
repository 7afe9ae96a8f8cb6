import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { chromium } from '../../../test-support/requirements.js';
import { cornersOf, useBrowser } from './browser.js';
import { workedExample } from './fixtures.js';

const executable = chromium();

describe.skipIf(!executable)('the pictures in a live page', () => {
  const { open } = useBrowser(executable);
  let bundle;
  beforeAll(async () => {
    bundle = await build({
      absWorkingDir: fileURLToPath(new URL('../src/page', import.meta.url)),
      entryPoints: ['live.ts', 'report.css'],
      outdir: 'out',
      globalName: 'live',
      bundle: true,
      write: false,
    });
  });

  it('tell which stop was clicked or dragged, and keep the zoom for a new plan', async () => {
    const [script, styles] = bundle.outputFiles.map(({ text }) => text);
    const page = await open('<!doctype html><div id="map"></div><div id="day"></div>', {
      hasTouch: true,
    });
    await page.addStyleTag({ content: styles });
    await page.addScriptTag({ content: script });
    await page.evaluate(
      (data) => {
        const { buildView, RouteMap, Timeline } = window.live;
        const record = (...call) => window.calls.push(call);
        const handlers = { onPick: record, onMove: record };
        window.calls = [];
        window.map = new RouteMap(document.querySelector('#map'), buildView(data), handlers);
        new Timeline(document.querySelector('#day'), buildView(data), handlers);
      },
      await workedExample([['A'], ['B']]),
    );
    const calls = () => page.evaluate(() => window.calls.splice(0));
    const drag = async (from, to) => {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 2 });
      await page.mouse.up();
    };
    const between = (p, q) => ({ x: (p.x + q.x) / 2, y: (p.y + q.y) / 2 });
    const [hub, a] = await cornersOf(page, '[data-number="1"] .legs');
    const [, b] = await cornersOf(page, '[data-number="2"] .legs');
    const stopB = { id: 'B', route: 1, index: 0 };

    await page.mouse.click(b.x, b.y);
    expect(await calls()).toEqual([[1, stopB]]);
    await drag(b, between(hub, b));
    expect(await calls()).toEqual([]);
    await drag(b, between(hub, a));
    expect(await calls()).toEqual([[stopB, { route: 0, index: 1 }]]);

    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', b);
    await touch('touchMove', { x: b.x, y: b.y - 40 });
    await touch('touchMove', between(hub, a));
    await touch('touchEnd');
    await expect.poll(calls).toEqual([[stopB, { route: 0, index: 1 }]]);

    const [first, second] = await Promise.all(
      [0, 1].map((row) => page.locator('.rows .service').nth(row).boundingBox()),
    );
    await drag({ x: second.x, y: second.y + 8 }, { x: first.x - 30, y: first.y + 8 });
    expect(await calls()).toEqual([[stopB, { route: 0, index: 0 }]]);

    await page.getByRole('button', { name: 'Zoom in' }).click();
    const [zoomedHub] = await cornersOf(page, '.route .legs');
    await page.evaluate(
      (data) => window.map.show(window.live.buildView(data)),
      await workedExample([['A', 'B']]),
    );
    expect(await page.locator('.route').count()).toBe(1);
    expect((await cornersOf(page, '.route .legs'))[0]).toEqual(zoomedHub);
  });
});
