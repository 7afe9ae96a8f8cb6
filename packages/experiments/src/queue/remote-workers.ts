import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@mcvrp/core';
import type { Run } from '../design/cells.js';
import type { Dispatch, Executor } from '../running/dispatch.js';
import { connect, isUploading, type Connection } from './connection.js';
import { Coordinator } from './coordinator.js';

const MAX_OFFLINE_SECONDS = 10;
const MAX_UPLOAD_SECONDS = 300;
const GOODBYE_MS = 5000;

/** Rejects once Redis has not answered for a while, and resolves when `signal` fires. */
async function whenLost(connection: Connection, signal: AbortSignal): Promise<void> {
  let silentSeconds = 0;
  const answered = (): void => void (silentSeconds = 0);
  while (!signal.aborted) {
    // With bytes still to send, the question is waiting behind the upload of a large problem.
    const uploading = isUploading(connection);
    if (silentSeconds++ >= (uploading ? MAX_UPLOAD_SECONDS : MAX_OFFLINE_SECONDS)) {
      throw new Error(`no answer for ${silentSeconds - 1} s`);
    }
    // In a cluster, this goes to the node that holds the queue.
    connection.redis.exists(connection.prefix).then(answered, () => undefined);
    await sleep(1000, undefined, { signal }).catch(() => undefined);
  }
}

export async function remoteWorkers(
  dispatch: Dispatch,
  address: string,
  studyId: string,
): Promise<Executor> {
  const connection = await connect(address);
  const coordinator = new Coordinator(connection, studyId, dispatch);
  const run = async (runs: readonly Run[]): Promise<void> => {
    const done = new AbortController();
    const stopped = AbortSignal.any([dispatch.signal, done.signal]);
    const running = coordinator.run(runs, stopped);
    try {
      await Promise.race([running, whenLost(connection, stopped)]);
      if (!dispatch.signal.aborted) return;
      const withdrawn = running.then(() => coordinator.withdraw());
      await Promise.race([withdrawn, sleep(GOODBYE_MS, undefined, { ref: false })]);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `Redis at ${connection.address}: ${connection.describe(error)}. ` +
          'Finished runs are stored, and the same command goes on from there.',
      );
    } finally {
      done.abort();
    }
  };
  return { run, close: async () => connection.redis.disconnect() };
}
