import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { main } from '../src/index.js';

export const BIN = fileURLToPath(new URL('../../../bin/mcvrp.js', import.meta.url));

/** These processes end before the optimising compiler could pay for itself. */
export const COMMAND = ['--no-opt', BIN];

/** Starts the built command line. `done` gives `{ status, stdout, stderr }`. */
export function start(args, cwd) {
  const child = spawn(process.execPath, [...COMMAND, ...args], {
    cwd,
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const done = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  return { child, output, done };
}

/** Node keeps a module once it has loaded it, so a folder with plugins needs a process of its own. */
export function hasPlugins(folder) {
  return readdirSync(folder, { recursive: true }).some((name) => /\.[cm]?[jt]s$/.test(name));
}

/** Runs the command line in this process, and gives what `start` would. */
export async function call(args, cwd) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text, done) => {
      output[name] += text;
      done?.();
      return true;
    }),
  );
  const home = process.cwd();
  const listeners = new Map(['SIGINT', 'SIGTERM'].map((name) => [name, process.listeners(name)]));
  try {
    process.chdir(cwd);
    await main([process.execPath, BIN, ...args], performance.now());
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
    for (const [name, before] of listeners) {
      for (const added of process.listeners(name)) {
        if (!before.includes(added)) process.off(name, added);
      }
    }
  }
}

/** Runs it to its end. Arguments given as one text are split at its spaces. */
export function mcvrp(args, cwd) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  return cwd && hasPlugins(cwd) ? start(list, cwd).done : call(list, cwd ?? '.');
}
