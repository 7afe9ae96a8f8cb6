import 'reflect-metadata';
import { Container, type ResolutionContext, type ServiceIdentifier } from 'inversify';
import { added } from '../model/cost-terms.js';
import { createModel, Model } from '../model/model.js';
import type { Components, PluginKind } from '../plugins/components.js';
import type { NamedOptions } from '../plugins/config.js';
import { createComponent } from '../plugins/create.js';
import { assertFinite, guarded } from '../plugins/parts.js';
import type { Context } from '../plugins/plugin.js';
import type { Neighbours } from '../pricing/neighbours.js';
import { Pricing } from '../pricing/pricing.js';
import { limitsOf } from '../pricing/vehicle-limits.js';
import type { Random } from '../random.js';
import { LivePlan } from '../routes/live-plan.js';
import { Announcer } from './announcer.js';
import { Keeper } from './keeper.js';
import { limitRules, type Named } from './limits.js';
import type { Parts } from './parts.js';
import { Pins } from './pins.js';
import { busFor } from './plugin-bus.js';
import { withSchedule } from './scheduled-selector.js';
import { createNeighbours, createRandom } from './services.js';
import type { SearchSetup } from './setup.js';
import { RunState } from './state.js';
import { readInitial } from './warm-start.js';

/** A config replaces these two by name. */
const NEIGHBOURS: ServiceIdentifier<Neighbours> = 'neighbours';
const RANDOM: ServiceIdentifier<Random> = 'random';
const INITIAL: ServiceIdentifier<{ routes: Parts['initial'] }> = Symbol('initial plan');
const CONTEXT: ServiceIdentifier<Context> = Symbol('context');

/** A run's components are bound under their kind. */
function componentsOf<Kind extends PluginKind>(
  c: Pick<ResolutionContext, 'getAll'>,
  kind: Kind,
): Named<Components[Kind]>[] {
  return c.getAll(kind, { optional: true });
}

function bindServices(container: Container, setup: SearchSetup): void {
  const { instance, initial, config, onWarning } = setup;
  const createdAt = performance.now();
  // An initial plan is read under the rules, and the rules may then depend on it.
  const routes = initial && readInitial(createModel(setup), initial, onWarning);
  container.bind(Model).toDynamicValue(() => createModel(setup, routes));
  container.bind(INITIAL).toConstantValue({ routes });
  container.bind(Pins).toDynamicValue(() => new Pins(instance, routes ?? []));
  container.bind(Pricing).toDynamicValue((c) => new Pricing(c.get(Model)));
  container.bind(RANDOM).toDynamicValue((c) => createRandom(setup, c.get(Pricing)));
  container.bind(NEIGHBOURS).toDynamicValue((c) => createNeighbours(setup, c.get(Pricing)));
  container
    .bind(RunState)
    .toDynamicValue((c) => new RunState(setup, c.get(Model), c.get(Pins), createdAt));
  container.bind(LivePlan).toDynamicValue((c) => {
    const penalties = componentsOf(c, 'guide').map(({ name, component }) =>
      guarded(name, component, 'steeringCost', assertFinite),
    );
    const [pricing, penalty] = [c.get(Pricing), added(penalties)];
    return (c.get(RunState).plan = new LivePlan({
      pricing: penalty ? new Pricing(pricing.model, { isSteered: true }) : pricing,
      context: c.get(CONTEXT),
      penalty,
    }));
  });
  container
    .bind(Announcer)
    .toDynamicValue((c) => new Announcer(setup, c.get(RunState), c.get(LivePlan)));
  container
    .bind(Keeper)
    .toDynamicValue(
      (c) => new Keeper(c.get(LivePlan), c.get(RunState), c.get(Announcer), !!config.verify),
    );
}

function bindContext(
  container: Container,
  { instance, config, events, findPlugin }: SearchSetup,
): void {
  container.bind(CONTEXT).toDynamicValue((c) => {
    const search = c.get(RunState);
    const context: Context = {
      instance,
      events,
      search,
      costModel: c.get(Model).cost,
      costs: c.get(Pricing),
      limits: c.get(Pricing).tariffs.map((tariff) => limitsOf(tariff, instance.products.length)),
      neighbours: c.get(NEIGHBOURS),
      random: c.get(RANDOM),
      perturbations: config.perturbations.map(({ name, weight }) => ({
        name,
        weight: typeof weight === 'number' ? weight : 1,
      })),
      emit(name, data) {
        if (events.listenerCount('custom'))
          events.emit('custom', { ...search.moment(), name, data });
      },
      create: (kind, choice) => createComponent(findPlugin, kind, choice, context),
    };
    return context;
  });
}

/** Of a list with an entry for each perturbation, those that apply, or all if none does. */
function applicable<Entry>(c: Pick<ResolutionContext, 'getAll'>, all: readonly Entry[]): Entry[] {
  const components = componentsOf(c, 'perturbation');
  const kept = all.filter((_, i) => components[i].component.applies !== false);
  return kept.length > 0 ? kept : [...all];
}

function selectorContext(c: ResolutionContext): Context {
  const context = c.get(CONTEXT);
  return { ...context, perturbations: applicable(c, context.perturbations) };
}

function bindComponents(container: Container, { config, events, findPlugin }: SearchSetup): void {
  const bind = (
    kind: PluginKind,
    choices: readonly NamedOptions[],
    contextIn = (c: ResolutionContext): Context => c.get(CONTEXT),
  ): void => {
    for (const choice of choices) {
      container.bind(kind).toDynamicValue((c) => {
        const context: Context = { ...contextIn(c), events: busFor(events, choice.name) };
        return { name: choice.name, component: createComponent(findPlugin, kind, choice, context) };
      });
    }
  };
  bind('stop-rule', config.stopRules);
  bind(
    'selector',
    [config.selector, ...(config.schedule ? [config.schedule] : [])],
    selectorContext,
  );
  bind('constructor', [config.construction]);
  bind('perturbation', config.perturbations);
  bind('improver', config.improvers);
  bind('guide', config.guides);
  bind('acceptance', [config.acceptance]);
  bind('observer', config.observers);
}

/** Builds a run in a container of its own, so that no state outlives it. */
export function assemble(setup: SearchSetup): Parts {
  const container = new Container({ defaultScope: 'Singleton' });
  bindServices(container, setup);
  bindContext(container, setup);
  bindComponents(container, setup);
  const state = container.get(RunState);
  const stopRules = [...limitRules(setup.config, state), ...componentsOf(container, 'stop-rule')];
  state.hasBudget = stopRules.some(({ component }) => component.progress);
  const [{ name, component }, schedule] = componentsOf(container, 'selector');
  const selector = { name, component: withSchedule(component, schedule?.component) };
  state.selector = selector.component;
  return {
    model: container.get(Model),
    initial: container.get(INITIAL).routes,
    pins: container.get(Pins),
    state,
    stopRules,
    selector,
    construction: componentsOf(container, 'constructor')[0],
    perturbations: applicable(container, componentsOf(container, 'perturbation')),
    improvers: componentsOf(container, 'improver'),
    guides: componentsOf(container, 'guide'),
    acceptance: componentsOf(container, 'acceptance')[0],
    plan: container.get(LivePlan),
    announce: container.get(Announcer),
    keeper: container.get(Keeper),
    observers: componentsOf(container, 'observer'),
  };
}
