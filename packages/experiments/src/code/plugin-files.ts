import { basename, sep } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '@mcvrp/core';
import { noteRead } from '@mcvrp/formats';
import { locatePlugin } from '@mcvrp/solver';
import { expandVariables } from '../design/paths.js';
import type { PluginCode } from './plugin-code.js';
import type { Finding } from './probe.js';

const PROBE = new URL('../../dist/bundle/code-probe.js', import.meta.url);

export interface PluginFile extends PluginCode {
  readonly path: string;
  /** For messages. A package goes by its name. */
  readonly name: string;
  readonly isPackage: boolean;
}

async function probe(path: string): Promise<PluginCode> {
  // What the plugin prints as it loads is left unread: it is loaded again for the runs.
  const thread = new Worker(PROBE, { workerData: path, stdout: true, stderr: true });
  const finding = await new Promise<Finding>((resolve) => {
    thread.once('message', resolve);
    thread.once('error', ({ message }: Error) => resolve({ fault: `${path}: ${message}` }));
    thread.once('exit', () => resolve({ fault: `${path}: it ends the program as it loads.` }));
  });
  await thread.terminate();
  if ('fault' in finding) throw new InputError(finding.fault);
  Object.keys(finding.files).forEach((file) => noteRead(file));
  return finding;
}

/** Finds, loads and fingerprints plugin files or packages, each once for a command. */
export class PluginFinder {
  private readonly known = new Map<string, PluginCode>();

  async describe(specifiers: readonly string[], directory: string): Promise<PluginFile[]> {
    const files: PluginFile[] = [];
    for (const specifier of specifiers) {
      const path = await locatePlugin(expandVariables(specifier), directory);
      const code = this.known.get(path) ?? (await probe(path));
      this.known.set(path, code);
      const isPackage = path.includes(`${sep}node_modules${sep}`) && !/^[./]/.test(specifier);
      files.push({ ...code, path, name: isPackage ? specifier : basename(path), isPackage });
    }
    return files;
  }
}
