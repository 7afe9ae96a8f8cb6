import type { Amounts, Problem } from '@mcvrp/core';
import { fixed, type PlanView } from '@mcvrp/report/live';
import type { JSX } from 'preact';
import type { Catalogue, Reading } from '../../api.js';
import { missingTable } from '../actions/habits.js';
import { choose } from '../actions/reading.js';
import { PlacesMap } from '../plan/pictures.js';
import { state } from '../state.js';
import { counted } from '../words.js';
import { Columns } from './columns.js';
import { Fleet } from './fleet.js';
import { PricesForm } from './prices.js';
import { Sources } from './sources.js';

const DISTANCES = {
  roads: 'Along real roads',
  matrix: 'From your table',
  straight: 'Straight lines',
};

function totalOf(all: readonly (Amounts | undefined)[], product: string): number {
  return all.reduce((sum, one) => sum + (one && Object.hasOwn(one, product) ? one[product] : 0), 0);
}

function Understood({ problem, reading }: { problem: Problem; reading: Reading }): JSX.Element {
  const { customers, depots, products, mode } = problem;
  const amounts = (field: 'demand' | 'pickup'): string =>
    products
      .map(
        (product) =>
          [
            product,
            totalOf(
              customers.map((one) => one[field]),
              product,
            ),
          ] as const,
      )
      .filter(([, kg]) => kg > 0)
      .map(([product, kg]) => `${product} ${fixed(kg, 0)} kg`)
      .join(', ');
  const facts = [
    ['Places', `${counted(customers.length, 'customer')}, ${counted(depots.length, 'depot')}`],
    [mode === 'collection' ? 'To collect' : 'To deliver', amounts('demand') || 'Nothing'],
    ['To pick up', amounts('pickup')],
    ['Distances', DISTANCES[reading.distances ?? 'straight']],
  ];
  return (
    <dl class="facts">
      {facts.map(
        ([name, text]) =>
          text && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The readers' messages are written for the command line, whose flags have forms here. */
const FORMS_FOR_FLAGS: readonly [RegExp, string][] = [
  [/give --depots <file> or --depot <lat>,<lon>/, 'enter it below, add a table of depots'],
  [/--column names a column's field/, 'change that under Columns'],
  [/(add|give)( --column "[^"]*")+/, 'say so under Columns'],
  [/ that --depot names/, ', which is given as the depot'],
];

function forPage(message: string): string {
  return FORMS_FOR_FLAGS.reduce((text, [flag, form]) => text.replace(flag, form), message);
}

function Remarks({ reading }: { reading: Reading }): JSX.Element {
  const { error, warnings } = reading;
  const { recalled, choices } = state;
  const lacksFleet = missingTable(reading) === 'vehicles';
  const hasChoices = choices.columns ?? choices.vehicles ?? choices.depots ?? choices.prices;
  const forget = (): void =>
    choose({ columns: undefined, vehicles: undefined, depots: undefined, prices: undefined });
  return (
    <>
      {lacksFleet && (
        <p class="prompt" role="status">
          The file has no vehicles. Enter them under Fleet, or add a table of them.
        </p>
      )}
      {error && !lacksFleet && (
        <div class="card alert" role="alert">
          <h2>This cannot be planned yet</h2>
          <p class="verbatim">{forPage(error)}</p>
        </div>
      )}
      {recalled.length > 0 && hasChoices && (
        <p class="prompt">
          <span>Remembered from last time: {recalled.join(', ')}.</span>
          <button onClick={forget}>Forget</button>
        </p>
      )}
      {warnings.length > 0 && (
        <ul class="warning" aria-label="What was assumed">
          {warnings.map((warning) => (
            <li key={warning}>{forPage(warning)}</li>
          ))}
        </ul>
      )}
    </>
  );
}

interface Props {
  readonly catalogue: Catalogue;
  readonly reading: Reading;
  readonly view?: PlanView;
}

/** The products, also while the files cannot be read whole. */
function productsOf({ problem, columns }: Reading): string[] {
  const named = columns.flatMap(
    ({ field }) => /^(?:demand|pickup|compartments)\.(.+)/.exec(field)?.[1] ?? [],
  );
  return problem?.products ?? [...new Set(named)];
}

export function DataView({ catalogue, reading, view }: Props): JSX.Element {
  const { problem } = reading;
  const products = productsOf(reading);
  const showsFleet =
    problem ?? state.choices.vehicles ?? state.ownFleet ?? missingTable(reading) === 'vehicles';
  const hasMap = view?.places.some(({ at }) => at);
  return (
    <fieldset class="sheet" disabled={!!state.job}>
      <Remarks reading={reading} />
      <div class={hasMap ? 'beside' : undefined}>
        <section class="card">
          <Sources catalogue={catalogue} />
          {problem && <Understood problem={problem} reading={reading} />}
        </section>
        {view && hasMap && <PlacesMap view={view} />}
      </div>
      {showsFleet && <Fleet products={products} />}
      {(problem ?? state.choices.prices) && <PricesForm problem={problem} />}
      {reading.columns.length > 0 && (
        <Columns columns={reading.columns} fields={catalogue.fields} products={products} />
      )}
    </fieldset>
  );
}
