import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { onTestFailed, onTestFinished } from 'vitest';
import { folderWith, scattered, writeFiles } from '../../experiments/test/support.js';
import { call, COMMAND, hasPlugins } from './cli.js';

export { outAndBack, scattered } from '../../experiments/test/support.js';

/**
 * An observer that writes each run's seed to started.log. While a file called hold exists, runs
 * from the seed HOLD_FROM on block their thread, so that a test can act in mid-run.
 */
export const GATE = `
import { appendFileSync, existsSync } from 'node:fs';
export default {
  kind: 'observer',
  name: 'gate',
  description: 'Notes and holds runs.',
  create({ events }) {
    events.on('start', ({ seed }) => {
      appendFileSync('started.log', seed + '\\n');
      while (seed >= Number(process.env.HOLD_FROM) && existsSync('hold')) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      }
    });
  },
};`;

/** A study to tune, beside gate.mjs. A stop rule's default ends the search far too early. */
export const tunable = {
  'a.json': scattered(30),
  'b.json': scattered(31),
  'after.mjs': `export default { kind: 'stop-rule', name: 'after', description: '',
    options: { limit: { type: 'integer', default: 1 } },
    create: ({ search }, { limit }) => ({ shouldStop: () => search.iteration >= limit }) };`,
  'study.json': {
    problems: ['a.json', 'b.json'],
    config: {
      // So that no run depends on the clock.
      iterations: 100,
      plugins: ['./after.mjs', './gate.mjs'],
      stopRules: ['after'],
      observers: [{ name: 'trace', points: 0 }, 'gate'],
    },
    grid: { 'stopRules.after.limit': { from: 1, to: 100 } },
    tune: { budget: 100 },
  },
};

export async function until(condition) {
  const deadline = Date.now() + 50_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${condition}`);
    await sleep(20);
  }
}

/** A folder with these files, in which the command line runs. It all ends with the test. */
export function machine(files = {}) {
  const folder = folderWith(files, onTestFinished);
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  const start = (line, env = {}) => {
    const options = { cwd: folder, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, [...COMMAND, ...line.split(' ')], options);
    const running = { output: '', kill: (signal) => child.kill(signal) };
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => (running.output += text));
    }
    running.ended = once(child, 'close').then(([code]) => ({ code, output: running.output }));
    running.stop = (signal) => (child.kill(signal), running.ended);
    onTestFinished(() => running.stop('SIGKILL'));
    onTestFailed(() => console.error(`mcvrp ${line}\n${running.output}`));
    return running;
  };
  return {
    path,
    read,
    start,
    async run(line, env) {
      if (env || hasPlugins(folder)) return start(line, env).ended;
      const { status, stdout, stderr } = await call(line.split(' '), folder);
      return { code: status, output: stderr + stdout };
    },
    write: (more) => writeFiles(folder, more),
    csv: (name) => parse(read(name), { columns: true }),
    started: () =>
      (existsSync(path('started.log')) ? read('started.log').match(/\d+/g)?.map(Number) : []) ?? [],
    stored: (out = 'out') =>
      existsSync(path(`${out}/runs`))
        ? readdirSync(path(`${out}/runs`)).filter((name) => /^\w+-\d+\.json$/.test(name))
        : [],
  };
}

/** A study of six runs, which the gate can hold. */
export const gated = {
  problems: ['p.json'],
  seeds: 6,
  config: { iterations: 20, plugins: ['./gate.mjs'], observers: ['gate'] },
};
export const gatedFiles = {
  'p.json': scattered(8),
  'gate.mjs': GATE,
  'study.json': gated,
  hold: '',
};
