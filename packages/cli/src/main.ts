import { CommanderError } from 'commander';
import { EXIT } from './exit-codes.js';
import { beginInvocation } from './invocation.js';
import { createProgram } from './program.js';
import { assertPrinted, note } from './terminal.js';

/** The line of a plugin's own code that threw, if the error came from there. */
function origin(cause: unknown): string {
  const frames = cause instanceof Error ? (cause.stack ?? '').split('\n') : [];
  const isOurs =
    /@mcvrp[\\/]|[\\/]packages[\\/][\w-]+[\\/]dist[\\/]|node:|node_modules[\\/](@?inversify|eventemitter3)/;
  const frame = frames.find((line) => /^\s+at .*:\d+:\d+/.test(line) && !isOurs.test(line));
  return frame ? `\n${frame}` : '';
}

/** Errors are told apart by name, because importing their classes would load the whole solver. */
function reportError(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const { name, message, cause, stack } = error instanceof Error ? error : new Error(String(error));
  switch (name) {
    case 'InputError':
    case 'OutputError':
      note(`error: ${message}`);
      return EXIT.badInput;
    case 'PluginError':
      note(`error: ${message}${origin(cause)}`);
      return EXIT.badInput;
    case 'BrokenPlanError':
      note(`error: ${message}`);
      return EXIT.infeasible;
    default:
      note(`error: ${stack ?? message}`);
      return EXIT.fault;
  }
}

/** A failed write must not end the process, as files are still to be written. */
function ignoreStreamError(): void {}

/**
 * Runs the command line, and sets the process's exit code. `startedAt` is on the clock of
 * `performance.now()`, which starts with the process.
 */
export async function main(argv: readonly string[], startedAt = 0): Promise<void> {
  beginInvocation(startedAt);
  for (const stream of [process.stdout, process.stderr]) {
    stream.off('error', ignoreStreamError).on('error', ignoreStreamError);
  }
  const fail = (error: unknown): void => void (process.exitCode = reportError(error));
  await createProgram().parseAsync(argv).catch(fail);
  await assertPrinted().catch(fail);
}
