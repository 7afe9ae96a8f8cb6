import { blame } from '../errors.js';
import { editDistance, nearestName } from '../nearest-name.js';

function membersOf(component: object): [string, unknown][] {
  const members: [string, unknown][] = [];
  for (
    let owner = component;
    owner && owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (name !== 'constructor') members.push([name, value]);
    }
  }
  return members;
}

function isHelper(name: string, members: readonly [string, unknown][]): boolean {
  return members.some(([, one]) => typeof one === 'function' && String(one).includes(`.${name}`));
}

/**
 * Refuses a method that nothing would ever call, which is a misspelt part. A component's own state
 * is left alone, and so are helpers that its other methods name.
 */
export function assertKnownParts(component: object, known: readonly string[]): void {
  const members = membersOf(component);
  for (const [name, value] of members) {
    if (known.includes(name) || value === undefined) continue;
    const nearest = nearestName(name, known);
    const isMeant =
      typeof value === 'function'
        ? nearest !== undefined || /^(per|check)[A-Z]/.test(name)
        : name.length > 5 &&
          nearest?.slice(0, 4) === name.slice(0, 4) &&
          Math.abs(nearest.length - name.length) < 2;
    if (!isMeant || isHelper(name, members)) continue;
    const advice = nearest ? `did you mean ${nearest}?` : `use one of ${known.join(', ')}`;
    throw new TypeError(`${name} is not a known part; ${advice}`);
  }
}

/** A component's method, if it has one, such that a throw or a wrong result names the plugin. */
export function guarded<Component extends object, Part extends keyof Component & string>(
  plugin: string,
  component: Component,
  part: Part,
  assertResult?: (part: string, result: never) => void,
): Component[Part] {
  const method = component[part] as ((...given: unknown[]) => unknown) | undefined;
  if (method === undefined || method === null) return undefined as Component[Part];
  if (typeof method !== 'function')
    throw blame(plugin, new TypeError(`${part} must be a function`));
  return ((first: unknown, second: unknown, third: unknown) => {
    try {
      const result = method.call(component, first, second, third);
      assertResult?.(part, result as never);
      return result;
    } catch (error) {
      throw blame(plugin, error);
    }
  }) as Component[Part];
}

/** A copy of a component with these methods guarded. Those in `needed` have to be there. */
export function guardedParts<Component extends object>(
  plugin: string,
  component: Component,
  needed: readonly (keyof Component & string)[],
  optional: readonly (keyof Component & string)[] = [],
): Component {
  const missing = needed.find((part) => !component[part]);
  if (missing) throw blame(plugin, new TypeError(`it gave something without ${missing}()`));
  const parts = [...needed, ...optional].map((part) => [part, guarded(plugin, component, part)]);
  return Object.fromEntries(parts);
}

export function assertFinite(part: string, value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`${part} gave ${value}, not a finite number`);
}

/** For `guarded`: refuses a field of the result that nothing would ever read. */
export function knownFields(known: readonly string[]): (part: string, result: unknown) => void {
  return (part, result) => {
    for (const name in result as object) {
      if (known.includes(name)) continue;
      const nearest = nearestName(name, known);
      const advice = nearest ? `did you mean ${nearest}?` : `use one of ${known.join(', ')}`;
      throw new TypeError(`${part}() gave ${name}, which is not a known field; ${advice}`);
    }
  };
}

/** Refuses a method whose name is that of an optional one with a slip in its case or in one letter. */
export function assertNoSlips(component: object, optional: readonly string[]): void {
  const members = membersOf(component);
  for (const [name, value] of members) {
    if (typeof value !== 'function' || optional.includes(name)) continue;
    const meant = optional.find((one) => editDistance(one.toLowerCase(), name.toLowerCase()) <= 1);
    if (!meant || meant in component || isHelper(name, members)) continue;
    throw new TypeError(`${name} is not a known part; did you mean ${meant}?`);
  }
}
