import { parentPort, workerData } from 'node:worker_threads';
import { loadPlugins, watchPluginImports } from '@mcvrp/solver/loading';
import { changedSince, fingerprint, type PluginCode } from './plugin-code.js';

// A thread for one plugin. A module is loaded once a thread, so only a new one shows all it takes.

export type Finding = PluginCode | { readonly fault: string };

async function probe(entry: string): Promise<Finding> {
  const startedAt = Date.now();
  watchPluginImports();
  await loadPlugins([entry]);
  const code = fingerprint(entry);
  const edited = Object.keys(code.files).find((path) => changedSince(path, startedAt));
  return edited ? { fault: `${edited} changed while it was being loaded. Try again.` } : code;
}

parentPort?.postMessage(
  await probe(workerData as string).catch(({ message }: Error) => ({ fault: message })),
);
