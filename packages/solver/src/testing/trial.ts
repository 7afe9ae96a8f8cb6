import { blame, InputError } from '@mcvrp/core';
import type { AnyPlugin, Plan, Problem, ResolvedConfig } from '@mcvrp/core';
import { validateProblem } from '@mcvrp/rules';
import { builtInPlugins } from '../built-in-plugins.js';
import { createRegistry, type Registry } from '../config/registry.js';
import { resolve } from '../config/resolve.js';
import { untraced } from '../observers/trace.js';
import { openRoads } from '../roads.js';
import { createInstance, evaluate } from '../search/prepare.js';
import { runSearch } from '../search/run.js';
import { watched } from './contracts.js';
import { assertChecksAgree, plainOnly, questioner, type Verdicts } from './fast-checks.js';
import { Fault, type Case } from './fault.js';
import { checkRoundTrips, formatOf } from './round-trips.js';

interface Recording {
  readonly problem: Problem;
  readonly config: ResolvedConfig;
  readonly plan: Plan;
  /** What happened, in a form that two runs can be compared in. */
  readonly steps: string[];
}

export function faultFrom(error: unknown): Fault {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause instanceof Fault) return cause;
  }
  const message = error instanceof Error ? error.message : String(error);
  if (/left a broken plan|that is overloaded|breaks a rule/.test(message)) {
    return new Fault('broken-plan', message);
  }
  if (/is not a known part/.test(message)) return new Fault('contract', message);
  if (/left a wrong cost|not a finite number|does not add up/.test(message))
    return new Fault('wrong-cost', message);
  return new Fault('error', message, { cause: error });
}

function assertTotalsFinite({ totals }: Plan): void {
  for (const [name, total] of Object.entries(totals)) {
    if (!Number.isFinite(total)) throw new Fault('wrong-cost', `the plan's ${name} is ${total}`);
  }
}

function assertSame(first: Recording, second: Recording, how: string): void {
  const at = first.steps.findIndex((step, index) => step !== second.steps[index]);
  if (at < 0) return;
  throw new Fault('unrepeatable', `${how}: ${first.steps[at]}, against ${second.steps[at]}`);
}

/** Runs one plugin on cases, and says what it does wrong. */
export class Trial {
  /** The last case that was refused as bad input, which a plugin is free to do. */
  refusal: InputError | undefined;
  private readonly registry: Registry;
  private readonly registryWith: (...own: AnyPlugin[]) => Registry;

  constructor(
    private readonly plugin: AnyPlugin,
    helpers: readonly AnyPlugin[],
  ) {
    const others = (list: readonly AnyPlugin[]): AnyPlugin[] =>
      list.filter((one) => one !== plugin);
    this.registryWith = (...own) =>
      createRegistry(others(builtInPlugins), [...own, ...others(helpers)]);
    this.registry = this.registryWith(watched(plugin));
  }

  /**
   * `refused` is for a case that the plugin, or the config that it is in, takes for bad input.
   * Looking for one kind of fault leaves out the runs that are there to show another.
   */
  async judge(given: Case, sought?: Fault['kind']): Promise<Fault | 'passed' | 'refused'> {
    try {
      await this.examine(given, sought);
      return 'passed';
    } catch (error) {
      if (!(error instanceof InputError)) return faultFrom(error);
      this.refusal = error;
      return 'refused';
    }
  }

  private async examine({ problem, config }: Case, sought?: Fault['kind']): Promise<void> {
    const { plugin } = this;
    if (plugin.kind === 'rule') await this.compareChecks({ problem, config });
    const first = await this.record({ problem, config });
    assertTotalsFinite(first.plan);
    if (plugin.kind === 'format') {
      return checkRoundTrips(formatOf(plugin), first.problem, first.plan, (other, outline) => {
        const { registry } = this;
        return evaluate(
          createInstance(other, first.config, registry),
          first.config,
          registry,
          outline,
        );
      });
    }
    // A verified run shows these two, if any run does.
    if (sought === 'broken-plan' || sought === 'wrong-cost') return;
    const quick = { ...config, verify: false };
    const second = await this.record({ problem, config: quick });
    // Verifying recounts the plan, which can move a cost's last digit. Only like runs must agree.
    if (first.steps.some((step, index) => step !== second.steps[index])) {
      const third = await this.record({ problem, config: quick });
      assertSame(second, third, 'two runs with one seed differ');
    }
    if (plugin.kind !== 'observer') return;
    const unobserved = await this.record({ problem, config: { ...quick, observers: [] } });
    assertSame(second, unobserved, 'the search goes another way without this observer');
  }

  /** Asks the search about the same routes with the rule's fast check and without it. */
  private async compareChecks({ problem, config }: Case): Promise<void> {
    const [fast, plain]: Verdicts[] = [new Map(), new Map()];
    const rule = watched(this.plugin);
    const ask = (version: AnyPlugin, verdicts: Verdicts): Promise<Recording> => {
      const asker = questioner(verdicts);
      const asking = { ...config, construction: asker.name, guides: [], iterations: 0 };
      return this.record({ problem, config: asking }, this.registryWith(version, asker));
    };
    await ask(plainOnly(rule), plain);
    // A lax fast check can break this run's own plan, and the comparison says better why.
    await ask(rule, fast).finally(() => assertChecksAgree(fast, plain));
  }

  private async record(given: Case, registry = this.registry): Promise<Recording> {
    const roads = await openRoads(validateProblem(given.problem), registry);
    const { problem } = roads;
    const { config: resolved } = await resolve(problem, given.config, registry);
    // Nothing reads the trace, and measuring its CO2 would take longer than the search.
    const observers =
      this.plugin.name === 'trace' ? resolved.observers : untraced(resolved.observers);
    const config = { ...resolved, observers };
    const steps: string[] = [];
    const failures: unknown[] = [];
    const plan = await runSearch({
      problem,
      config,
      registry,
      on: {
        construction: ({ cost }) => steps.push(`the first plan costs ${cost}`),
        iteration: ({ iteration, operator, outcome, candidate }) =>
          steps.push(`iteration ${iteration} (${operator}) gives ${candidate}, ${outcome}`),
      },
      startedAt: performance.now(),
      breathe: () => Promise.resolve(),
      onObserverFailure: (name, error) => failures.push(blame(name, error)),
    });
    if (failures.length > 0) throw failures[0];
    const routes = plan.routes.map(({ stops }) => stops.map(({ id }) => id).join(' '));
    steps.push(`it ends with the routes [${routes.join(', ')}] at ${plan.cost}`);
    return { problem, config, plan, steps };
  }
}
