import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test-support/temporary-folder.js';
import { startServer } from '../src/index.js';
import { ARMS, formOf, planOf, PLUGINS, useServer } from './support.js';

describe('without a token', () => {
  const { call, raw, url } = useServer({ plugins: [PLUGINS] });

  test('it listens on loopback, and refuses a foreign Host or Origin', async () => {
    const { host, hostname, port } = new URL(url());
    expect(hostname).toBe('127.0.0.1');
    const own = [
      {},
      { host: `localhost:${port}` },
      { origin: url() },
      { 'sec-fetch-site': 'same-origin' },
    ];
    const foreign = [
      { host: `other.example:${port}` },
      { host: `localhost.other.example:${port}` },
      { host: `other.example:${port}`, origin: `http://other.example:${port}` },
      { origin: 'http://other.example' },
      { origin: `http://${host}.other.example` },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
    ];
    for (const path of ['/', '/api/jobs']) {
      for (const headers of own) expect((await raw(path, headers)).status).toBe(200);
      for (const headers of foreign) expect((await raw(path, headers)).status).toBe(403);
    }
    for (const method of ['POST', 'OPTIONS', 'DELETE']) {
      expect((await raw('/api/jobs', foreign[3], { method })).status).toBe(403);
    }
  });

  test("it takes no body that another site's form could send, and serves only its page", async () => {
    const sent = { method: 'POST', chunks: [JSON.stringify({ problem: ARMS })] };
    expect((await raw('/api/jobs', { 'content-type': 'text/plain' }, sent)).status).toBe(415);
    expect((await raw('/%2e%2e%2f%2e%2e%2fpackage.json', {})).status).toBe(404);
    expect((await raw('/', {})).headers['content-security-policy']).toMatch(/default-src 'none'/);
  });

  /** Files that would work if they were opened, and a module that leaves a mark when it loads. */
  function bait() {
    const folder = temporaryFolder({
      'shops.csv': 'id,x,y,milk\na,1,0,5\n',
      'vans.csv': 'id,milk\nvan,10\n',
      'base.json': '{ "seed": 2 }',
      'mark.mjs': `import { writeFileSync } from 'node:fs';
        writeFileSync(new URL('./loaded', import.meta.url), '');`,
    });
    const before = readdirSync(folder);
    return {
      at: (name) => join(folder, name),
      assertUntouched: () => expect(readdirSync(folder)).toEqual(before),
    };
  }

  const naming = (at) => [
    { customers: at('shops.csv') },
    { vehicles: at('vans.csv') },
    { distances: at('shops.csv') },
    { traffic: { congestion: at('shops.csv') } },
    { roads: url() },
    { roads: { name: 'extract', file: at('town.osm.pbf') } },
  ];

  test('a config or a problem cannot name a file, a URL or a module', async () => {
    const { at, assertUntouched } = bait();
    const scribe = (options) => ({ observers: [{ name: 'scribe', ...options }] });
    const configs = [
      [{ plugins: [at('mark.mjs')] }, /cannot name/],
      [{ extends: at('base.json') }, /cannot name/],
      [{ extends: at('mark.mjs') }, /cannot name/],
      [{ roads: url() }, /cannot name/],
      [{ algorithm: at('mark.mjs') }, /unknown algorithm/],
      [{ costModel: at('mark.mjs') }, /unknown/],
      [{ congestion: at('shops.csv') }, /expected/],
      [{ observers: [{ name: 'log', file: at('log') }] }, /writes to a file/],
      [{ observers: ['log'] }, /writes to a file/],
      [{ observers: { 0: { name: 'log', file: at('log') } } }, /writes to a file/],
      [scribe({ to: at('out') }), /observers\[\d\].to: a request cannot name/],
      [scribe({ copies: [{ to: at('out') }] }), /cannot name/],
      [scribe({ contents: { [at('out')]: 1 } }), /cannot name/],
      [scribe({ anything: [[at('out')]] }), /cannot name/],
    ];
    const bodies = [
      ...configs.map(([config, error]) => [{ problem: ARMS, config }, error]),
      ...naming(at).map((change) => [
        { problem: { ...ARMS, ...change } },
        /cannot name|congestion/,
      ]),
      [{ problem: at('shops.csv') }, /cannot name/],
    ];
    for (const path of ['/api/jobs', '/api/check', '/api/downloads/plan.json']) {
      const plan = path === '/api/jobs' ? undefined : planOf();
      for (const [body, error] of bodies) {
        expect(await call('POST', path, { ...body, plan })).toEqual({
          status: 400,
          body: { error: expect.stringMatching(error) },
        });
      }
    }
    const plan = { ...planOf(), config: { plugins: [at('mark.mjs')] } };
    const offered = { problem: ARMS, plan, config: scribe({ style: 'long' }) };
    expect((await call('POST', '/api/check', offered)).status).toBe(200);
    expect((await call('GET', '/api/jobs')).body).toEqual([]);
    assertUntouched();
  });

  test('nor can an upload', async () => {
    const { at } = bait();
    const file = ['shops.csv', 'id,x,y,milk\ndepot,0,0,\na,1,0,5\n'];
    const forms = [
      ...naming(at).map((change) => ({ file: ['p.json', JSON.stringify({ ...ARMS, ...change })] })),
      { file: at('shops.csv') },
      { file, vehicles: at('vans.csv') },
      { file, choices: { vehicles: at('vans.csv') } },
      { choices: { example: 'grocer', vehicles: at('vans.csv') } },
      { choices: { example: 'grocer', distances: at('shops.csv') } },
      { choices: { example: '../harbour.json' } },
    ];
    for (const parts of forms) {
      const { status, body } = await call('POST', '/api/problems', formOf(parts));
      expect([status, body.error]).toEqual([400, expect.stringMatching(/cannot|unknown/)]);
    }
  });
});

describe('with a token', () => {
  const token = 'a+token+for/this-test=';
  const { raw } = useServer({ token });

  test('listening elsewhere needs one that is not short', async () => {
    await expect(startServer({ port: 0, host: '0.0.0.0' })).rejects.toThrow(/needs a token/);
    await expect(startServer({ port: 0, token: '' })).rejects.toThrow(/16 or more/);
  });

  test('every request has to bring it, as a header or as the cookie that the link sets', async () => {
    const authorization = `Bearer ${token}`;
    for (const path of [
      '/',
      '/page.js',
      '/api/jobs',
      '/?token=wrong',
      `/api/jobs?token=${token}`,
    ]) {
      expect((await raw(path, {})).status).toBe(401);
    }
    expect((await raw('/api/jobs', { authorization: `${authorization}x` })).status).toBe(401);
    expect((await raw('/api/jobs', { authorization })).status).toBe(200);
    const { status, headers } = await raw(`/?token=${token}`, {});
    expect([status, headers.location]).toEqual([303, '/']);
    expect(headers['set-cookie'][0]).toMatch(/HttpOnly/);
    const [cookie] = headers['set-cookie'][0].split(';');
    expect((await raw('/api/jobs', { cookie })).status).toBe(200);
    expect((await raw('/api/jobs', { cookie, origin: 'http://other.example' })).status).toBe(403);
  });
});
