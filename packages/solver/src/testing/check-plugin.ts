import { InputError, Random } from '@mcvrp/core';
import type { AnyPlugin, PluginKind, Problem, ServiceToken } from '@mcvrp/core';
import { show, unknownName } from '../config/errors.js';
import { SERVICE_TOKENS } from '../config/fields.js';
import { assertPlugin } from '../config/registry.js';
import { isFields } from '../config/values.js';
import { caseFor, richerCase } from './cases.js';
import { ConformanceError, Fault } from './fault.js';
import { formatOf, readSamples } from './round-trips.js';
import { type Failure, shrink } from './shrink.js';
import { faultFrom, Trial } from './trial.js';

export interface CheckPluginOptions {
  /** The plugin's options, as a config would give them. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Other plugins that those options name. */
  readonly plugins?: readonly AnyPlugin[];
  /** How many problems to try. Default 30. */
  readonly problems?: number;
  /** The first problem's seed; the others count up from it. Default 0. */
  readonly seed?: number;
  /** Changes each random problem in place, to give it the `data` that the plugin reads. */
  readonly prepare?: (problem: Problem, random: Random) => void;
  /** The service that a service replaces. Default `neighbours`. */
  readonly token?: ServiceToken;
  /** Files for a format to read problems from: each one's content by its name. */
  readonly samples?: Readonly<Record<string, string | Uint8Array>>;
  /**
   * Whether a fault that shows only with trips, breaks, pickups and the like fails the check, or
   * is a warning. By default it fails a rule, service, algorithm, format or source of roads.
   */
  readonly strict?: boolean;
}

const SETTINGS = [
  'options',
  'plugins',
  'problems',
  'seed',
  'prepare',
  'token',
  'samples',
  'strict',
];
/** A plugin of another kind may have been written for plainer problems, and is right on those. */
const STRICT_KINDS: readonly PluginKind[] = ['rule', 'service', 'algorithm', 'format', 'roads'];

function assertSettings(settings: unknown): void {
  const refuse = (place: string, expected: string, value: unknown): never => {
    throw new InputError(`checkPlugin: ${place} must be ${expected}, got ${show(value)}`);
  };
  if (!isFields(settings)) return refuse('the second argument', 'an object', settings);
  const stray = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (stray !== undefined) {
    const advice = "The plugin's own options go inside `options`.";
    throw new InputError(`checkPlugin: ${unknownName('setting', stray, SETTINGS)} ${advice}`);
  }
  const { options = {}, plugins = [], problems = 1, seed = 0 } = settings;
  if (!isFields(options)) refuse('options', 'an object', options);
  if (!Array.isArray(plugins)) refuse('plugins', 'a list', plugins);
  for (const [name, type] of Object.entries({
    prepare: 'function',
    samples: 'object',
    strict: 'boolean',
  })) {
    if (![type, 'undefined'].includes(typeof settings[name]))
      refuse(name, `of the type ${type}`, settings[name]);
  }
  if (![undefined, ...SERVICE_TOKENS].some((token) => token === settings.token)) {
    refuse('token', SERVICE_TOKENS.join(' or '), settings.token);
  }
  for (const [name, value, least] of [
    ['problems', problems, 1],
    ['seed', seed, 0],
  ] as const) {
    if (Number.isSafeInteger(value) && (value as number) >= least) continue;
    refuse(name, `a whole number from ${least} up`, value);
  }
}

/** How many problems the samples hold. A format that only reads can be checked on nothing else. */
async function checkSamples(
  plugin: AnyPlugin,
  samples: CheckPluginOptions['samples'] = {},
): Promise<number> {
  const format = formatOf(plugin);
  const count = format.readProblem ? Object.keys(samples).length : 0;
  if (count === 0 && !format.writePlan && !format.writeProblem) {
    throw new InputError(
      `checkPlugin: "${plugin.name}" writes no file to try it on. Give it problems to read, as in { samples: { 'a.txt': text } }.`,
    );
  }
  try {
    if (count > 0) await readSamples(format, samples);
  } catch (error) {
    const empty = { products: [], depots: [], customers: [], vehicles: [] };
    throw new ConformanceError(plugin.name, faultFrom(error), { problem: empty, config: {} });
  }
  return count;
}

async function failure(plugin: AnyPlugin, trial: Trial, found: Failure): Promise<ConformanceError> {
  const smallest = await shrink(found, async (simpler) => {
    const verdict = await trial.judge(simpler, found.fault.kind);
    return verdict instanceof Fault ? verdict : undefined;
  });
  return new ConformanceError(plugin.name, smallest.fault, smallest);
}

/**
 * Runs a plugin of any kind on seeded random problems, and rejects with a `ConformanceError` at
 * the first fault. Gives how many problems it passed, without those that it refused by throwing
 * an `InputError`.
 */
export async function checkPlugin(
  plugin: AnyPlugin,
  settings: CheckPluginOptions = {},
): Promise<{ problems: number }> {
  assertPlugin(plugin);
  assertSettings(settings);
  const { options = {}, plugins = [], problems = 30, seed = 0, token = 'neighbours' } = settings;
  const { strict = STRICT_KINDS.includes(plugin.kind), prepare, samples } = settings;
  if (plugin.kind === 'format') {
    const read = await checkSamples(plugin, samples);
    const { writePlan, writeProblem } = formatOf(plugin);
    if (!writePlan && !writeProblem) return { problems: read };
  }

  const trial = new Trial(plugin, plugins);
  const plain = Array.from({ length: problems }, (_, index) => {
    const next = caseFor({ plugin, options, token }, seed + index);
    prepare?.(next.problem, new Random(seed + index, 3));
    return next;
  });
  const passed = new Set<number>();
  for (const [index, next] of plain.entries()) {
    const verdict = await trial.judge(next);
    if (verdict instanceof Fault) throw await failure(plugin, trial, { ...next, fault: verdict });
    if (verdict === 'passed') passed.add(index);
  }
  if (passed.size === 0) throw trial.refusal;

  for (const index of passed) {
    const next = richerCase(plain[index], seed + index);
    const fault = await trial.judge(next);
    if (!(fault instanceof Fault)) continue;
    const error = await failure(plugin, trial, { ...next, fault });
    if (strict) throw error;
    console.warn(`On a richer problem, ${error.message}\nWith { strict: true }, this is an error.`);
    break;
  }
  return { problems: passed.size };
}
