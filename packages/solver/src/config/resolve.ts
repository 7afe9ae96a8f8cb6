import type { Config, OptionSchema, ResolvedConfig } from '@mcvrp/core';
import { trace } from '../observers/trace.js';
import { findAlgorithm } from './algorithm.js';
import { ChoiceResolver } from './choices.js';
import type { Use } from './choices.js';
import { ConfigError } from './errors.js';
import { SERVICE, SERVICE_TOKENS, SLOTS } from './fields.js';
import { hasLimit, secondsToSuit, withoutLimits, type ProblemSummary } from './limits.js';
import { overlay } from './overlay.js';
import type { Registry } from './registry.js';
import { validateOptions } from './validate-options.js';
import { definedFields, fieldsOf, nameOf } from './values.js';
import type { Fields } from './values.js';

export interface Resolution {
  /** `threads` is 1 unless the config says otherwise: the platform knows what else it can offer. */
  readonly config: ResolvedConfig;
  readonly uses: readonly Use[];
  /** No limit was given, so `timeLimit` was picked to suit the problem's size. */
  readonly pickedTime: boolean;
  /** What the config or its algorithm says, if anything. */
  readonly askedThreads?: number;
}

const PRICES = ['fuelPrice', 'electricityPrice', 'carbonPrice'] as const;

/** Every plan records its convergence, whichever other observers a config asks for. */
function withTrace(observers: unknown): unknown {
  const lacksTrace = Array.isArray(observers) && !observers.map(nameOf).includes(trace.name);
  return lacksTrace ? [trace.name, ...observers] : observers;
}

/** `costModel` as its first term, and `costTerms` as the others. */
function resolveCosts(resolver: ChoiceResolver, usual: string, given: Config['costModel']): Fields {
  const schema = SLOTS.costModel;
  if (!Array.isArray(given))
    return { costModel: resolver.value(schema, 'costModel', usual, given) };
  if (given.length === 0) throw new ConfigError('costModel', 'the list needs at least one term');
  const [costModel, ...costTerms] = given.map((term, index) =>
    resolver.value(schema, `costModel[${index}]`, index === 0 ? usual : undefined, term ?? null),
  );
  return { costModel, costTerms };
}

function resolveServices(resolver: ChoiceResolver, base: Config, given: Config): Fields {
  const choices = SERVICE_TOKENS.map((token) => [
    token,
    resolver.value(SERVICE, `services.${token}`, base.services?.[token], given.services?.[token]),
  ]);
  return definedFields(Object.fromEntries(choices));
}

function resolveChoices(
  resolver: ChoiceResolver,
  base: Config,
  given: Config,
  usualCostModel: string,
): Fields {
  const choices = resolveCosts(
    resolver,
    usualCostModel,
    overlay(costsOf(base), costsOf(given)).costModel,
  );
  for (const [slot, schema] of Object.entries<OptionSchema>(SLOTS)) {
    if (slot === 'costModel' || slot === 'costTerms') continue;
    const [own, above] = [base, given].map((layer) => layer[slot as keyof typeof SLOTS]);
    const below = own ?? (schema.items && []);
    choices[slot] =
      slot === 'observers'
        ? resolver.value(schema, slot, withTrace(below), withTrace(above))
        : resolver.value(schema, slot, below, above);
  }
  return { ...choices, services: resolveServices(resolver, base, given) };
}

function costsOf({ costModel, costTerms }: Config): Config {
  return { costModel, costTerms };
}

/** A selector that is also the schedule runs once, with the options of `selector`. */
function dropNeedlessSchedule(config: ResolvedConfig, given: Config): void {
  const { selector, schedule } = config;
  if (schedule?.name !== selector.name) return;
  const ignored = Object.entries(fieldsOf(given.schedule)).find(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(selector[key]),
  );
  if (ignored) {
    const advice = `"${selector.name}" is the selector too, so set selector.${ignored[0]}`;
    throw new ConfigError(`schedule.${ignored[0]}`, advice);
  }
  delete config.schedule;
}

/** Fills a config, whose fields are checked already, from its algorithm and the plugins' defaults. */
export async function resolve(
  problem: ProblemSummary,
  given: Config,
  registry: Registry,
): Promise<Resolution> {
  const algorithm = findAlgorithm(given.algorithm, registry);
  const base = hasLimit(given) ? withoutLimits(algorithm.config) : algorithm.config;
  // Only this cost model has a use for traffic and for these prices.
  const needsCarbonModel = [problem.traffic, given.congestion, base.congestion]
    .concat(PRICES.map((price) => problem[price]))
    .some((value) => value !== undefined);
  const resolver = new ChoiceResolver(registry, problem);
  const usualCostModel = needsCarbonModel ? 'congestion-carbon' : 'distance';
  const choices = resolveChoices(resolver, base, given, usualCostModel);
  const { uses } = resolver;
  await validateOptions(
    uses.filter((use) => use.customised || !algorithm.isBuiltIn || !registry.isBuiltIn(use.plugin)),
  );

  const header = { version: 1, algorithm: algorithm.name };
  const config = {
    ...header,
    seed: 1,
    threads: 1,
    ...base,
    ...given,
    ...choices,
    ...header,
  } as ResolvedConfig;
  // A config without them stays what it always was, and so does its digest in a study.
  for (const field of ['costTerms', 'rules', 'services'] as const) {
    if (Object.keys(config[field] ?? {}).length === 0) delete config[field];
  }
  dropNeedlessSchedule(config, given);
  if (config.perturbations.length === 0) {
    throw new ConfigError('perturbations', 'the search needs at least one');
  }
  const pickedTime = !hasLimit(config);
  if (pickedTime) config.timeLimit = secondsToSuit(problem);
  return { config, uses, pickedTime, askedThreads: given.threads ?? base.threads };
}

/** An algorithm as a config to copy and edit: its plugins with every option, and its own limits. */
export async function expandPreset(algorithm: string, registry: Registry): Promise<Config> {
  const { config, pickedTime } = await resolve({ customers: [] }, { algorithm }, registry);
  const own = findAlgorithm(algorithm, registry).config;
  const fromElsewhere = [
    'costModel',
    'observers',
    'seed',
    'threads',
    pickedTime && 'timeLimit',
  ].filter((field) => !field || !(field in own));
  return Object.fromEntries(Object.entries(config).filter(([key]) => !fromElsewhere.includes(key)));
}
