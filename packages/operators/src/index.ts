import type { AnyPlugin } from '@mcvrp/core';
import { alnsPlugins } from './alns/index.js';
import { cheapestInsertion } from './construction/cheapest-insertion.js';
import { savings } from './construction/savings.js';
import { zones } from './construction/zones.js';
import { overloadPricing } from './guides/overload-pricing.js';
import { routeExchange } from './guides/route-exchange.js';
import { segmentExchange } from './sisr/segment-exchange.js';
import { fleetReduction } from './guides/fleet-reduction.js';
import { routePricing } from './guides/route-pricing.js';
import { territories } from './guides/territories.js';
import { urgency } from './guides/urgency.js';
import { paperPlugins } from './paper/index.js';
import { chainInsertion } from './roads/chain-insertion.js';
import { fleetChange } from './fleet/fleet-change.js';
import { vehicleChange } from './fleet/vehicle-change.js';
import { borderSwap } from './sisr/border-swap.js';
import { cycles } from './sisr/cycles.js';
import { greedyInsertion } from './sisr/greedy-insertion.js';
import { shortStringRemoval, stringRemoval } from './sisr/string-removal.js';
import { tailCrossing } from './sisr/tail-crossing.js';

export const plugins: AnyPlugin[] = [
  savings,
  zones,
  cheapestInsertion,
  stringRemoval,
  shortStringRemoval,
  greedyInsertion,
  chainInsertion,
  vehicleChange,
  fleetChange,
  cycles,
  routePricing,
  fleetReduction,
  territories,
  urgency,
  routeExchange,
  segmentExchange,
  borderSwap,
  tailCrossing,
  overloadPricing,
  ...paperPlugins,
  ...alnsPlugins,
];
