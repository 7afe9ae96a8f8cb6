import type { InstanceView, OptionSchemas } from '@mcvrp/core';

/** Says where the config has another figure than the problem. */
export function overrideNotes(
  schemas: OptionSchemas,
  options: Readonly<Record<string, unknown>>,
  { settings }: InstanceView,
): string[] {
  return Object.entries(schemas).flatMap(([name, { defaultFrom }]) => {
    const stated = settings[defaultFrom as keyof typeof settings];
    return stated === undefined || stated === options[name]
      ? []
      : `The config's ${name} of ${options[name]} stands in for the problem's ${defaultFrom} of ${stated}.`;
  });
}
