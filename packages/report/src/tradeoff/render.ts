import { type Plan, type Problem, speedPeriods } from '@mcvrp/core';
import { type Column, figures, section, status, table } from '../common/blocks.js';
import type { FrontChart } from '../common/chart.js';
import { costUnit } from '../common/costs.js';
import { brief, count, fixed, percent } from '../common/format.js';
import { type Content, type Html, html, jsonScript } from '../common/html.js';
import { groupBy, percentAbove } from '../common/numbers.js';
import { renderDocument } from '../document.js';
import type { TradeoffReportData } from '../plan-data.js';
import { faultSections, skippedSection } from '../plan/faults.js';
import { asPriced, describeWork, titleOf } from '../plan/render.js';
import { loadsSection, mapSection, timelineSection } from '../plan/routes.js';
import { settingsSection } from '../plan/search.js';
import { assumptions, totals } from '../plan/totals.js';
import { buildView } from '../view/build-view.js';
import { packViews } from '../view/pack.js';
import { buildSetting } from '../view/setting.js';
import { type Step, stepsOf } from './steps.js';

function verdict(steps: readonly Step[]): string {
  const [cheapest, cleanest] = [steps[0], steps[steps.length - 1]];
  if (steps.length === 1) {
    return cheapest.plan.feasible
      ? 'The search found no plan that emits less than the cheapest, so there is nothing to trade.'
      : 'The search found no plan that serves every customer within the rules. This is the nearest.';
  }
  const share = (to: number, from: number): string =>
    from > 0
      ? ` (${percent(Math.abs(percentAbove(to, from) ?? NaN), Math.abs(to - from) < 0.01 * from ? 2 : 1)})`
      : '';
  const [from, to] = [cheapest.plan.cost, cleanest.plan.cost];
  const currency = cheapest.plan.currency ? ` ${cheapest.plan.currency}` : '';
  return (
    `The cleanest plan emits ${fixed(cheapest.co2 - cleanest.co2, 1)} kg${share(cleanest.co2, cheapest.co2)} less CO₂ than the cheapest, ` +
    `and costs ${fixed(to - from)}${currency}${share(to, from)} more: ${brief(cleanest.perTonneOverall)}${currency} for each tonne avoided.`
  );
}

function curve(steps: readonly Step[]): FrontChart {
  const unit = costUnit(steps.map(({ plan }) => plan));
  return {
    kind: 'front',
    title: 'Cost against CO₂',
    note:
      steps.length > 1
        ? 'Each point is a plan. Between two stands the cost of a tonne avoided.'
        : undefined,
    xAxis: 'CO₂ (kg)',
    yAxis: `Cost (${unit})`,
    points: steps.map(({ plan, co2, perTonne }) => ({
      x: co2,
      y: plan.cost,
      step: perTonne === undefined ? undefined : `${brief(perTonne)}/t`,
    })),
  };
}

function fleetOf({ routes }: Plan): string {
  return [...groupBy(routes, ({ vehicle }) => vehicle)]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([vehicle, { length }]) => `${vehicle}\u00a0×${length}`)
    .join(', ');
}

function plansTable(steps: readonly Step[]): Html {
  const { currency } = steps[0].plan;
  // Neighbours on the curve may differ by grams.
  const close = steps.some(({ co2 }, i) => i > 0 && steps[i - 1].co2 - co2 < 0.1);
  const columns: Column<Step>[] = [
    {
      title: 'Plan',
      kind: 'text',
      cell: ({ plan }, index) =>
        html`<button type="button" data-plan="${index}" aria-pressed="${String(index === 0)}">
          <b>${!plan.feasible && '✕ '}Plan ${index + 1}</b>
        </button>`,
    },
    { title: currency ? `Cost (${currency})` : 'Cost', cell: ({ plan }) => fixed(plan.cost) },
    { title: 'CO₂ (kg)', cell: ({ co2 }) => fixed(co2, close ? 3 : 1) },
    { title: 'Per tonne avoided', cell: ({ perTonne }) => brief(perTonne) },
    { title: 'Since plan 1', cell: ({ perTonneOverall }) => brief(perTonneOverall) },
    { title: 'Vehicles', kind: 'text', cell: ({ plan }) => fleetOf(plan) },
  ];
  return html`<div class="card plans">${table('Plans', columns, steps)}</div>`;
}

function planHead(problem: Problem, steps: readonly Step[], index: number): Html {
  const { plan } = steps[index];
  const role = index === 0 ? ', the cheapest' : index === steps.length - 1 ? ', the cleanest' : '';
  const own = plan.notes?.filter((note) => !isShared(note, steps));
  return html`<h2>Plan ${index + 1} of ${steps.length}${steps.length > 1 && role}</h2>
    ${index > 0 && html`<p class="lead">Changes are against plan 1, the cheapest.</p>`}
    ${totals(plan, index > 0 ? steps[0].plan : undefined)}${assumptions(problem, own)}
    ${faultSections(problem, plan)}`;
}

function isShared(note: string, steps: readonly Step[]): boolean {
  return steps.every(({ plan }) => plan.notes?.includes(note));
}

function chosenPlan(problem: Problem, steps: readonly Step[]): Content {
  return [
    html`<section id="chosen" aria-live="polite">${planHead(problem, steps, 0)}</section>`,
    steps.map(
      ({ plan }, index) =>
        html`<template
          ><div>${planHead(problem, steps, index)}</div>
          <div>${skippedSection(problem, plan)}</div></template
        >`,
    ),
  ];
}

/** The plans that trade cost against CO2, as one HTML file that opens offline. */
export async function renderTradeoffReport(data: TradeoffReportData): Promise<string> {
  const { plans, notes = [] } = data;
  if (plans.length === 0 || plans.some((plan) => plan.totals.co2 === undefined)) {
    throw new RangeError('A trade-off report needs at least one plan, and the CO2 of each');
  }
  const steps = stepsOf(plans);
  const [{ plan: cheapest }] = steps;
  const problem = asPriced(data, cheapest);
  const setting = buildSetting({ ...data, speeds: speedPeriods(problem) });
  const views = steps.map(({ plan }) => buildView({ problem, plan }, setting));
  const faulty = plans.filter(({ feasible }) => !feasible).length;
  const shared = cheapest.notes?.filter((note) => isShared(note, steps)) ?? [];
  // A plan that skips every customer has no routes, and the others still need their sections.
  const first = views.find(({ routes }) => routes.length > 0) ?? views[0];
  return renderDocument({
    kind: 'tradeoff',
    heading: 'Cost against CO₂',
    title: titleOf(problem, cheapest),
    subtitle: describeWork(problem),
    status:
      faulty > 0
        ? status(false, `${count(faulty, 'plan')} not feasible`)
        : status(true, `${count(plans.length, 'plan')}, no rule broken`),
    credit: problem.attribution,
    body: [
      assumptions(problem, [...new Set([...(cheapest.warnings ?? []), ...notes, ...shared])]),
      section(
        'front',
        'What a cleaner plan costs',
        [
          html`<div class="choices">
            ${steps.length > 1 && figures([curve(steps)])}${plansTable(steps)}
          </div>`,
          steps.length > 1 &&
            html`<p class="note on-screen">
              Click a point or a row to see that plan below. The left and right keys move along the
              curve.
            </p>`,
        ],
        verdict(steps),
      ),
      chosenPlan(problem, steps),
      mapSection(first),
      timelineSection(first),
      loadsSection(first),
      html`<div id="left-out">${skippedSection(problem, cheapest)}</div>`,
      settingsSection(problem, cheapest),
      jsonScript('plan-data', packViews(views)),
    ],
  });
}
