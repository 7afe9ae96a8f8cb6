import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeExcelFile from 'write-excel-file/node';
import { describe, expect, test } from 'vitest';
import { chromium } from '../../../test-support/requirements.js';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { mcvrp } from '../../cli/test/cli.js';
import { sidewaysScroll, useBrowser } from '../../report/test/browser.js';
import { ARMS, PLUGINS, useServer } from './support.js';

const executable = chromium();
const SLOWLY = { timeout: 30_000 };

const SHOPS = [
  ['id', 'x', 'y', 'milk'],
  ['depot', 0, 0, null],
  ...ARMS.customers.map(({ id, x, y, demand }) => [id, x, y, demand.milk]),
];

function workbook(sheets) {
  return writeExcelFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBuffer();
}

describe.skipIf(!executable)('the page in Chromium', () => {
  const { visit } = useBrowser(executable);
  const { url } = useServer({ plugins: [PLUGINS] });

  async function openPage(options) {
    const page = await visit(url(), options);
    // Chromium logs every refusal, and a table without a fleet is one.
    page.removeAllListeners('console');
    const button = (name) => page.getByRole('button', { name, exact: true });
    await button('Choose files').waitFor();
    const drop = (name, bytes) =>
      page.evaluate(
        ([name, bytes]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
          document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        },
        [name, [...Buffer.from(bytes)]],
      );
    const shows = (selector, text) =>
      expect.poll(() => page.locator(selector).first().textContent(), SLOWLY).toMatch(text);
    const costs = (cost) => shows('.tile .value', new RegExp(`^\\s*${cost}`));
    async function solve(name) {
      await Promise.all([page.waitForRequest(/events$/), button(name).click()]);
      await button('Solve again').waitFor();
    }
    return { page, button, drop, shows, costs, solve };
  }

  test('prices that are typed in are charged, and remembered for the next day', async () => {
    const { page, button, drop, shows, costs, solve } = await openPage();
    const van = {
      ...ARMS.vehicles[0],
      fixedCost: 0,
      costPerHour: 0,
      electric: { kWhPerKm: [1, 1] },
    };
    const day = JSON.stringify({ ...ARMS, currency: 'EUR', vehicles: [van] });
    await drop('monday.json', day);
    await solve('Solve');
    await shows('p.warning', 'No fuel price');

    await button('Data').click();
    for (const [label, price] of [
      ['Electricity, a kWh', '0.5'],
      ['Carbon, a tonne', '200'],
    ]) {
      await page.getByLabel(label).fill(price);
      await Promise.all([page.waitForResponse(/api\/check/), page.keyboard.press('Enter')]);
    }
    await button('Plan').click();
    // 14 kWh at 0.5, and 0.25 kg for each at 0.2.
    await costs('7.70');
    expect(await page.locator('p.warning').count()).toBe(0);

    await drop('tuesday.json', day);
    await button('Forget').waitFor();
    expect(await page.getByLabel('Carbon, a tonne').inputValue()).toBe('200');
  });

  test('a dropped workbook is solved, edited, solved again and downloaded for `check`', async () => {
    const { page, button, drop, shows, costs, solve } = await openPage();
    const folder = temporaryFolder();
    const day = await workbook({
      customers: SHOPS,
      vehicles: [
        ['id', 'milk'],
        ['van', 10],
      ],
    });
    writeFileSync(join(folder, 'day.xlsx'), day);
    await drop('day.xlsx', day);
    await shows('.facts', /4 customers, 1 depot.*milk 20 kg/);
    await solve('Solve');
    await costs('14.00');

    // By keyboard: n3 joins the eastern route, which then drives 4 + 5 + 3 km and is too full.
    const find = async (id) => {
      await page.keyboard.press('/');
      await page.keyboard.type(`${id}\n`);
      await shows('.stop-editor h3', id);
    };
    await find('e4');
    const east = await page.getByLabel('Move to').inputValue();
    await page.keyboard.press('p');
    await button('Unpin').waitFor();
    await find('n3');
    await page.keyboard.press('m');
    await page.keyboard.press(east === '0' ? 'ArrowUp' : 'ArrowDown');
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await shows('.status', '1 rule broken');
    await shows('.fault', /milk.*by 5/);
    await page.keyboard.press('Control+z');
    await shows('.status', 'no rule broken');
    await page.keyboard.press('Control+Shift+z');
    await shows('.status', '1 rule broken');
    await page.keyboard.press('p');
    await button('Unpin').waitFor();

    await page.reload();
    await shows('.status', '1 rule broken');
    expect(await button('Undo').isEnabled()).toBe(true);

    // e4 and n3 stay together, 12 km, and the other two share a van: 2 + √5 + 1 km.
    await solve('Solve again');
    await costs('17.24');
    await shows('.status', 'no rule broken');
    await shows('.routes', '2 pinned');

    for (const [title, name] of [
      ['Workbook', 'day-plan.xlsx'],
      ['Plan', 'day-plan.json'],
      ['Report', 'day-report.html'],
    ]) {
      await button('Download').click();
      const saving = page.waitForEvent('download');
      await page.locator('#downloads').getByText(title, { exact: true }).click();
      expect((await saving).suggestedFilename()).toBe(name);
      await (await saving).saveAs(join(folder, name));
    }
    for (const plan of ['day-plan.xlsx', 'day-plan.json']) {
      const { status, stdout } = await mcvrp(['check', 'day.xlsx', plan, '--json'], folder);
      expect(status).toBe(0);
      expect(JSON.parse(stdout).cost).toBeCloseTo(15 + Math.sqrt(5), 9);
    }
    expect(readFileSync(join(folder, 'day-report.html'), 'utf8')).toContain('17.24');
  }, 120_000);

  test("on a tablet: corrections carry over to tomorrow's file, and a user's plugin has a form", async () => {
    const { page, button, drop, shows, costs, solve } = await openPage({
      viewport: { width: 768, height: 1024 },
    });
    const table = (rows) => `id,x,y,milk,Dwell\ndepot,0,0,,\n${rows}\n`;
    await drop('monday.csv', table('a,3,0,5,12'));
    await page.getByLabel('Meaning of Dwell').selectOption('serviceTime');
    await page.getByLabel('How many').fill('1');
    await page.getByLabel('Payload (kg)').fill('10');
    await page.keyboard.press('Enter');
    await shows('h1', 'monday');

    await drop('tuesday.csv', table('a,3,0,5,12\nb,0,4,5,18\n<b>c</b>,9,9,10,1'));
    await shows('.prompt', 'columns, vehicles');
    expect(await page.getByLabel('Meaning of Dwell').inputValue()).toBe('serviceTime');
    expect(await sidewaysScroll(page)).toBe(0);
    await solve('Solve');
    await costs('12.00');
    await shows('.absent', /<b>c<\/b>.*vehicle is in use/);

    // By mouse: a stop is dragged past the other one.
    await page.locator('.route-head').click();
    const first = await page.locator('.stop span').first().textContent();
    await page
      .locator('.stop')
      .first()
      .dragTo(page.locator('.stop').last(), { targetPosition: { x: 40, y: 28 } });
    await shows('.stop-list li:last-child span', first);

    await button('Method').click();
    await button('Add to cost terms').click();
    await page.getByText('Options of toll').click();
    await page.getByLabel('Fee').fill('3');
    await solve('Solve from nothing');
    await shows('tbody', /Run 1.*12\.00.*Run 2.*15\.00/);
    await shows('.drawing', /Run 1.*Run 2/s);
    expect(JSON.parse(await page.locator('pre').textContent())).toEqual({
      version: 1,
      costTerms: [{ name: 'toll', fee: 3 }],
    });
  }, 120_000);
});
