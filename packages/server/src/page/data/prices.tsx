import type { Problem } from '@mcvrp/core';
import type { JSX } from 'preact';
import type { Prices } from '../../api.js';
import { choose } from '../actions/reading.js';
import { NumberField, TextField } from '../controls.js';
import { state } from '../state.js';

/** With how many of the problem's units the form's unit holds. */
const FIELDS = [
  ['fuelPrice', 'Fuel, a litre', 1],
  ['electricityPrice', 'Electricity, a kWh', 1],
  ['carbonPrice', 'Carbon, a tonne', 1000],
] as const;

export function PricesForm({ problem }: { problem?: Problem }): JSX.Element {
  const prices = { ...problem, ...state.choices.prices };
  const set = (change: Prices): void => {
    const given = Object.entries({ ...state.choices.prices, ...change }).filter(
      ([, value]) => value !== undefined,
    );
    choose({ prices: given.length > 0 ? Object.fromEntries(given) : undefined });
  };
  return (
    <section class="card">
      <h2>Prices</h2>
      <p class="note">
        With a price, fuel and carbon are charged by each leg’s speed and load, on top of the
        vehicles’ own costs. Leave fuel out of their cost per km.
      </p>
      <div class="fields">
        <TextField
          label="Currency"
          text={prices.currency ?? ''}
          placeholder="None"
          parse={String}
          onCommit={(currency) => set({ currency })}
        />
        {FIELDS.map(([name, label, size]) => (
          <NumberField
            key={name}
            label={label}
            value={prices[name] && Number((prices[name] * size).toPrecision(12))}
            placeholder="Not given"
            onCommit={(value) => set({ [name]: value && value / size })}
          />
        ))}
      </div>
    </section>
  );
}
