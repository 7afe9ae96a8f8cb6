import { expect, it, onTestFinished, vi } from 'vitest';
import { Endpoint } from '../src/server/http.js';
import { serve } from './support/mock-servers.js';

const PATIENCE = { timeout: 60, retries: 0 };

it('waits for longer than 300 s if it is told to, and no longer', async () => {
  const answers = [];
  const server = await serve(() => new Promise((resolve) => answers.push(resolve)));
  const endpoint = new Endpoint(server.url, { ...PATIENCE, timeout: 900 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const first = endpoint.ask('table');
  while (answers.length < 1) await new Promise(setImmediate);
  const second = expect(endpoint.ask('table')).rejects.toThrow('no answer within 900 s');
  while (answers.length < 2) await new Promise(setImmediate);

  await vi.advanceTimersByTimeAsync(899_000);
  answers[0]([200, { late: true }]);
  expect(await first).toEqual({ status: 200, body: { late: true } });
  await vi.advanceTimersByTimeAsync(2000);
  await second;
});

it.each([
  ['https://router.project-osrm.org', {}, 1],
  ['https://valhalla1.openstreetmap.de/', {}, 1],
  ['https://routing.openstreetmap.de/routed-car', { requestsPerSecond: 0.5 }, 0.5],
  ['http://localhost:5000', {}, Infinity],
])('knows the pace of %s without asking it', (url, options, pace) => {
  expect(new Endpoint(url, { ...PATIENCE, ...options }).requestsPerSecond).toBe(pace);
});

it('holds a request back until its turn', async () => {
  const server = await serve(() => [200, {}]);
  const endpoint = new Endpoint(server.url, { ...PATIENCE, requestsPerSecond: 0.01 });
  const stop = new AbortController();
  const [first, second] = ['a', 'b'].map((path) => endpoint.ask(path, stop.signal));
  await first;
  // An unpaced request that is sent later overtakes it.
  await new Endpoint(server.url, PATIENCE).ask('c');
  stop.abort();
  await expect(second).rejects.toThrow('aborted');
  expect(server.requests.map(({ path }) => path)).toEqual(['/a', '/c']);
});
