import { battery } from './battery.js';
import { breaks } from './breaks/breaks.js';
import { co2Cap } from './co2-cap.js';
import { compartmentSteps } from './compartment-steps.js';
import { compartments } from './compartments.js';
import { depotHours } from './depot-hours.js';
import { emissions } from './emissions.js';
import { incompatible } from './incompatible.js';
import { lateness } from './lateness.js';
import { maxCompartments } from './max-compartments.js';
import { maxDistance } from './max-distance.js';
import { maxDuration } from './max-duration.js';
import { maxStops } from './max-stops.js';
import { payload } from './payload.js';
import { pickupsLast } from './pickups-last.js';
import { pickups } from './pickups.js';
import { pins } from './pins.js';
import { prizes } from './prizes.js';
import { releaseTimes } from './release-times.js';
import { shifts } from './shifts.js';
import { skills } from './skills.js';
import { space } from './space.js';
import { splitting } from './splitting.js';
import { tanks } from './tanks/tanks.js';
import { timeWindows } from './time-windows.js';
import { trips } from './trips/trips.js';
import type { BuiltInRule } from './validation/index.js';

/** In the order in which a route's violations are listed. */
export const builtInRules: readonly BuiltInRule[] = [
  splitting,
  pickups,
  compartments,
  tanks,
  payload,
  compartmentSteps,
  maxCompartments,
  incompatible,
  space,
  skills,
  pickupsLast,
  trips,
  releaseTimes,
  timeWindows,
  lateness,
  depotHours,
  shifts,
  breaks,
  maxDuration,
  maxDistance,
  maxStops,
  emissions,
  battery,
  co2Cap,
  prizes,
  pins,
];
