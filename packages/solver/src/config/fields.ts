import type { Config, OptionSchema, OptionSchemas, ServiceToken } from '@mcvrp/core';
import { ConfigError, show, unknownName } from './errors.js';
import { definedFields, isFields } from './values.js';

export const ROUNDINGS = ['exact', 'nearest', 'dimacs'] as const;
export const SCENARIOS = ['none', 'normal', 'heavy', 'rush-hour'] as const;
export const SERVICE_TOKENS = ['neighbours', 'random'] as const satisfies ServiceToken[];

/** The fields of a config that choose plugins. */
export const SLOTS = {
  costModel: { pluginKind: 'cost-model', description: 'What a plan costs. A list adds up.' },
  costTerms: listOf('cost-model', 'Further terms, which add to `costModel`.'),
  rules: listOf('rule', 'Rules beside the built-in ones, which turn themselves on.'),
  construction: { pluginKind: 'constructor', description: 'Builds the first plan.' },
  perturbations: listOf('perturbation', 'The selector picks one of these in each iteration.'),
  improvers: listOf('improver', 'Run in this order after every perturbation.'),
  guides: listOf('guide', 'Steer the search between iterations.'),
  selector: { pluginKind: 'selector', description: 'Picks the next perturbation.' },
  schedule: {
    pluginKind: 'selector',
    description: 'Ends the stages, where the selector only picks.',
  },
  acceptance: { pluginKind: 'acceptance', description: 'Keeps or refuses each candidate.' },
  stopRules: listOf('stop-rule', 'More reasons to stop.'),
  observers: listOf('observer', 'Listen to the events of the run.'),
} as const satisfies OptionSchemas;

/** The choice that replaces one service of a run. */
export const SERVICE: OptionSchema = { pluginKind: 'service' };

function listOf(pluginKind: OptionSchema['pluginKind'], description: string): OptionSchema {
  return { type: 'array', items: { pluginKind }, description };
}

interface Setting {
  readonly schema: OptionSchema;
  readonly expected: string;
  accepts(value: unknown): boolean;
}

function whole(description: string, minimum: number, maximum?: number): Setting {
  return {
    schema: { description, type: 'integer', minimum, maximum },
    expected: `a whole number from ${minimum}${maximum ? ` to ${maximum}` : ' up'}`,
    accepts: (value) =>
      Number.isSafeInteger(value) &&
      (value as number) >= minimum &&
      (value as number) <= (maximum ?? Infinity),
  };
}

/**
 * The plain fields of a config. Nearly every run sets one, so they are checked without Ajv, which
 * takes longer to load than a small problem takes to solve.
 */
export const SETTINGS: Readonly<Record<string, Setting>> = {
  version: {
    schema: { description: 'The version of this format.', const: 1 },
    expected: '1',
    accepts: (value) => value === 1,
  },
  extends: {
    schema: {
      description: 'Config files or packages that this config is laid over.',
      anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }],
    },
    expected: 'a file or package name, or a list of them',
    accepts: (value) => [value].flat().every((one) => typeof one === 'string' && one !== ''),
  },
  algorithm: {
    schema: { description: 'The algorithm that supplies whatever is left out.', type: 'string' },
    expected: 'the name of an algorithm',
    accepts: (value) => typeof value === 'string',
  },
  plugins: {
    schema: {
      description: 'Files or packages that export plugins.',
      type: 'array',
      items: { type: 'string' },
    },
    expected: 'a list of file or package names',
    accepts: (value) => Array.isArray(value) && value.every((one) => typeof one === 'string'),
  },
  timeLimit: {
    schema: { description: 'Seconds, set-up included.', type: 'number', minimum: 0 },
    expected: 'a number of seconds, 0 or more',
    accepts: (value) => Number.isFinite(value) && (value as number) >= 0,
  },
  iterations: whole('Candidates per thread.', 0),
  stages: whole('Stages, as the selector ends them.', 0),
  noImprovement: whole('Iterations without a new best plan.', 1),
  targetCost: {
    schema: { description: 'Stop at a complete plan that costs no more.', type: 'number' },
    expected: 'a number',
    accepts: Number.isFinite,
  },
  seed: whole('Seeds the search.', 0, 2 ** 32 - 1),
  threads: whole('Threads that search together.', 1, 256),
  rounding: {
    schema: { description: "Overrides the problem's rounding of distances.", enum: ROUNDINGS },
    expected: `one of ${ROUNDINGS.join(', ')}`,
    accepts: (value) => ROUNDINGS.some((name) => name === value),
  },
  congestion: {
    schema: {
      description: "Overrides the problem's congestion.",
      anyOf: [
        { enum: SCENARIOS },
        { type: 'number', minimum: 0 },
        { type: 'array', items: { type: 'array', items: { type: 'number', minimum: 0 } } },
      ],
    },
    expected: `${SCENARIOS.join(', ')}, a number from 0 up, or a matrix`,
    // A matrix is checked with the problem, whose size it must have.
    accepts: (value) =>
      SCENARIOS.some((name) => name === value) ||
      (Number.isFinite(value) && (value as number) >= 0) ||
      Array.isArray(value),
  },
  verify: {
    schema: { description: 'Check the plan after every operator.', type: 'boolean' },
    expected: 'true or false',
    accepts: (value) => typeof value === 'boolean',
  },
};

export function checkServices(services: unknown): void {
  if (!isFields(services)) {
    const expected = `an object with ${SERVICE_TOKENS.join(' or ')}`;
    throw new ConfigError('services', `expected ${expected}, got ${show(services)}`);
  }
  const stray = Object.keys(services).find((key) => !SERVICE_TOKENS.some((one) => one === key));
  if (stray !== undefined) {
    throw new ConfigError(`services.${stray}`, unknownName('token', stray, SERVICE_TOKENS));
  }
}

/** Checks a config's field names and plain values. Choices of plugins are checked later. */
export function checkFields(input: unknown): Config {
  if (!isFields(input)) throw new ConfigError('config', `expected an object, got ${show(input)}`);
  const config = definedFields({ ...input, $schema: undefined });
  if (typeof config.version === 'number' && config.version > 1) {
    throw new ConfigError(
      'version',
      `this config has version ${config.version}, and this mcvrp reads version 1. Upgrade mcvrp.`,
    );
  }
  for (const [key, value] of Object.entries(config)) {
    if (Object.hasOwn(SLOTS, key)) continue;
    if (key === 'services') {
      checkServices(value);
      continue;
    }
    if (!Object.hasOwn(SETTINGS, key)) {
      const known = [...Object.keys(SETTINGS), ...Object.keys(SLOTS), 'services'];
      throw new ConfigError(key, unknownName('config field', key, known));
    }
    const { accepts, expected } = SETTINGS[key];
    if (!accepts(value)) throw new ConfigError(key, `expected ${expected}, got ${show(value)}`);
  }
  return config;
}
