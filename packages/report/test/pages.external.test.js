import { describe, expect, it } from 'vitest';
import { chromium } from '../../../test-support/requirements.js';
import { twoStops } from '../../../test-support/sample-problems.js';
import { renderPlanReport, renderStudyReport, renderTradeoffReport } from '../src/index.js';
import { cornersOf, savedSvg, sidewaysScroll, useBrowser } from './browser.js';
import {
  HOSTILE,
  inOrder,
  priced,
  run,
  seeds,
  study,
  threePlans,
  workedExample,
  workingDay,
} from './fixtures.js';

const executable = chromium();
const PHONE = { viewport: { width: 360, height: 740 } };

function detailRows(page) {
  return page
    .locator('#route-detail tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
    );
}

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

describe.skipIf(!executable)('in Chromium', () => {
  const { open } = useBrowser(executable);
  const openPlan = async (data, options) => open(await renderPlanReport(await data), options);

  it('draws the map in proportion, north up, with arrows and congestion', async () => {
    const page = await openPlan(workedExample());
    const [hub, b, a] = await cornersOf(page, '.route .legs');
    expect((b.x - hub.x) / (b.y - a.y)).toBeCloseTo(3 / 4, 2);
    // The first leg runs east, so its arrow's tip is east of its base.
    const [tip, base] = await cornersOf(page, '.route .arrows');
    expect(tip.x).toBeGreaterThan(base.x);

    await page.getByLabel('Congestion', { exact: true }).check();
    const colours = await page
      .locator('.route .legs')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute('stroke')));
    // The legs' congestion is 2, 1 and 0.
    expect(new Set(colours).size).toBe(3);
    const saved = await savedSvg(page, 'Save the map as SVG');
    expect(saved).toMatchObject({ name: 'two-stops-map.svg', wellFormed: true });
    expect(saved.texts).toContain('2 or more');
  });

  it('zooms and pans by button, wheel, drag and key', async () => {
    const page = await openPlan(workedExample());
    const corners = () => cornersOf(page, '.route .legs');
    const fitted = await corners();
    // The scale bar's length in pixels, over its length in km.
    const scale = () =>
      page.locator('.scale-bar').evaluate((bar) => {
        const [length, unit] = bar.textContent.trim().split(' ');
        return bar.querySelector('path').getBBox().width / (unit === 'm' ? length / 1000 : length);
      });
    const fittedScale = await scale();
    expect(apart(fitted[0], fitted[1]) / fittedScale).toBeCloseTo(3, 1);

    await page.getByRole('button', { name: 'Zoom in' }).click();
    expect((await scale()) / fittedScale).toBeCloseTo(2, 1);
    const [before] = await corners();
    await page.mouse.move(400, 500);
    await page.mouse.down();
    await page.mouse.move(430, 500);
    await page.mouse.up();
    await page.keyboard.press('ArrowLeft');
    expect((await corners())[0].x - before.x).toBeCloseTo(30 + 60, 0);

    await page.getByRole('button', { name: 'Fit the whole plan' }).click();
    expect(await corners()).toEqual(fitted);
    await page.mouse.move(400, 500);
    await page.mouse.wheel(0, -300);
    await expect.poll(scale, { timeout: 20_000 }).toBeGreaterThan(1.2 * fittedScale);
  });

  it('shows the stops, times and loads of the route that is clicked', async () => {
    const problem = twoStops();
    delete problem.traffic;
    problem.speed = 60;
    Object.assign(problem.customers[0], { timeWindow: ['08:00', '08:00'], serviceTime: 10 });
    problem.customers[1].timeWindow = ['08:30', '09:00'];
    const page = await openPlan(priced(problem, [['A', 'B']]));
    const [hub, a] = await cornersOf(page, '.route .legs');
    await page.mouse.click((hub.x + a.x) / 2, (hub.y + a.y) / 2);
    // At a km a minute: 5 to A, 10 of service, 4 to B, 16 of waiting and 3 home.
    expect((await detailRows(page)).map((cells) => cells.slice(0, 9))).toEqual([
      ['Depot', 'hub', '', '', '07:55', '90', '30', '', ''],
      ['1', 'A', '08:00', '', '08:10', '30', '10', '08:00–08:00', '5.0'],
      ['2', 'B', '08:14', '16', '08:30', '0', '0', '08:30–09:00', '4.0'],
      ['Depot', 'hub', '08:33', '', '', '0', '0', '', '3.0'],
    ]);
    await page.mouse.move(a.x, a.y);
    expect(await page.locator('.map .tooltip').textContent()).toContain(
      'Route 1, stop 1, at 08:00',
    );
    await page.keyboard.press('Escape');
    expect(await detailRows(page)).toEqual([]);
  });

  it('opens a route of the timeline into its stops, and keeps it under the pointer', async () => {
    const page = await openPlan(workingDay());
    const reload = page.locator('.timeline .rows .reload').first();
    await page.locator('.timeline').scrollIntoViewIfNeeded();
    const { x, y } = await reload.boundingBox();
    await page.mouse.move(x + 9, y + 8);
    expect(await page.locator('.timeline .tooltip').innerText()).toBe(
      'Reload at hub\n08:30–08:45 · 15 min',
    );
    await page.mouse.click(x + 9, y + 8);
    expect(await detailRows(page)).toHaveLength(7);
    expect(Math.abs((await reload.boundingBox()).y - y)).toBeLessThan(1);
    const saved = await savedSvg(page, 'Save the timeline as SVG');
    expect(saved).toMatchObject({ name: 'a-day-timeline.svg', wellFormed: true });
    expect(saved.texts).toEqual(expect.arrayContaining(['1 A', 'Reload at hub', '3 C', 'Late']));
  });

  it('shows the plan of the trade-off that is clicked or keyed to', async () => {
    const page = await open(await renderTradeoffReport(await threePlans()));
    const shown = async () => [
      await page.locator('#chosen h2').textContent(),
      await page.locator('.map .route').count(),
      await page.locator('#loads [data-route]').count(),
    ];
    expect(await shown()).toEqual(['Plan 1 of 3, the cheapest', 1, 1]);
    const { x, y } = await page.locator('.points circle').nth(2).boundingBox();
    await page.mouse.click(x, y);
    expect(await shown()).toEqual(['Plan 3 of 3, the cleanest', 2, 2]);
    await page.locator('[data-plan="0"]').click();
    await page.keyboard.press('ArrowLeft');
    expect(await shown()).toEqual(['Plan 2 of 3', 1, 1]);
    expect(await page.locator('#chosen').innerText()).toContain('40.0% less');
  });

  it('zooms under two fingers, and picks a route at a tap', async () => {
    const page = await openPlan(workedExample(), { ...PHONE, hasTouch: true });
    await page.locator('.map .canvas').scrollIntoViewIfNeeded();
    const [hub, b, a] = await cornersOf(page, '.route .legs');
    const middle = { x: (hub.x + a.x) / 2, y: (hub.y + a.y) / 2 };
    const screen = await page.context().newCDPSession(page);
    const touch = (type, offsets) =>
      screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: offsets.map((dx, id) => ({ id, x: middle.x + dx, y: middle.y })),
      });
    await touch('touchStart', [-40, 40]);
    await touch('touchMove', [-60, 60]);
    await touch('touchEnd', []);
    const zoomed = await cornersOf(page, '.route .legs');
    // The last leg is 5 km long, and the first is 3 km.
    expect(apart(...zoomed.slice(-2)) / 5 / (apart(hub, b) / 3)).toBeCloseTo(1.5, 1);
    await page.touchscreen.tap(middle.x, middle.y);
    await page.locator('#route-detail table').waitFor();
  });

  it('works without coordinates', async () => {
    const problem = {
      ...twoStops(),
      distances: [
        [0, 5, 3],
        [5, 0, 4],
        [3, 4, 0],
      ],
    };
    for (const place of [...problem.depots, ...problem.customers]) {
      delete place.x;
      delete place.y;
    }
    const page = await openPlan(priced(problem, [['A'], ['B']]));
    expect(await page.locator('.map').count()).toBe(0);
    await page.locator('.route-list [data-route="1"]').click();
    expect((await detailRows(page)).map(([, place]) => place)).toEqual(['hub', 'B', 'hub']);
    expect(await page.locator('.drawing > svg').count()).toBe(3);
  });

  it('shows the totals and the map with scripts off', async () => {
    const page = await openPlan(workedExample(), { javaScriptEnabled: false });
    expect(await page.locator('.tiles').innerText()).toContain('172.84');
    expect(await page.locator('.route .legs').isVisible()).toBe(true);
  });

  it('keeps hostile and overlong text as text, on a phone', async () => {
    const text = HOSTILE + 'W'.repeat(60);
    const product = '<img src=x onerror="window.attacked=1">';
    const { plan, problem } = await workedExample([['A']]);
    // Validation may refuse some of this text, so it is put in afterwards.
    const data = JSON.parse(
      JSON.stringify({ problem, plan })
        .replace(/"(two stops|truck|hub|A|B)"/g, (_, word) => JSON.stringify(text + word))
        .replaceAll('"frozen"', JSON.stringify(product)),
    );
    const page = await openPlan({ ...data, compare: { name: text, plan: data.plan } }, PHONE);
    await page.locator('.route-list button').click();
    await page.locator('[name=other]').check();
    expect(await page.locator('h1').textContent()).toContain('</script><!--<img src=x');
    expect(await page.locator('#route-detail').textContent()).toContain(`${product} (kg)`);
    expect(await page.evaluate(() => [window.attacked, document.images.length])).toEqual([
      undefined,
      0,
    ]);
    expect(await sidewaysScroll(page)).toBe(0);
    for (const name of ['Save the map as SVG', 'Save Cost split as SVG']) {
      expect((await savedSvg(page, name)).wellFormed).toBe(true);
    }
  });

  it('prints the whole map and every row, without the controls', async () => {
    const page = await openPlan(inOrder(60, 2));
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => window.dispatchEvent(new Event('beforeprint')));
    const dots = await page
      .locator('.route .stops')
      .evaluateAll((paths) => paths.flatMap((path) => path.getAttribute('d').match(/M/g) ?? []));
    expect(dots).toHaveLength(60);
    expect(
      await page.locator('#loads .scroller').evaluate((box) => box.scrollHeight - box.clientHeight),
    ).toBe(0);
    expect(await page.locator('.save:visible, .zoom:visible').count()).toBe(0);
  });

  it('draws 10,000 customers with few elements, and opens any route', async () => {
    const page = await openPlan(inOrder(10_000, 100));
    expect(await page.locator('.map .canvas *').count()).toBeLessThan(1000);
    await page.locator('.route-list [data-route="1"]').click();
    const rows = await detailRows(page);
    expect([rows[1][1], rows[100][1]]).toEqual(['c101', 'c200']);
  });

  it('shows a study one problem at a time, and saves a chart with its legend and units', async () => {
    const runs = ['north', 'south'].flatMap((problem) => [
      ...seeds([90, 100, 110], { problem, variant: 'old' }),
      ...seeds([80, 85, 95], { problem, variant: 'new' }),
    ]);
    const page = await open(await renderStudyReport(study(runs)));
    await page.getByLabel('Charts for').selectOption('south');
    await page.locator('[data-subject=south] .drawing > svg').last().waitFor();
    expect(await page.locator('[data-subject=north]').isVisible()).toBe(false);
    const saved = await savedSvg(page, 'Save Cost of the best plan as SVG');
    expect(saved).toMatchObject({ name: 'south-cost-of-the-best-plan.svg', wellFormed: true });
    expect(saved.texts).toEqual(
      expect.arrayContaining(['old', 'new', 'Iterations', 'Total cost (currency units)']),
    );
  });

  it('draws every chart of a study with hostile names and flat, zero or negative costs', async () => {
    const runs = [0, 1, 2].flatMap((step) => [
      ...seeds([-5, -5], { problem: HOSTILE, variant: HOSTILE, settings: { [HOSTILE]: step } }),
      run({ problem: HOSTILE, cost: 0, settings: { [HOSTILE]: step }, trace: undefined }),
    ]);
    const page = await open(await renderStudyReport(study(runs, { name: HOSTILE })), PHONE);
    const drawings = await page
      .locator('.drawing')
      .evaluateAll((all) => all.map((one) => one.innerHTML));
    expect(drawings.length).toBeGreaterThan(10);
    expect(drawings.filter((svg) => !svg.startsWith('<svg') || svg.includes('NaN'))).toEqual([]);
    expect(await page.evaluate(() => [window.attacked, document.images.length])).toEqual([
      undefined,
      0,
    ]);
    expect(await sidewaysScroll(page)).toBe(0);
  });
});
