import type { Amounts, EmissionClass, Time, TimeWindow, Vehicle } from '@mcvrp/core';
import { clock } from '@mcvrp/report/live';
import type { JSX } from 'preact';
import { NumberField, parseNumber, Select, TextField } from '../controls.js';
import { state } from '../state.js';
import { spelledOut } from '../words.js';

interface Props {
  readonly vehicle: Vehicle;
  readonly products: readonly string[];
  onChange(vehicle: Vehicle): void;
  onRemove?(): void;
}

const BODIES = [
  ['compartments', 'Compartments'],
  ['payload', 'Shared space'],
  ['tanks', 'Tanks'],
] as const;
const CLASSES = ['van', '3.5-7.5t', '7.5-16t', '16-32t', '32-40t'] satisfies EmissionClass[];
/** Field, label, and what an empty one means. */
const NUMBERS = [
  ['maxTrips', 'Most trips', '1'],
  ['reloadTime', 'Reload (min)', '0'],
  ['maxDuration', 'Longest day (min)', 'No limit'],
  ['maxDistance', 'Most km', 'No limit'],
  ['maxStops', 'Most stops', 'No limit'],
  ['fixedCost', 'Cost a day', 'Default'],
  ['costPerKm', 'Cost a km', 'Default'],
  ['costPerHour', 'Cost an hour', 'Default'],
] as const;
/** Only a router reads these. */
const SIZES = [
  ['height', 'Height (m)', 'Any'],
  ['length', 'Length (m)', 'Any'],
  ['weight', 'Laden weight (kg)', 'Any'],
  ['width', 'Width (m)', 'By class'],
  ['axles', 'Axles', 'By class'],
] as const;
const IN_FORM: readonly string[] = [
  ...['id', 'count', 'compartments', 'layouts', 'tanks', 'payload', 'depot', 'shift'],
  ...['emissionClass', 'skills', ...[...NUMBERS, ...SIZES].map(([field]) => field)],
];

function showTime(time: Time | null): string {
  if (typeof time !== 'number') return time ?? '';
  return clock(time, false).padStart(5, '0');
}

function parseShift(text: string): TimeWindow {
  const [, from, to] = /^(\d\d?:\d\d)\s*(?:[-–]|to)\s*(\d\d?:\d\d)?$/.exec(text) ?? [];
  if (!from) throw new Error('Write it as 06:00-14:30.');
  return [from, to ?? null];
}

function Capacities({ vehicle, products, onChange }: Props): JSX.Element {
  const { compartments, layouts, tanks } = vehicle;
  const fields = (
    amounts: Amounts,
    suffix: string,
    set: (changed: Amounts) => void,
  ): JSX.Element[] =>
    [...new Set([...products, ...Object.keys(amounts)])].map((product) => {
      // A product that no vehicle names would be read as mere data, and never be delivered.
      const zeros = Object.fromEntries(products.map((name) => [name, 0]));
      return (
        <NumberField
          key={product + suffix}
          label={`${product}${suffix} (kg)`}
          value={(Object.hasOwn(amounts, product) && amounts[product]) || undefined}
          placeholder="0"
          onCommit={(kg = 0) => set({ ...zeros, ...amounts, [product]: kg })}
        />
      );
    });
  return (
    <>
      {compartments &&
        fields(compartments, '', (changed) => onChange({ ...vehicle, compartments: changed }))}
      {layouts?.flatMap((layout, index) =>
        fields(layout, `, layout ${index + 1}`, (changed) =>
          onChange({ ...vehicle, layouts: layouts.with(index, changed) }),
        ),
      )}
      {tanks && (
        <div class="wide">
          <TextField
            label="Tanks (kg)"
            placeholder="6000 + 4000 + 4000"
            text={tanks.join(' + ')}
            parse={(text) => text.split(/\s*[+;]\s*|\s+/).map(parseNumber)}
            onCommit={(sizes = []) => onChange({ ...vehicle, tanks: sizes })}
          />
        </div>
      )}
    </>
  );
}

export function VehicleForm(props: Props): JSX.Element {
  const { vehicle, onChange, onRemove } = props;
  const set = (change: Partial<Vehicle>): void => onChange({ ...vehicle, ...change });
  const body = (['compartments', 'layouts', 'tanks'] as const).find((field) => vehicle[field]);
  const setBody = (kind: string): void =>
    set({
      layouts: undefined,
      compartments: kind === 'compartments' ? (vehicle.layouts?.[0] ?? {}) : undefined,
      tanks: kind === 'tanks' ? [] : undefined,
    });
  const depots = state.reading?.problem?.depots ?? [];
  const hasSize = state.reading?.distances === 'roads' || SIZES.some(([field]) => field in vehicle);
  const kept = Object.keys(vehicle).filter((field) => !IN_FORM.includes(field));
  return (
    <fieldset class="vehicle" aria-label={`Vehicle ${vehicle.id}`}>
      <div class="fields">
        <TextField
          label="Name"
          text={vehicle.id}
          parse={String}
          onCommit={(id = vehicle.id) => set({ id })}
        />
        <NumberField
          label="How many"
          placeholder="Any number"
          value={vehicle.count}
          onCommit={(count) => set({ count })}
        />
        <Select
          label="Carries in"
          value={body ?? 'payload'}
          options={body === 'layouts' ? [['layouts', 'Layouts'], ...BODIES] : BODIES}
          onPick={setBody}
        />
        <Capacities {...props} />
        <NumberField
          label="Payload (kg)"
          placeholder={body && 'Their sum'}
          value={vehicle.payload}
          onCommit={(payload) => set({ payload })}
        />
      </div>
      <details>
        <summary>Working day, costs and emissions</summary>
        <div class="fields">
          <TextField
            label="Shift"
            placeholder="Any time"
            text={vehicle.shift?.map(showTime).join('–') ?? ''}
            parse={parseShift}
            onCommit={(shift) => set({ shift })}
          />
          {[...NUMBERS, ...(hasSize ? SIZES : [])].map(([field, label, placeholder]) => (
            <NumberField
              key={field}
              label={label}
              placeholder={placeholder}
              value={vehicle[field]}
              onCommit={(value) => set({ [field]: value })}
            />
          ))}
          {!vehicle.electric && (
            <Select
              label="Emission class"
              value={vehicle.emissionClass ?? ''}
              options={[['', 'Default'], ...CLASSES.map((name) => [name, name] as const)]}
              onPick={(name) => set({ emissionClass: (name as EmissionClass) || undefined })}
            />
          )}
          <TextField
            label="Skills"
            placeholder="None"
            text={vehicle.skills?.join(', ') ?? ''}
            parse={(text) => text.split(/\s*[,;]\s*/)}
            onCommit={(skills) => set({ skills })}
          />
          {(depots.length > 1 || vehicle.depot) && (
            <Select
              label="Depot"
              value={vehicle.depot ?? ''}
              options={[['', 'The first'], ...depots.map(({ id }) => [id, id] as const)]}
              onPick={(depot) => set({ depot: depot || undefined })}
            />
          )}
        </div>
        {kept.length > 0 && (
          <p class="note">Kept from the file: {kept.map(spelledOut).join(', ').toLowerCase()}.</p>
        )}
      </details>
      {onRemove && (
        <button class="quiet remove" aria-label={`Remove ${vehicle.id}`} onClick={onRemove}>
          Remove
        </button>
      )}
    </fieldset>
  );
}
