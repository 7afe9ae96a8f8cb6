import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { redisServer } from '../../../test-support/requirements.js';
import { GATE, machine, outAndBack, scattered, tunable, until } from './study-support.js';

const REDIS = redisServer();
const PASSWORD = 's3cret/word';
const addressAt = (port, password = PASSWORD) =>
  `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

/** A server on a free loopback port that reads and never answers. */
async function silentServer() {
  const server = createServer((socket) => socket.on('error', () => {}).resume());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function freePort() {
  const server = await silentServer();
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startRedis(port, more) {
  port ??= await freePort();
  const settings = {
    port,
    bind: '127.0.0.1',
    requirepass: PASSWORD,
    save: '',
    dir: machine().path(''),
    ...more,
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = spawn(REDIS, flags);
  const ended = once(server, 'close');
  const stop = () => (server.kill('SIGKILL'), ended);
  onTestFinished(stop);
  let log = '';
  server.stdout.on('data', (text) => (log += text));
  await until(() => log.includes('Ready to accept'));
  return { port, address: addressAt(port), stop };
}

/** Nodes that share the slots evenly. */
async function startCluster(size) {
  const { Redis } = await import('ioredis');
  const nodes = [];
  for (let index = 0; index < size; index++) {
    const bus = await freePort();
    const node = await startRedis(undefined, { 'cluster-enabled': 'yes', 'cluster-port': bus });
    const client = new Redis(node.address);
    const firstSlot = (rank) => Math.floor((16384 * rank) / size);
    await client.call('cluster', 'addslotsrange', firstSlot(index), firstSlot(index + 1) - 1);
    await nodes[0]?.client.call('cluster', 'meet', '127.0.0.1', node.port, bus);
    nodes.push({ ...node, client });
  }
  for (const { client } of nodes) {
    await until(async () => (await client.cluster('info')).includes('cluster_state:ok'));
    client.disconnect();
  }
  return nodes;
}

const study = (seeds, config = {}) => ({
  'p.json': scattered(30),
  'gate.mjs': GATE,
  'study.json': {
    problems: ['p.json'],
    seeds,
    config: { iterations: 30, plugins: ['./gate.mjs'], observers: ['gate'], ...config },
  },
});
const coordinate = ({ address }) => `experiment study.json --out out --queue ${address}`;

/** A worker in a folder of its own, which has nothing but its plugin. */
function startWorker({ address }, { plugin = GATE, holdFrom } = {}) {
  const here = machine(plugin ? { 'gate.mjs': plugin, hold: '' } : {});
  const line = `worker --queue ${address} --jobs 1 --lock 2${plugin ? ' --plugin gate.mjs' : ''}`;
  return Object.assign(here.start(line, { HOLD_FROM: holdFrom }), { here });
}

const quickStudy = (seeds) => ({
  'p.json': outAndBack,
  'study.json': { problems: ['p.json'], seeds, config: { iterations: 1 } },
});

async function queueAt({ address }) {
  const [{ Queue }, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]);
  const connection = new Redis(address);
  onTestFinished(() => connection.disconnect());
  return Object.assign(new Queue('runs', { connection, prefix: 'mcvrp' }), { redis: connection });
}

describe.skipIf(!REDIS)('a study through Redis', () => {
  it('gives the local costs with two workers, one of them killed in mid-run', async () => {
    const redis = await startRedis();
    const here = machine(study(8, { congestion: 'normal' }));
    const doomed = startWorker(redis, { holdFrom: 3 });
    const coordinator = here.start(coordinate(redis));
    await until(() => doomed.here.started().includes(3));
    const survivor = startWorker(redis);
    await until(() => here.stored().length === 7);
    // Twice the lock: a search that blocks its thread must not lose its job.
    await sleep(4000);
    expect(survivor.here.started()).toEqual([4, 5, 6, 7, 8]);
    await doomed.stop('SIGKILL');
    expect((await coordinator.ended).code).toBe(0);
    expect(survivor.here.started()).toEqual([4, 5, 6, 7, 8, 3]);

    await here.run('experiment study.json --out local');
    const [queued, local] = ['out', 'local'].map((out) =>
      here
        .csv(`${out}/runs.csv`)
        .map(({ seed, cost, routes, file }) => ({ seed, cost, routes, file })),
    );
    expect(queued).toHaveLength(8);
    expect(new Set(local.map(({ cost }) => cost)).size).toBeGreaterThan(1);
    expect(queued).toEqual(local);

    const files = readdirSync(here.path('out'), { recursive: true }).filter(
      (name) => name !== 'runs',
    );
    const written = files.map((name) => here.read(`out/${name}`));
    for (const text of [coordinator.output, survivor.output, ...written]) {
      expect(text).not.toContain('s3cret');
    }
  });

  it.each([1, 3])('runs on a cluster of %i, whichever node is named', async (size) => {
    const nodes = await startCluster(size);
    const here = machine(quickStudy(3));
    const coordinator = here.start(coordinate(nodes[0]));
    await until(() => coordinator.output.includes('no worker yet'));
    startWorker(nodes.at(-1), { plugin: '' });
    expect((await coordinator.ended).code).toBe(0);
    expect(here.csv('out/runs.csv').map(({ cost }) => cost)).toEqual(['10', '10', '10']);
  });

  it('collects what was done while the coordinator was dead, and repeats nothing', async () => {
    const redis = await startRedis();
    const here = machine(study(5));
    const worker = startWorker(redis, { holdFrom: 3 });
    const coordinator = here.start(coordinate(redis));
    await until(() => here.stored().length === 2);
    await coordinator.stop('SIGKILL');
    rmSync(worker.here.path('hold'));
    await until(() => worker.output.includes('seed 5'));
    expect((await here.run(coordinate(redis))).code).toBe(0);
    expect(worker.here.started()).toEqual([1, 2, 3, 4, 5]);
    expect(here.csv('out/runs.csv').map(({ seed }) => seed)).toEqual(['1', '2', '3', '4', '5']);
  });

  it('outlives a Redis that restarts empty, and a worker that is stopped', async () => {
    const redis = await startRedis();
    const here = machine(study(2));
    const coordinator = here.start(coordinate(redis));
    await until(() => coordinator.output.includes('no worker yet'));
    await redis.stop();
    await startRedis(redis.port);
    const leaving = startWorker(redis, { holdFrom: 1 });
    await until(() => leaving.here.started().length === 1);
    expect((await leaving.stop('SIGINT')).code).toBe(130);
    startWorker(redis);
    expect((await coordinator.ended).code).toBe(0);
    expect(here.csv('out/runs.csv')).toMatchObject([{ status: 'done' }, { status: 'done' }]);
  });

  it('is refused by workers whose plugins differ, and done later by one that fits', async () => {
    const redis = await startRedis();
    const here = machine(study(1));
    const unfit = [
      startWorker(redis, { plugin: `${GATE} void 0;` }),
      startWorker(redis, { plugin: '' }),
    ];
    await until(() => unfit.every(({ output }) => output.includes('Taking runs')));
    const { code, output } = await here.run(coordinate(redis));
    expect(code).toBe(1);
    expect(output).toMatch(/copy of the plugin gate.mjs differs/);
    expect(output).toMatch(/has no --plugin for it/);
    expect(here.csv('out/runs.csv')[0].error).toMatch(/every worker refused/);
    expect(unfit[0].here.started()).toEqual([]);

    startWorker(redis);
    expect((await here.run(coordinate(redis))).code).toBe(0);
  });

  it('is refused for another version, and loads no plugin that the queue names', async () => {
    const redis = await startRedis();
    const worker = startWorker(redis, { plugin: '' });
    worker.here.write({ 'gate.mjs': GATE });
    const { VERSION } = await import('../../solver/src/version.js');
    const { BUILD } = await import('../../experiments/src/code/build.js');
    const queue = await queueAt(redis);
    const config = { iterations: 5, plugins: ['./gate.mjs'], observers: ['gate'] };
    await queue.redis.mset(
      'mcvrp:input:p',
      JSON.stringify(scattered(5)),
      'mcvrp:input:c',
      JSON.stringify(config),
    );
    const job = { version: 1, problem: 'p', config: 'c', seed: 1, plugins: [], label: 'trial' };
    await queue.add('run', { ...job, mcvrp: '0.0.1' });
    await queue.add('run', { ...job, mcvrp: VERSION, build: 'edited' });
    await queue.add('run', { ...job, mcvrp: VERSION, build: BUILD });
    await until(() => worker.output.includes('trial:'));
    expect(worker.output).toMatch(/Refused: the run needs mcvrp version 0\.0\.1/);
    expect(worker.output).toContain(`needs mcvrp version ${VERSION} (build edited)`);
    expect(worker.output).toMatch(/trial: failed: .*"gate"/);
    expect(worker.here.started()).toEqual([]);
  });

  it('does hundreds of runs for two studies at once, beside the results of a third', async () => {
    const redis = await startRedis();
    const queue = await queueAt(redis);
    const [dead, ...living] = [20, 200, 150].map((seeds) => machine(quickStudy(seeds)));
    const killed = dead.start(coordinate(redis));
    await until(async () => (await queue.getWaitingCount()) === 20);
    await killed.stop('SIGKILL');
    startWorker(redis, { plugin: '' });
    const ends = await Promise.all(living.map((here) => here.start(coordinate(redis)).ended));
    expect(ends.map(({ code }) => code)).toEqual([0, 0]);
    expect(living.map((here) => here.stored().length)).toEqual([200, 150]);
    expect(await queue.getJobCountByTypes()).toBe(20);
  });

  it('takes back all its waiting runs on Ctrl-C, and sees no worker on another db', async () => {
    const redis = await startRedis();
    const queue = await queueAt(redis);
    await queue.add('run', {}, { jobId: 'of-another-study' });
    startWorker({ address: `${redis.address}/1` }, { plugin: '' });
    await until(async () => (await queue.getWorkersCount()) === 1);
    const coordinator = machine(quickStudy(300)).start(coordinate(redis));
    await until(() => coordinator.output.includes('no worker yet'));
    expect(await queue.getWaitingCount()).toBe(301);
    expect((await coordinator.stop('SIGINT')).code).toBe(130);
    expect(await queue.getRanges(['waiting'], 0, -1)).toEqual(['of-another-study']);
  });

  it('tunes to the same config as local threads do', async () => {
    const redis = await startRedis();
    const here = machine({ ...tunable, 'gate.mjs': GATE });
    here.start(`worker --queue ${redis.address} --jobs 1 --plugin gate.mjs --plugin after.mjs`);
    const tune = (flags) => here.run(`tune study.json --budget 60 ${flags}`);
    await Promise.all([tune(`--out out --queue ${redis.address}`), tune('--out local --jobs 1')]);
    expect(here.read('out/tuned.yaml')).toContain('It is better');
    expect(here.read('out/tuned.yaml')).toBe(here.read('local/tuned.yaml'));
    expect(here.stored()).toEqual(here.stored('local'));
  });

  it('says that a password is wrong without repeating it', async () => {
    const { port } = await startRedis();
    const { code, output } = await machine().run(`worker --queue ${addressAt(port, 'mistyped')}`);
    expect([code, output]).toEqual([2, expect.stringContaining('WRONGPASS')]);
    expect(output).not.toContain('mistyped');
  });
});

describe('an unreachable Redis', () => {
  it('is asked for by its name over TLS', async () => {
    const names = [];
    const SNICallback = (name, answer) => (names.push(name), answer(new Error('no certificate')));
    const server = createTlsServer({ SNICallback });
    await once(server.listen(0, 'localhost'), 'listening');
    onTestFinished(() => server.close());
    const { code } = await machine().run(
      `worker --queue rediss://localhost:${server.address().port}`,
    );
    expect([code, names[0]]).toEqual([2, 'localhost']);
  });

  it('is a clear error on a closed port and on a silent one', async () => {
    const silent = await silentServer();
    onTestFinished(() => silent.close());
    const closed = await freePort();
    const here = machine(study(1));
    const [refused, unanswered, malformed] = await Promise.all([
      here.run(coordinate({ address: addressAt(closed) })),
      here.run(`worker --queue ${addressAt(silent.address().port)}`),
      here.run(`worker --queue redis://:${PASSWORD}@127.0.0.1:${closed}`),
    ]);
    expect(refused.output).toContain(`cannot reach Redis at redis://127.0.0.1:${closed}`);
    expect(unanswered.output).toMatch(/cannot reach Redis .* no answer in 4 s/);
    expect(malformed.output).toContain('percent-encoded');
    for (const { code, output } of [refused, unanswered, malformed]) {
      expect(code).toBe(2);
      expect(output).not.toMatch(/s3cret|\n\s+at /);
    }
  });
});
