import type { Plan, Problem } from '@mcvrp/core';
import { tiles } from '../common/blocks.js';
import { fixed } from '../common/format.js';
import { type Content, type Html, html } from '../common/html.js';
import { changeRemark } from './comparison.js';
import { CO2, measuresOf } from './measures.js';

/** The plan's warnings, and its headline figures, each with its change from the `other` plan. */
export function totals(plan: Plan, other?: Plan): Html {
  const figures = tiles(
    measuresOf(other ? [plan, other] : [plan]).map((measure) => {
      const value = measure.of(plan);
      const change = other && changeRemark(measure, plan, other);
      const { co2e } = plan.totals;
      const wellToWheel =
        measure === CO2 && co2e !== undefined && `${fixed(co2e, 1)} kg CO₂e, well to wheel`;
      const remark = wellToWheel ? html`${change}${change && html`<br />`}${wellToWheel}` : change;
      return {
        label: measure.label,
        value: fixed(value, value !== undefined && Math.abs(value) >= 1e5 ? 0 : measure.decimals),
        unit: measure.unit,
        remark: value === undefined ? 'not in this cost model' : remark,
      };
    }),
  );
  return html`${plan.warnings?.map((text) => html`<p class="warning">${text}</p>`)}${figures}`;
}

/** What the figures assume. It stands right under them, as it may change what they mean. */
export function assumptions({ attribution }: Problem, given: readonly string[] = []): Content {
  // The credit has its place on the map and at the foot of the page.
  const notes = given.filter((note) => note !== attribution);
  return (
    notes.length > 0 &&
    html`<ul class="assumptions" aria-label="What the figures assume">
      ${notes.map((note) => html`<li>${note}</li>`)}
    </ul>`
  );
}
