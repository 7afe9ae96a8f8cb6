import { describe, expect, test } from 'vitest';
import { ARMS, PLUGINS, useServer } from './support.js';

const sabotage = (by) => ({ iterations: 100, perturbations: [{ name: 'saboteur', by }] });

describe('under small limits', () => {
  const limits = { bodyMegabytes: 1, jobs: 2, memoryMegabytes: 256, requests: 2 };
  const { call, jobOnce, raw, start, url } = useServer({ plugins: [PLUGINS], limits });

  test('a large body is refused, whether or not it states its length', async () => {
    const headers = { 'content-type': 'application/json' };
    const stated = { ...headers, 'content-length': 2 ** 20 + 1 };
    expect((await raw('/api/jobs', stated, { method: 'POST' })).status).toBe(413);
    const small = [JSON.stringify({ problem: ARMS, plan: { routes: [] } })];
    expect((await raw('/api/check', headers, { method: 'POST', chunks: small })).status).toBe(200);
    const chunks = [' '.repeat(2 ** 20), ' '];
    expect((await raw('/api/jobs', headers, { method: 'POST', chunks })).status).toBe(413);
  });

  test("a client's next request is answered after a body that was too large", async () => {
    const body = { problem: ARMS, plan: { routes: [] } };
    for (const megabytes of [1.1, 1.1, 4, 20]) {
      const padded = { ...body, padding: ' '.repeat(megabytes * 2 ** 20) };
      expect((await call('POST', '/api/check', padded)).status).toBe(413);
      expect((await call('POST', '/api/check', body)).status).toBe(200);
    }
  });

  test('a job that crashes or runs out of memory fails alone', async () => {
    const stuck = await start(sabotage('hang'));
    const failures = {
      throw: /saboteur.*a slip/,
      exit: /exit code 7/,
      kill: /crashed/,
      hoard: /out of memory/,
    };
    for (const [by, error] of Object.entries(failures)) {
      const job = await jobOnce(await start(sabotage(by)));
      expect(job).toMatchObject({ state: 'failed', error: expect.stringMatching(error) });
    }
    expect(await jobOnce(stuck, ({ plan }) => plan)).toMatchObject({ state: 'running' });
    const { body } = await call('DELETE', `/api/jobs/${stuck}`);
    expect(body).toMatchObject({ state: 'cancelled', plan: { feasible: true } });
  });

  test('jobs and streams past the limit are refused, and a stuck job can be cancelled', async () => {
    const ids = [await start(sabotage('hang')), await start(sabotage('hang'))];
    const { status, body } = await call('POST', '/api/jobs', { problem: ARMS });
    expect([status, body.error]).toEqual([429, expect.stringMatching(/--max-jobs/)]);
    const watch = () => fetch(`${url()}/api/jobs/${ids[0]}/events`);
    const streams = [await watch(), await watch(), await watch()];
    expect(streams.map((stream) => stream.status)).toEqual([200, 200, 429]);

    const ended = await Promise.all(ids.map((id) => call('DELETE', `/api/jobs/${id}`)));
    expect(ended.map((job) => job.body.state)).toEqual(['cancelled', 'cancelled']);
    await Promise.all(streams.map((stream) => stream.text()));
    expect((await jobOnce(await start({ iterations: 100 }))).plan.cost).toBe(14);
  });
});

describe('under a limit of one second', () => {
  const { call, jobOnce, start } = useServer({ limits: { searchSeconds: 1 } });

  test('a longer search is refused, and one without a time ends at the limit', async () => {
    for (const config of [{ timeLimit: 2 }, { threads: 256 }]) {
      const { status, body } = await call('POST', '/api/jobs', { problem: ARMS, config });
      expect([status, body.error]).toEqual([400, expect.stringMatching(/the limit is/)]);
    }
    const job = await jobOnce(await start({ iterations: 1e12 }));
    expect(job).toMatchObject({
      state: 'done',
      plan: { feasible: true, search: { stoppedBy: 'aborted' } },
    });
  });
});
