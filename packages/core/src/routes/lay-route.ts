import type { RouteNodes } from '../plan/working-plan.js';
import type { Tariff } from '../pricing/tariff.js';
import type { Care } from './reviewer.js';
import type { Route } from './route.js';

/** Makes `trial` a plugin's route. Unless that has reloads that work, it calls wherever it cannot go on otherwise. */
export function layRoute(
  trial: Route,
  tariff: Tariff,
  { stops, reloads }: RouteNodes,
  mayOverload: boolean,
): void {
  const { callDepots } = tariff.duty;
  const isSound = (activities: readonly number[], care: Care, mayBeOver = false): boolean => {
    trial.assign(tariff, activities, activities.length);
    trial.derive(care, mayBeOver);
    return trial.cost < Infinity && trial.overload === 0;
  };
  if (!tariff.calls) return void isSound(stops, 'exact', mayOverload);
  const given = stops.flatMap((stop, k) =>
    k > 0 && reloads && callDepots.includes(reloads[stop]) ? [reloads[stop], stop] : stop,
  );
  const mayStand = mayOverload && reloads !== undefined;
  if (isSound(given, 'exact', mayStand) || (mayStand && trial.cost < Infinity)) return;
  const chosen = stops.slice(0, 1);
  const ways = (stop: number): number[][] => [[stop], ...callDepots.map((depot) => [depot, stop])];
  let isStuck = false;
  for (const stop of stops.slice(1)) {
    const way: number[] | undefined = isStuck
      ? undefined
      : ways(stop).find((one) => isSound([...chosen, ...one], 'quick'));
    // Only a rule that needs company or a quicker detour can mend a route by a further stop.
    isStuck =
      !way &&
      !tariff.isShown &&
      !trial.pricing.instance.hasShortcuts &&
      tariff.summaries.length === 0;
    chosen.push(...(way ?? [stop]));
  }
  isSound(chosen, 'exact', mayOverload);
}
